/** What follows from a distribution's density and its two tails, whichever solver gives those. */
import { findRoot } from '../numerics/index.ts';

export abstract class Cumulative {
  abstract readonly mean: number;
  abstract logDensity(t: number): number;
  /** The probabilities below and above t, each accurate when it is small. */
  protected abstract split(t: number): [number, number];

  density(t: number): number {
    return Math.exp(this.logDensity(t));
  }

  cdf(t: number): number {
    return this.split(t)[0];
  }

  survival(t: number): number {
    return this.split(t)[1];
  }

  /** The probability of a duration between two times, accurate in both tails. */
  probability(from: number, to: number): number {
    const start = this.split(from);
    const end = this.split(to);
    return start[0] < 0.5 ? end[0] - start[0] : start[1] - end[1];
  }

  /** The time below which the given share of durations lies, to a relative 1e-9. */
  quantile(share: number): number {
    const excess = (logTime: number): number => {
      const [below, above] = this.split(Math.exp(logTime));
      return share < 0.5 ? Math.log(below / share) : Math.log((1 - share) / above);
    };
    let near = Math.log(this.mean);
    const step = excess(near) > 0 ? -0.5 : 0.5;
    while (excess(near + step) * step < 0) near += step;
    return Math.exp(findRoot(excess, near, near + step, 1e-9));
  }
}
