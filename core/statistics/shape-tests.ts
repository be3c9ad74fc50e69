/** Tests of a run's histogram against the exact distribution. Each gives a list of p-values. */
import { linearSpace, sum } from '../numerics/index.ts';
import { BINS } from '../sampling/index.ts';
import { countsIn, spreadError, type Expectation, type RunData } from './run-data.ts';
import { chiSquareTail, studentTail } from './tails.ts';

const CHECKED_SHARES = [0.1, 0.5, 0.9];

/** Pearson's test on up to 40 bins of nearly equal probability, each expecting at least about 20 events. */
export function shapeTail(data: RunData, expectation: Expectation, events: number, correlation: number): number[] {
  const shares = linearSpace(0, 1, 1 + Math.min(40, Math.floor(events / 20))).slice(1, -1);
  const edges = [...new Set([0, ...shares.map((share) => expectation.binAt(share)), BINS])];
  if (edges.length < 3) return [];
  const terms = edges.slice(1).map((to, i) => {
    const expected = events * expectation.probability(edges[i], to);
    return (countsIn(data, edges[i], to)[0] - expected) ** 2 / expected;
  });
  return [chiSquareTail(sum(terms) / correlation, terms.length - 1)];
}

/** Student's tests of the cumulative distribution at three points, with errors from the spread between chains. */
export function chainShapeTails(data: RunData, expectation: Expectation, effectiveEvents: number): number[] {
  const sizes = countsIn(data, 0, BINS);
  return CHECKED_SHARES.map((share) => {
    const bin = expectation.binAt(share);
    const below = countsIn(data, 0, bin);
    const expected = expectation.probability(0, bin);
    const floor = Math.sqrt((expected * (1 - expected)) / (sizes.length > 1 ? sum(sizes) : effectiveEvents));
    const error = Math.max(spreadError(below, sizes) || 0, floor);
    return error > 0 ? studentTail((sum(below) / sum(sizes) - expected) / error, Math.max(1, sizes.length - 1)) : 1;
  });
}
