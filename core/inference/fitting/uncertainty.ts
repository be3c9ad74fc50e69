/** A fit's model, nudged along deviations that are each as long as half a 95% interval. */
import { added, Cholesky, NUDGE, type Uncertain } from '../../numerics/index.ts';
import { LIMIT_95, studentLimit } from '../../statistics/index.ts';
import type { Candidate } from '../landscape/landscape.ts';
import { nuisanceCount, vectorOf, withVector } from './blocks.ts';
import type { Fit } from './fit.ts';
import { PARTS } from './problem.ts';

function along(centre: Candidate, deviations: number[][], factor: number): Uncertain<Candidate> {
  const vector = vectorOf(centre.blocks);
  const nudged = (deviation: number[]): number[] => vector.map((value, i) => value + NUDGE * factor * deviation[i]);
  return { centre, nudged: deviations.map((deviation) => withVector(centre, nudged(deviation))) };
}

/** From the curvature of the likelihood, with the nuisances' own uncertainty in it. */
export function byCurvature({ candidate, precision }: Fit<unknown>): Uncertain<Candidate> {
  return along(candidate, new Cholesky(precision).deviations(nuisanceCount(candidate.blocks)), LIMIT_95);
}

/** From how far each part of the data pulls the fit, which holds for a wrong model too. */
export function byScatter({ candidate, precision, total: { parts } }: Fit<unknown>): Uncertain<Candidate> {
  const covariance = new Cholesky(precision);
  const whole = added(parts);
  const pulls = parts.map((part) => covariance.solve(part.map((value, i) => value - whole[i] / PARTS)));
  return along(candidate, pulls, studentLimit(PARTS - 1) * Math.sqrt(PARTS / (PARTS - 1)));
}
