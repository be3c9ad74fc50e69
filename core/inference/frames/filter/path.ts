/** The true position at each frame, given the whole trace. */
import type { Trace } from '../../../data/index.ts';
import { indexBelow } from '../../../numerics/index.ts';
import { scaledDomain } from '../../landscape/domain.ts';
import { instrumentFrom, MOST_TERMS } from '../instrument/instrument.ts';
import { loadFilter } from './kernel.ts';
import { frameValue, WARM_UP } from './pieces.ts';
import type { Scaling } from '../scaling.ts';
import { packSignals, packTables, type FilterModel } from './tables.ts';

/** A fit as the filter needs it, to follow the trace again. */
export interface Follower {
  scaling: Scaling;
  filter: FilterModel;
}

const LONGEST_LOAD = 1 << 17;

/** Calls `visit` for the frames from `first` up to `end`, with the scaled position and its variance. */
export function smoothPath(
  { values, starts }: Trace,
  { scaling, filter }: Follower,
  first: number,
  end: number,
  visit: (frame: number, position: number, variance: number) => void,
): void {
  const tables = packTables(filter);
  const signals = packSignals(filter);
  const { showsEnds } = instrumentFrom(filter.instrument);
  for (let start = first; start < end;) {
    const segment = indexBelow(starts, start);
    const segmentEnd = starts[segment + 1] ?? values.length;
    const stop = Math.min(end, segmentEnd, start + LONGEST_LOAD);
    // Copies of a segment's first frame stand in for the frames before it.
    const origin = Math.max(starts[segment], start - WARM_UP) - MOST_TERMS;
    const loaded = new Float32Array(Math.min(segmentEnd, stop + WARM_UP) - origin);
    for (let t = 0; t < loaded.length; t++) loaded[t] = frameValue(scaling, values[origin + Math.max(t, MOST_TERMS)]);
    const { code, output, history } = loadFilter(tables, loaded, { signals });
    for (let filtered = 0; start < stop;) {
      const from = start - origin;
      const ahead = Math.min(loaded.length, from + history - 1);
      code.filter(filtered, ahead);
      code.smooth(from, ahead, showsEnds);
      filtered = ahead;
      const known = Math.min(stop - origin, ahead === loaded.length ? ahead : ahead - WARM_UP);
      for (let t = from; t < known; t++) visit(origin + t, output[2 * (t - from)], output[2 * (t - from) + 1]);
      start = origin + known;
    }
  }
}

export interface PathSummary {
  /** How often the inferred path goes from one of two points to the other. */
  crossings: number;
  /** Those that took a single frame. */
  leaps: number;
  /** The scaled standard deviation of the inferred position. */
  resolution: number;
}

/** `low` and `high` are scaled. */
export function summarisePath(trace: Trace, fitted: Follower, low: number, high: number): PathSummary {
  const frames = trace.values.length;
  const starts = new Set(trace.starts);
  const middle = (low + high) / 2;
  const domain = scaledDomain(fitted.scaling.ring);
  let crossings = 0;
  let leaps = 0;
  let variances = 0;
  let side = 0;
  let departure = 0;
  let previous = middle;
  smoothPath(trace, fitted, 0, frames, (frame, position, variance) => {
    const x = domain.near(position, middle);
    // Going round the back of a ring is no crossing.
    if (domain.near(x, previous) !== x || starts.has(frame)) side = 0;
    previous = x;
    variances += variance;
    const now = x <= low ? -1 : x >= high ? 1 : 0;
    if (!now) return;
    if (now === -side) crossings++;
    if (now === -side && frame === departure + 1) leaps++;
    side = now;
    departure = frame;
  });
  return { crossings, leaps, resolution: Math.sqrt(variances / frames) };
}
