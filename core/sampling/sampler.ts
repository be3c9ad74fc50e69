import type { Cure } from '../errors.ts';
import type { ExactDistribution, System } from '../theory/index.ts';
import type { Batch, RunPlan, Tally } from './settings.ts';

export type BatchSampler = (index: number, events: number) => Omit<Batch, 'counts'>;

/** A sampler of one overdamped coordinate, which may use its exact solution.
 * Times here are in the model's units; `duration` is that of a typical event. */
export interface Sampler {
  /** About what one core does. It only feeds estimates. */
  stepsPerSecond: number;
  /** The default Δt. For a sampler that takes none, the unit in which it gives durations. */
  timeStep(exact: ExactDistribution, duration: number): number;
  stepsPerEvent(exact: ExactDistribution, duration: number, dt: number): number;
  /** Builds the tables once, for any number of batches. */
  prepare(exact: ExactDistribution, plan: RunPlan): BatchSampler;
}

/** What to expect of a run's events, in the model's units. */
export interface Forecast {
  /** Of a typical event. */
  duration: number;
  stepsPerEvent: number;
  /** Where the histogram may end. */
  tail(): number;
}

/** A sampler of any dynamics, which needs no exact solution. */
export interface SystemSampler {
  stepsPerSecond: number;
  /** In place of the advice in the method's row. */
  ifTooCostly?: Cure;
  timeStep(system: System, maxDuration?: number): number;
  forecast(system: System, dt: number, maxDuration?: number): Forecast;
  prepare(system: System, plan: RunPlan): BatchSampler;
}

const FAR_TAIL = 1 - 1e-9;

export function fromExactSolution(sampler: Sampler): SystemSampler {
  return {
    stepsPerSecond: sampler.stepsPerSecond,
    timeStep: ({ projection }, maxDuration = Infinity) =>
      sampler.timeStep(projection, Math.min(projection.mean, maxDuration)),
    forecast({ projection }, dt, maxDuration = Infinity) {
      const duration = Math.min(projection.mean, maxDuration);
      const stepsPerEvent = sampler.stepsPerEvent(projection, duration, dt);
      return { duration, stepsPerEvent, tail: () => projection.quantile(FAR_TAIL) };
    },
    prepare: ({ projection }, plan) => sampler.prepare(projection, plan),
  };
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
