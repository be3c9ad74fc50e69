/** Model-free statistics of a record, with errors from the scatter between its consecutive parts. */
import { findEvents, type Trace, type TraceEvent } from '../../../data/index.ts';
import { average, sum } from '../../../numerics/index.ts';
import { PARTS } from '../../fitting/problem.ts';
import { domainOf, type Domain } from '../../landscape/domain.ts';
import type { Walls } from '../../landscape/landscape.ts';
import { SAMPLE } from '../scaling.ts';

export interface Measured {
  value: number;
  error: number;
}

/** Sums of several terms over each part of a trace. */
class PartSums {
  readonly #frames: number;
  readonly #sums: number[][];

  constructor(frames: number, terms: number) {
    this.#frames = frames;
    this.#sums = Array.from({ length: PARTS }, () => new Array<number>(terms).fill(0));
  }

  at(frame: number): number[] {
    return this.#sums[Math.floor((PARTS * frame) / this.#frames)];
  }

  /** A function of the totals, with its error by the jackknife. Both are 0 where there is nothing to count. */
  measure(statistic: (totals: number[]) => number): Measured {
    const totals = this.#sums[0].map((_, term) => sum(this.#sums.map((part) => part[term])));
    const value = statistic(totals) || 0;
    const without = this.#sums.map((part) => statistic(totals.map((total, term) => total - part[term])) || 0);
    const mean = average(without);
    return { value, error: Math.sqrt((PARTS - 1) * average(without.map((one) => (one - mean) ** 2))) };
  }
}

/** The frames from first reaching one wall, which is the starting one if `forward`, to first reaching the other. */
export interface Stay {
  forward: boolean;
  start: number;
  end: number;
  /** Whether the segment holds the arrival from the other wall, and the departure to it. */
  arrived: boolean;
  departed: boolean;
}

/** On a ring, a wall is reached from either side. */
function staysOf({ values, starts, period }: Trace, walls: Walls): Stay[] {
  const domain = domainOf(period);
  const [low, high] = walls.toSorted((a, b) => a - b);
  // The walls at or below x, counted over all turns. An even wall is the lower one.
  const wallsBelow = (x: number): number => {
    const turn = period ? Math.floor((x - low) / period) : 0;
    const within = x - turn * (period ?? 0);
    return 2 * turn + Number(within > low) + Number(within >= high);
  };
  const stays: Stay[] = [];
  starts.forEach((first, segment) => {
    const end = starts[segment + 1] ?? values.length;
    let x = values[first];
    let cell = wallsBelow(x);
    let stay: Stay | undefined;
    for (let frame = first + 1; frame < end; frame++) {
      x = domain.near(values[frame], x);
      const next = wallsBelow(x);
      if (next === cell) continue;
      const forward = ((next > cell ? next - 1 : next) % 2 === 0) === walls[0] < walls[1];
      cell = next;
      if (forward === stay?.forward) continue;
      if (stay) Object.assign(stay, { end: frame, departed: true });
      stay = { forward, start: frame, end, arrived: Boolean(stay), departed: false };
      stays.push(stay);
    }
  });
  return stays;
}

export class Recorded {
  readonly #trace: Trace;
  readonly #walls: Walls;
  readonly #domain: Domain;
  readonly events: TraceEvent[];
  readonly stays: Stay[];

  constructor(trace: Trace, walls: Walls) {
    this.#trace = trace;
    this.#walls = walls;
    this.#domain = domainOf(trace.period);
    this.events = findEvents(trace, ...walls);
    this.stays = staysOf(trace, walls);
  }

  /** How far a frame lies along the way from the first wall to the second: 0 to 1 between them. */
  #progress(frame: number): number {
    const [from, to] = this.#walls;
    return 0.5 + this.#domain.near(this.#trace.values[frame] - (from + to) / 2, 0) / (to - from);
  }

  /** The mean square displacement over twice the time, at a lag in frames. */
  diffusion(lag: number): Measured {
    const { values, starts, frameTime } = this.#trace;
    const sums = new PartSums(values.length, 2);
    const every = Math.ceil(values.length / SAMPLE / 2);
    starts.forEach((start, segment) => {
      for (let frame = start + lag; frame < (starts[segment + 1] ?? values.length); frame += every) {
        const part = sums.at(frame);
        part[0]++;
        part[1] += this.#domain.near(values[frame] - values[frame - lag], 0) ** 2;
      }
    });
    return sums.measure(([count, squares]) => squares / count / (2 * lag * frameTime));
  }

  /** The mean duration, in frames. */
  duration(): Measured {
    const sums = new PartSums(this.#trace.values.length, 2);
    for (const { start, end } of this.events) {
      sums.at(start)[0]++;
      sums.at(start)[1] += end - start;
    }
    return sums.measure(([count, frames]) => frames / count);
  }

  /** The mean dwell, in frames: all the time spent, over the departures, which allows for those that are cut short. */
  dwell(forward: boolean): Measured {
    const sums = new PartSums(this.#trace.values.length, 2);
    for (const { start, end, departed } of this.stays.filter((stay) => stay.forward === forward)) {
      sums.at(start)[0] += Number(departed);
      sums.at(start)[1] += end - start;
    }
    return sums.measure(([count, frames]) => frames / count);
  }

  /** sd over mean of the durations. */
  spread(): Measured {
    const sums = new PartSums(this.#trace.values.length, 3);
    for (const { start, end } of this.events) {
      const part = sums.at(start);
      for (const power of [0, 1, 2]) part[power] += (end - start) ** power;
    }
    return sums.measure(([count, first, second]) => Math.sqrt(((count * second) / first ** 2 - 1) / (1 - 1 / count)));
  }

  /** p(TP|x) in equal bins from the first wall to the second. */
  transitionShare(bins: number): Measured[] {
    const { length } = this.#trace.values;
    const sums = new PartSums(length, 2 * bins);
    const count = (frame: number, term: number): void => {
      const progress = this.#progress(frame);
      if (progress > 0 && progress < 1) sums.at(frame)[2 * Math.floor(bins * progress) + term]++;
    };
    for (let frame = 0; frame < length; frame++) count(frame, 0);
    for (const { start, end } of this.events) for (let frame = start + 1; frame < end; frame++) count(frame, 1);
    return Array.from({ length: bins }, (_, bin) => sums.measure((totals) => totals[2 * bin + 1] / totals[2 * bin]));
  }

  /** The mean position after a share of a crossing. Backward crossings are run in reverse. */
  positionAt(share: number): Measured {
    const [from, to] = this.#walls;
    const sums = new PartSums(this.#trace.values.length, 2);
    for (const { start, end, forward } of this.events) {
      const time = start + (end - start) * (forward ? share : 1 - share);
      const frame = Math.min(Math.floor(time), end - 1);
      const part = sums.at(start);
      part[0]++;
      part[1] += this.#progress(frame) + (time - frame) * (this.#progress(frame + 1) - this.#progress(frame));
    }
    const { value, error } = sums.measure(([count, total]) => total / count);
    return { value: from + value * (to - from), error: error * Math.abs(to - from) };
  }
}
