/** Finds the transitions in a trace: from the last frame at or behind one wall to the first at or past the other. */
import { InputError } from '../errors.ts';
import { formatNumber, plainNumber } from '../format.ts';
import { average, extent, variance } from '../numerics/arrays.ts';
import { FEWEST_FRAMES } from '../statistics/fit.ts';
import { modelFreeChecks, type ModelFreeChecks } from '../statistics/model-free.ts';
import type { MeasuredDurations } from './to-durations.ts';
import type { Trace } from './to-trace.ts';

export interface TraceEvent {
  start: number;
  end: number;
  forward: boolean;
  /** Frames since the previous event ended, if it was in the same segment. */
  wait?: number;
}

export interface EventReport {
  frames: number;
  segments: number;
  frameTime: number;
  events: number;
  /** Raw: whole frames, uncorrected. */
  mean: number;
  meanError: number;
  framesPerEvent: number;
  forward: { events: number; mean: number; meanWait: number };
  backward: { events: number; mean: number; meanWait: number };
  checks: ModelFreeChecks;
  warnings: string[];
}

export function findEvents({ values, starts, period }: Trace, from: number, to: number): TraceEvent[] {
  const [middle, reach] = [(from + to) / 2, Math.abs(to - from) / 2];
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  if (!(reach > 0)) throw new InputError(`The walls are equal, both at ${plainNumber(from)}. Move them apart.`, 'to');
  if (period && 2 * reach >= period) throw new InputError('The walls must be less than one period apart.', 'to');
  const events: TraceEvent[] = [];
  starts.forEach((first, segment) => {
    const end = starts[segment + 1] ?? values.length;
    let [side, departure, arrival, previous] = [0, 0, -1, NaN];
    for (let frame = first; frame < end; frame++) {
      let x = values[frame];
      if (period) {
        x -= period * Math.round((x - middle) / period);
        // Going round the back of the circle is no transition.
        if (Math.abs(x - previous) > period / 2) [side, arrival] = [0, -1];
        previous = x;
      }
      const now = x <= low ? -1 : x >= high ? 1 : 0;
      if (!now) continue;
      if (now === -side) {
        events.push({
          start: departure,
          end: frame,
          forward: now > 0 === to > from,
          wait: arrival < 0 ? undefined : departure - arrival,
        });
        arrival = frame;
      }
      side = now;
      departure = frame;
    }
  });
  return events;
}

export function durationsOf({ frameTime, timeUnit }: Trace, events: TraceEvent[]): MeasuredDurations {
  const forward = events.filter((event) => event.forward);
  const ordered = [...forward, ...events.filter((event) => !event.forward)];
  const values = Float64Array.from(ordered, ({ start, end }) => Number(((end - start) * frameTime).toPrecision(14)));
  return { values, forwardEvents: forward.length, frameTime, timeUnit };
}

export function reportEvents(trace: Trace, events: TraceEvent[]): EventReport {
  const { frameTime } = trace;
  const durations = durationsOf(trace, events);
  const mean = average(durations.values);
  const [forward, backward] = [true, false].map((way) => {
    const own = events.filter((event) => event.forward === way);
    const [lengths, waits] = [own.map(({ start, end }) => end - start), own.flatMap(({ wait }) => wait ?? [])];
    return { events: own.length, mean: frameTime * average(lengths), meanWait: frameTime * average(waits) };
  });
  const framesPerEvent = mean / frameTime;
  const warnings: string[] = [];
  if (!events.length) {
    const [low, high] = extent(trace.values).map((value) => plainNumber(value, 4));
    warnings.push(
      `No crossing: the trace never goes from one wall to the other. It spans ${low} to ${high}; move the walls.`,
    );
  } else if (framesPerEvent < FEWEST_FRAMES) {
    warnings.push(
      `A mean event spans only ${formatNumber(framesPerEvent, 2)} frames, too few to trust. Record more often.`,
    );
  }
  return {
    frames: trace.values.length,
    segments: trace.starts.length,
    frameTime,
    events: events.length,
    mean,
    meanError: Math.sqrt(variance(durations.values) / events.length),
    framesPerEvent,
    forward,
    backward,
    checks: modelFreeChecks(durations),
    warnings,
  };
}
