/** What a solver gives, and a model together with whatever can be solved of it. */
import type { Model } from '../model/index.ts';
import type { ExactDistribution } from './exact.ts';

/** The exact distribution of transition path times, in the model's units. */
export interface Distribution {
  readonly mean: number;
  readonly sd: number;
  /** The decay rate of the tail. */
  readonly lambda1: number;
  /** The solver's estimate of the relative error of the mean and the sd, where that is above rounding. */
  readonly error?: number;
  readonly warnings?: string[];
  /** ln T₁ … ln T_count. */
  logMoments(count: number): number[];
  density(t: number): number;
  logDensity(t: number): number;
  cdf(t: number): number;
  survival(t: number): number;
  /** The probability of a duration between two times, accurate in both tails. */
  probability(from: number, to: number): number;
  /** The time below which the given share of durations lies. */
  quantile(share: number): number;
  /** Of two coordinates: the chance of reaching the wall b before the wall a. */
  committor?(x: number, y: number): number;
}

/** A model and its solutions, each of which is computed when first read. */
export interface System {
  readonly model: Model;
  /** Whether the model names more than one overdamped coordinate, so that its results come with the projection's. */
  readonly isProjected: boolean;
  /** Of one overdamped coordinate with the model's free energy and D. Without `model.dynamics` it is `exact` itself. */
  readonly projection: ExactDistribution;
  /** Undefined where the dynamics has no solver, or the solver cannot converge. */
  readonly exact: Distribution | undefined;
}

/** What must be said beside any of a system's results. */
export function warningsOf({ model, exact }: System): string[] {
  return [...new Set([...(model.warnings ?? []), ...(exact?.warnings ?? [])])];
}
