/** A column's rows as frames: each counted once, in segments between restarts, gaps and lost frames. */
import type { Spacing } from './spacing.ts';
import { cellError, type Column, type Table } from './table.ts';

export interface Frames {
  values: Float64Array;
  /** The first frame of each segment. */
  starts: number[];
  /** The mean step within segments; NaN without times. */
  step: number;
  /** Rows with no value or no time. */
  lost: number;
  /** Rows that repeat an earlier frame, time and value. */
  repeated: number;
  /** Rows with the time of the one before and another value, unless rounding explains it. */
  simultaneous: number;
}

/** A continued run may start from a checkpoint of lower precision. */
const SAME_VALUE = 1e-6;
/** Runs that agree for fewer frames than this may only have started from one place. */
const SHORTEST_REPLAY = 3;
const RUNS_SEARCHED = 8;

interface Replay {
  /** The kept frames that are repeated, and the row after the last repeat. */
  first: number;
  end: number;
  nextRow: number;
}

/** Frames are moved to the front of the table's own arrays, since a copy would double the memory. */
class KeptFrames {
  readonly starts: number[] = [];
  frames = 0;
  readonly #values: Float64Array;
  readonly #times: Float64Array;
  /** The frames at which time went back. */
  readonly #runs = [0];

  constructor(values: Float64Array, times: Float64Array) {
    this.#values = values;
    this.#times = times;
  }

  #repeats(row: number, frame: number): boolean {
    const value = this.#values[frame];
    return (
      this.#times[row] === this.#times[frame] && Math.abs(this.#values[row] - value) <= SAME_VALUE * Math.abs(value)
    );
  }

  #replayIn(row: number, runStart: number, runEnd: number): Replay {
    let first = runStart;
    for (let high = runEnd; first < high;) {
      const middle = (first + high) >> 1;
      if (this.#times[middle] < this.#times[row]) first = middle + 1;
      else high = middle;
    }
    while (first < runEnd - 1 && this.#times[first] === this.#times[row] && !this.#repeats(row, first)) first++;
    let end = first;
    let nextRow = row;
    for (let next = row; next < this.#values.length && end < runEnd; next++) {
      if (Number.isNaN(this.#values[next])) continue;
      if (!this.#repeats(next, end)) break;
      end++;
      nextRow = next + 1;
    }
    return { first, end, nextRow };
  }

  /** The longest stretch of kept frames that the rows from `row` on repeat. */
  replayAt(row: number): Replay | undefined {
    const runs = this.#runs.slice(-RUNS_SEARCHED);
    const replays = runs.map((start, i) => this.#replayIn(row, start, runs[i + 1] ?? this.frames));
    const longest = replays.reduce((best, replay) => (replay.nextRow >= best.nextRow ? replay : best));
    const length = longest.end - longest.first;
    return length >= (longest.end === this.frames ? 1 : SHORTEST_REPLAY) ? longest : undefined;
  }

  beginsRun(frame: number): boolean {
    return this.#runs.includes(frame);
  }

  beginRun(): void {
    this.#runs.push(this.frames);
  }
}

/** The slope of a least-squares line through each segment's times, which averages their rounding away. */
function fittedStep(times: Float64Array, starts: number[]): number {
  let covariance = 0;
  let variance = 0;
  starts.forEach((first, segment) => {
    const end = starts[segment + 1] ?? times.length;
    for (let frame = first; frame < end; frame++) {
      const offset = frame - (first + end - 1) / 2;
      covariance += offset * (times[frame] - times[first]);
      variance += offset * offset;
    }
  });
  return covariance / variance;
}

function untimedFrames(table: Table, column: Column): Frames {
  const { values } = column;
  const breaks = new Set([...table.restarts, ...table.afterBlank]);
  const starts: number[] = [];
  let frames = 0;
  let previous = -2;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (!Number.isFinite(value)) throw cellError(table, column, row, 'a position must be finite');
    if (previous !== row - 1 || (breaks.size && breaks.has(row))) starts.push(frames);
    values[frames++] = value;
    previous = row;
  }
  const lost = values.length - frames + table.afterBlank.length;
  return { values: values.subarray(0, frames), starts, step: NaN, lost, repeated: 0, simultaneous: 0 };
}

function timedFrames(table: Table, column: Column, times: Float64Array, spacing: Spacing): Frames {
  const { values } = column;
  const restarts = new Set(table.restarts);
  const kept = new KeptFrames(values, times);
  const counts = { lost: 0, repeated: 0, simultaneous: 0 };
  let elapsed = 0;
  let steps = 0;
  let unbroken = false;
  for (let row = 0; row < values.length; row++) {
    const time = times[row];
    const restarted = restarts.size > 0 && restarts.has(row);
    if (Number.isNaN(values[row] + time)) {
      counts.lost++;
      unbroken = false;
      continue;
    }
    if (!Number.isFinite(values[row])) throw cellError(table, column, row, 'a position must be finite');
    const before = kept.frames ? times[kept.frames - 1] : NaN;
    const follows = !restarted && spacing.follows(before, time);
    if (!follows && time <= before) {
      const replay = kept.replayAt(row);
      // Other columns from the very first frame mean another job, not a continued one.
      if (replay && !(kept.beginsRun(replay.first) && table.reshaped.includes(row))) {
        // A replay that leaves the earlier course starts a segment, from the last frame that they share.
        unbroken = replay.end === kept.frames;
        const next = times[replay.nextRow];
        const branches = !unbroken && spacing.follows(times[replay.end - 1], next) && replay.nextRow - 1 > row;
        counts.repeated += replay.end - replay.first - Number(branches);
        row = replay.nextRow - 1;
        if (!branches) continue;
      }
      if (times[row] === before) counts.simultaneous++;
      else kept.beginRun();
    }
    if (follows && unbroken) {
      elapsed += time - before;
      steps++;
    } else kept.starts.push(kept.frames);
    values[kept.frames] = values[row];
    times[kept.frames++] = times[row];
    unbroken = true;
  }
  const { frames, starts } = kept;
  const step = spacing.coarse ? fittedStep(times.subarray(0, frames), starts) : elapsed / steps;
  return { values: values.subarray(0, frames), starts, step: step || spacing.step, ...counts };
}

/** Overwrites the column and its times. */
export function framesOf(table: Table, column: Column, timing?: { times: Float64Array; spacing: Spacing }): Frames {
  return timing ? timedFrames(table, column, timing.times, timing.spacing) : untimedFrames(table, column);
}
