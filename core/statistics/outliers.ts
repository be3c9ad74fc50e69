/**
 * Durations that the fit to the others all but forbids: the chance of one so extreme anywhere in the sample is below
 * 10⁻⁴. An outlier drags a fit towards itself, so milder suspects are set aside first, and judged by the fit without them.
 */
import { bestFit, type Search } from './fit-search.ts';
import type { Density, Optimum } from './likelihood.ts';
import type { UsableDurations } from './observed.ts';

export interface Outliers {
  /** As recorded. */
  short: number[];
  long: number[];
  rest: UsableDurations;
  /** The fit to the rest. */
  best: Optimum;
}

const SUSPECT = 0.03;
const FORBIDDEN = 1e-4;
const ROUNDS = 4;
/** More than this many are no accidents, but a sign that the model is wrong. */
const MOST_SHARE = 0.02;
const MOST_IN_A_SMALL_SAMPLE = 3;

/** The sorted durations from `first` to before `end` are likelier than `chance`. */
function likelyRange(
  density: Density,
  { sorted, threshold, frameTime }: UsableDurations,
  chance: number,
): { first: number; end: number } {
  const least = (chance * density.survival(threshold)) / sorted.length;
  // The frame correction is rough at the very ends, so each duration has the benefit of a frame.
  const below = (t: number): number => density.survival(threshold) - density.survival(t + 1.5 * frameTime);
  const above = (t: number): number => density.survival(Math.max(threshold, t - 1.5 * frameTime));
  let first = 0;
  let end = sorted.length;
  // A duration may lie as near the dead time as it likes.
  while (first < end && below(sorted[first]) < least && sorted[first] > threshold * 1.001) first++;
  while (end > first && above(sorted[end - 1]) < least) end--;
  return { first, end };
}

export function findOutliers(search: Search, all: UsableDurations, fitToAll: Optimum): Outliers | undefined {
  const { sorted, frameTime } = all;
  const most = Math.max(MOST_IN_A_SMALL_SAMPLE, MOST_SHARE * sorted.length);
  const quarter = sorted.length >> 2;
  let best = fitToAll;
  let kept = likelyRange(search.family(best.parameters), all, SUSPECT);
  for (let round = 0; round < ROUNDS && kept.end - kept.first < sorted.length; round++) {
    // One wild duration can make a great many of the others look wrong.
    const first = Math.min(kept.first, quarter);
    const end = Math.max(kept.end, sorted.length - quarter);
    const rest = { ...all, sorted: sorted.subarray(first, end) };
    best = bestFit(search, rest, best.parameters);
    kept = likelyRange(search.family(best.parameters), all, FORBIDDEN);
    if (kept.first !== first || kept.end !== end) continue;
    if (sorted.length - rest.sorted.length > most) return undefined;
    const recorded = (part: Float64Array): number[] =>
      Array.from(part, (t) => Number((t + frameTime / 2).toPrecision(14)));
    return { short: recorded(sorted.subarray(0, first)), long: recorded(sorted.subarray(end)), rest, best };
  }
  return undefined;
}
