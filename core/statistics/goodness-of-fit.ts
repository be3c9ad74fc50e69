/**
 * Pearson's test for a fitted density. The residuals lose the directions in which the fit could move the bins'
 * probabilities (Dzhaparidze and Nikulin), so the statistic is χ² although the parameters came from the same data.
 */
import { InputError } from '../errors.ts';
import { clamp, dot, orthonormalBasis, withoutSpan } from '../numerics/index.ts';
import type { Family } from './likelihood.ts';
import { chiSquareTail } from './tails.ts';

/** NaN where the durations take too few distinct values for a test. */
export function fittedTail(
  family: Family,
  parameters: number[],
  sorted: Float64Array,
  deadTime: number,
  difference: number,
): number {
  const count = sorted.length;
  const bins = clamp(Math.round(1.2 * count ** 0.4), parameters.length + 2, 50);
  const starts = new Set<number>();
  for (let bin = 1; bin < bins; bin++) {
    let start = Math.round((bin * count) / bins);
    while (start < count && sorted[start] <= sorted[start - 1] * (1 + 1e-9)) start++;
    if (start < count) starts.add(start);
  }
  const indices = [0, ...starts, count];
  const edges = [deadTime, ...[...starts].map((start) => (sorted[start - 1] + sorted[start]) / 2)];
  // Square roots make the variance the same in every bin.
  const rootCounts = (at: number[]): number[] => {
    const density = family(at);
    const above = [...edges.map((edge) => density.survival(edge)), 0];
    return edges.map((_, bin) => 2 * Math.sqrt((count * Math.max(0, above[bin] - above[bin + 1])) / above[0]));
  };
  const expected = rootCounts(parameters);
  const directions = parameters.map((value, index) => {
    try {
      return rootCounts(parameters.with(index, value + difference / 10)).map((moved, bin) => moved - expected[bin]);
    } catch (error) {
      if (error instanceof InputError) return expected.map(() => 0);
      throw error;
    }
  });
  const basis = orthonormalBasis(
    directions.filter((direction) => dot(direction, direction) > 1e-18 * count),
    1e-4,
  );
  const residuals = withoutSpan(
    expected.map((root, bin) => 2 * Math.sqrt(indices[bin + 1] - indices[bin]) - root),
    basis,
  );
  const degrees = edges.length - 1 - basis.length;
  return degrees > 0 ? chiSquareTail(dot(residuals, residuals), degrees) : NaN;
}
