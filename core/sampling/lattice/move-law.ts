/**
 * The law of the time that one move takes: least + scale · max(E − threshold, 0), for a unit exponential E.
 * That is a delay, and then with probability p = e^(−threshold) an exponential wait, as in a trap.
 *
 * It has the true mean and variance. It has the true skewness too where that is 2 or more, as beside a well.
 * Between close nodes the true skewness is 1.96, so little is left over.
 */
import { findRoot } from '../../numerics/index.ts';

/** The first four. */
export type Cumulants = number[];

export interface MoveLaw {
  least: number;
  scale: number;
  threshold: number;
}

/** The kernel's exponentials end at 21, so a rarer wait could not be drawn faithfully. */
const HIGHEST_THRESHOLD = 9;

/** Of a unit exponential that is kept with probability p, and is 0 otherwise. */
function thinnedCumulants(p: number): Cumulants {
  return [p, p * (2 - p), p * (6 - 6 * p + 2 * p ** 2), p * (24 - 36 * p + 24 * p ** 2 - 6 * p ** 3)];
}

function skewnessOf([, second, third]: Cumulants): number {
  return third / second ** 1.5;
}

function thresholdFor(skewness: number): number {
  const excess = (threshold: number): number => skewnessOf(thinnedCumulants(Math.exp(-threshold))) - skewness;
  if (!(excess(0) < 0)) return 0;
  return excess(HIGHEST_THRESHOLD) > 0 ? findRoot(excess, 0, HIGHEST_THRESHOLD, 1e-6) : HIGHEST_THRESHOLD;
}

export function moveLawFor(cumulants: Cumulants): MoveLaw {
  const mean = cumulants[0];
  const variance = Math.max(0, cumulants[1]);
  // Below this threshold the delay would have to be negative.
  const lowestThreshold = Math.log((1 + variance / mean ** 2) / 2);
  const threshold = Math.max(thresholdFor(skewnessOf(cumulants)), lowestThreshold);
  const [unitMean, unitVariance] = thinnedCumulants(Math.exp(-threshold));
  const scale = Math.sqrt(variance / unitVariance);
  return { least: Math.max(0, mean - scale * unitMean), scale, threshold };
}

export function cumulantsOf({ least, scale, threshold }: MoveLaw): Cumulants {
  const ofWait = thinnedCumulants(Math.exp(-threshold)).map((value, n) => value * scale ** (n + 1));
  return ofWait.with(0, least + ofWait[0]);
}
