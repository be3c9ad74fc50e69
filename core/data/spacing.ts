/** How a trace's frames are spaced, from times that may be rounded, jittery, repeated or broken by gaps. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import type { Clock } from './clock.ts';
import { cellError, placeOf, type Table } from './table.ts';

export interface Spacing {
  /** The usual time between frames. */
  step: number;
  /** Whether the times have too few digits to show that step. */
  rounded: boolean;
  /** Whether their last digit is about as large as the step, or larger. */
  coarse?: boolean;
  /** Whether a frame at `time` directly follows one at `before`. */
  follows(before: number, time: number): boolean;
}

/** A step may be off by this share of the usual one, as a camera's or a computer's clock is. */
const JITTER = 0.6;
/** Steps that differ by less than this share are the same. */
const SAME = 0.02;
const FIRST_STEPS = 2000;
/** Rounding is judged in stretches of this many steps, in which the step must change at least so often. */
const STRETCH = 1024;
const FEWEST_CHANGES = 16;
/** So many equal steps of another length, or so many gaps one after another, are another stride. */
const STRIDE_STEPS = { far: 8, near: 100, gaps: 20 };

function median(values: Float64Array): number {
  return values.sort()[values.length >> 1];
}

/** The smallest difference that the times can show near a given one: their last digit, or a 32-bit float's last bit. */
function resolutionOf(times: Float64Array): (time: number) => number {
  const stride = 2 * Math.floor(times.length / 2000) + 1;
  const sample = Array.from({ length: Math.ceil(times.length / stride) }, (_, i) => Math.abs(times[i * stride])).filter(
    (time) => time > 0,
  );
  let digits = 1;
  let finest = Infinity;
  for (const time of sample) {
    const parts = /^\d\.?(\d*?)0*e(.*)$/.exec(time.toExponential(14)) ?? [];
    digits = Math.max(digits, 1 + (parts[1]?.length ?? 0));
    finest = Math.min(finest, Number(parts[2]) - (parts[1]?.length ?? 0));
  }
  const lastDigit = (time: number): number => 10 ** Math.max(finest, Math.floor(Math.log10(time)) + 1 - digits);
  const isSingle = sample.every((time) => Math.abs(Math.fround(time) - time) <= lastDigit(time));
  const lastBit = (time: number): number => 2 ** (Math.floor(Math.log2(time)) - (isSingle ? 23 : 51));
  return (time) => lastDigit(Math.abs(time)) + lastBit(Math.abs(time));
}

interface Stretch {
  first: number;
  end: number;
  step: number;
  /** How far rounding can move a time in it. */
  resolution: number;
}

/** The runs of rows whose steps are within rounding of `usual`. */
function stretchesOf(times: Float64Array, usual: number, resolutionAt: (time: number) => number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let first = 0; first < times.length - 1;) {
    const limit = Math.min(first + STRETCH, times.length - 1);
    let resolution = resolutionAt(times[first]);
    let end = first;
    for (; end < limit; end++) {
      const gap = times[end + 1] - times[end];
      if (!(Math.abs(gap - usual) <= 1.01 * resolution))
        resolution = Math.max(resolution, resolutionAt(times[end + 1]) || 0);
      if (!(gap >= 0 && Math.abs(gap - usual) <= 1.01 * resolution + SAME * usual)) break;
    }
    if (end > first + 2) stretches.push({ first, end, step: (times[end] - times[first]) / (end - first), resolution });
    first = end < limit ? end + 1 : end;
  }
  return stretches;
}

/** Rounding makes the steps alternate while the times keep to a straight line. Lost frames take them off it. */
function showsRounding(times: Float64Array, stretches: Stretch[]): boolean {
  const fewest = Math.max(4, Math.min(FEWEST_CHANGES, times.length / 4));
  let straight = 0;
  let crooked = 0;
  for (const { first, end, step, resolution } of stretches) {
    let changes = 0;
    let furthest = 0;
    for (let row = first + 1; row < end; row++) {
      if (Math.abs(times[row + 1] - 2 * times[row] + times[row - 1]) > SAME * step) changes++;
      furthest = Math.max(furthest, Math.abs(times[row] - times[first] - step * (row - first)));
    }
    // Where the last digit spans many frames, each tick of it counts for more.
    if (changes < (resolution > 4 * step ? 4 : fewest)) continue;
    if (furthest <= 1.01 * resolution) straight++;
    else crooked++;
  }
  return straight > 3 * crooked;
}

