import type { ExactDistribution } from '../theory/exact.ts';
import type { Batch, RunPlan, Tally } from './settings.ts';

export type BatchSampler = (index: number, events: number) => Omit<Batch, 'counts'>;

/** Times here are in the model's units; `duration` is that of a typical event. */
export interface Sampler {
  /** About what one core does. It only feeds estimates. */
  stepsPerSecond: number;
  /** The default Δt. For a sampler that takes none, the unit in which it gives durations. */
  timeStep(exact: ExactDistribution, duration: number): number;
  stepsPerEvent(exact: ExactDistribution, duration: number, dt: number): number;
  /** Builds the tables once, for any number of batches. */
  prepare(exact: ExactDistribution, plan: RunPlan): BatchSampler;
}

export function tally(values: ArrayLike<number>): Tally {
  let total = 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    total += values[i];
    squares += values[i] * values[i];
  }
  return [values.length, total, squares];
}
