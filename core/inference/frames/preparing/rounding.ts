/** Values that were rounded, by a converter or in writing the file. */
import { average, median } from '../../../numerics/index.ts';
import { SAMPLE } from '../scaling.ts';

/** Rounding adds step²/12 to the variance. Below this share of a frame's squared step it shows in no test. */
const LEAST_SHARE = 1e-3;

/** The step to which the values are rounded, if it is coarse enough to matter. */
export function roundingOf(values: Float64Array): number | undefined {
  const sample = values.subarray(0, SAMPLE);
  const levels = Float64Array.from(new Set(sample)).sort();
  const gaps = levels.subarray(1).map((level, i) => level - levels[i]);
  const step = median(gaps);
  // Levels are written with few digits, and the outermost ones are not all visited.
  const even = gaps.filter((gap) => Math.abs(gap / step - 1) < 1 / 4);
  const move = median(sample.subarray(1).map((value, i) => Math.abs(value - sample[i])));
  const isLattice = even.length > gaps.length / 2 && levels.length < sample.length / 4;
  return isLattice && step ** 2 / 12 > LEAST_SHARE * move ** 2 ? average(even) : undefined;
}