function strideError(table: Table, row: number, before: number, after: number): InputError {
  const change = `from ${plainNumber(before, 4)} to ${plainNumber(after, 4)} near ${placeOf(table, row)}`;
  return new InputError(
    `In ${table.source} the spacing of the frames (the output stride) changes ${change}, and a trace has one frame time.`,
    'file',
    { action: 'Split the file there, and read each part by itself' },
  );
}

function roundedSpacing(table: Table, stretches: Stretch[], resolutionAt: (time: number) => number): Spacing {
  const longest = stretches.reduce((best, stretch) =>
    stretch.end - stretch.first > best.end - best.first ? stretch : best,
  );
  const doubt = ({ first, end, resolution, step }: Stretch): number => SAME * step + (2 * resolution) / (end - first);
  let elapsed = 0;
  let steps = 0;
  for (const stretch of stretches) {
    if (Math.abs(stretch.step - longest.step) > doubt(stretch) + doubt(longest))
      throw strideError(table, stretch.first, longest.step, stretch.step);
    elapsed += stretch.step * (stretch.end - stretch.first);
    steps += stretch.end - stretch.first;
  }
  const step = elapsed / steps;
  const follows = (before: number, time: number): boolean => {
    const excess = Math.abs(time - before - step);
    return time >= before && (excess < JITTER * step || excess < resolutionAt(time));
  };
  return { step, rounded: true, coarse: stretches.some(({ resolution }) => step < 1.5 * resolution), follows };
}

function requireOneStride(table: Table, times: Float64Array, { step, rounded, follows }: Spacing): void {
  let gaps = 0;
  let equal = 0;
  let previous = step;
  for (let row = 1; row < times.length; row++) {
    const gap = times[row] - times[row - 1];
    const offset = Math.abs(gap / step - 1);
    const isGap = gap > 0 && !follows(times[row - 1], times[row]);
    gaps = isGap ? gaps + 1 : 0;
    equal = gap > 0 && offset > SAME && (isGap || !rounded) && Math.abs(gap / previous - 1) < SAME ? equal + 1 : 1;
    previous = gap;
    if (gaps < STRIDE_STEPS.gaps && equal < (offset > 0.2 ? STRIDE_STEPS.far : STRIDE_STEPS.near)) continue;
    const first = row - Math.max(gaps, equal);
    if (first > 0) throw strideError(table, first + 1, step, gap);
    // The odd stride comes first.
    const change = times.findIndex(
      (time, i) => i > row && follows(times[i - 1], time) && Math.abs((time - times[i - 1]) / gap - 1) > SAME,
    );
    throw strideError(table, Math.max(row, change), gap, step);
  }
}

/** Undefined if the times never advance. */
export function spacingOf(table: Table, { column, kind }: Clock): Spacing | undefined {
  const times = column.values;
  const gaps = times.slice(1, FIRST_STEPS + 1).map((time, row) => time - times[row]);
  const step = median(gaps.filter((gap) => gap > 0 && gap < Infinity));
  let uneven = 0;
  for (let row = 0; row < times.length; row++) {
    if (Math.abs(times[row]) === Infinity) throw cellError(table, column, row, 'a time must be finite');
    if (row > 0 && !(Math.abs(times[row] - times[row - 1] - step) < SAME * step)) uneven++;
  }
  if (!(step > 0)) return undefined;
  let spacing: Spacing = {
    step,
    rounded: false,
    follows: (before, time) => Math.abs(time - before - step) < JITTER * step,
  };
  if (uneven < 2) return spacing;
  if (kind === 'time' || kind === 'unnamed') {
    const resolutionAt = resolutionOf(times);
    const stretches = stretchesOf(times, median(gaps.filter((gap) => gap >= 0)), resolutionAt);
    if (showsRounding(times, stretches)) spacing = roundedSpacing(table, stretches, resolutionAt);
  }
  requireOneStride(table, times, spacing);
  return spacing;
}
