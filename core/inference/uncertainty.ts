/** Carries a fit's covariance into any quantity that follows from its parameters, to first order. */
import { average, dot, sum } from '../numerics/index.ts';
import { neighboursOf, NUDGE, landscapeOf, type Candidate } from './candidate.ts';
import type { Fit } from './fit.ts';
import type { Landscape } from './landscape.ts';
import { PARTS } from './likelihood.ts';
import { Cholesky, times } from './matrix.ts';

export interface Interval {
  value: number;
  low: number;
  high: number;
}

export type Quantity = (landscape: Landscape, candidate: Candidate) => number;

const NORMAL_95 = 1.959964;
/** Student's, for PARTS − 1 degrees of freedom. */
const STUDENT_95 = 2.13145;

export class Uncertainty {
  readonly #fit: Fit;
  readonly #covariance: Cholesky;
  readonly #distrusted: boolean;
  readonly #neighbours: [Landscape, Candidate][];
  readonly landscape: Landscape;

  /** The errors of a `distrusted` model are raised to the scatter between the parts of the trace, if that is more. */
  constructor(fit: Fit, distrusted: boolean) {
    this.#fit = fit;
    this.#covariance = new Cholesky(fit.precision);
    this.#distrusted = distrusted;
    this.#neighbours = neighboursOf(fit.candidate).map((candidate) => [landscapeOf(candidate), candidate]);
    this.landscape = landscapeOf(fit.candidate);
  }

  interval(quantity: Quantity): Interval {
    const { candidate, evaluation } = this.#fit;
    const value = quantity(this.landscape, candidate);
    const gradient = this.#neighbours.map((neighbour) => (quantity(...neighbour) - value) / NUDGE);
    const influence = this.#covariance.solve(gradient);
    let square = NORMAL_95 ** 2 * dot(gradient, influence);
    if (this.#distrusted) {
      const pulls = evaluation.parts.map((part) => dot(part, influence));
      const mean = average(pulls);
      const scatter = (sum(pulls.map((pull) => (pull - mean) ** 2)) * PARTS) / (PARTS - 1);
      const expected = dot(influence, times(evaluation.information, influence));
      square += Math.max(0, STUDENT_95 ** 2 * scatter - NORMAL_95 ** 2 * expected);
    }
    const half = Math.sqrt(Math.max(0, square));
    return { value, low: value - half, high: value + half };
  }

  /** For a positive quantity: the interval of its logarithm, carried back. */
  ratioInterval(quantity: Quantity): Interval {
    const logarithm = this.interval((landscape, candidate) => Math.log(quantity(landscape, candidate)));
    return mapInterval(logarithm, (value) => Math.exp(Math.min(value, 200)));
  }
}

/** `rising` must not decrease. */
export function mapInterval({ value, low, high }: Interval, rising: (value: number) => number): Interval {
  return { value: rising(value), low: rising(low), high: rising(high) };
}

/** The first interval, widened to hold the others. */
export function spanning([first, ...others]: Interval[]): Interval {
  return {
    value: first.value,
    low: Math.min(first.low, ...others.map(({ low }) => low)),
    high: Math.max(first.high, ...others.map(({ high }) => high)),
  };
}
