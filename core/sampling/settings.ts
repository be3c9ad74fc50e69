/** What a user asks of a run, what is fixed for it before it starts, and what its batches give back. */
import type { Method } from './methods.ts';

/** Corrected walls allow for the crossings that fall between steps. Plain ones, as in the paper, do not. */
export const WALL_RULES = ['corrected', 'plain'] as const;
export type WallRule = (typeof WALL_RULES)[number];

export interface RunSettings {
  method: Method;
  events: number;
  seed: number;
  walls: WallRule;
  /** Chosen from the model when absent. */
  dt?: number;
  maxDuration?: number;
}

/** Raise it when a change makes the same seed give other durations. */
export const SAMPLER_VERSION = 1;
/** Fine bins in a batch's histogram. The last takes all longer durations. */
export const BINS = 1024;

export interface RunPlan extends RunSettings {
  dt: number;
  samplerVersion: number;
  batchSize: number;
  /** Bin k starts at binOrigin + k·binWidth steps. The edges avoid the whole steps that Euler samplers give. */
  binOrigin: number;
  binWidth: number;
  /** The longest Metropolis path. */
  longestSteps: number;
  /** The predicted cost of one event on one core. */
  secondsPerEvent: number;
}

/** A count, a sum and a sum of squares. */
export type Tally = [number, number, number];

/** Durations are in steps. */
export interface BatchSummary {
  durations: Tally;
  steps: number;
  chain?: { trials: number; arrivals: number; accepted: number; autocorrelation: number };
  /** Where a trajectory's events may be correlated: how many of them are worth one independent event. Noisy. */
  correlation?: number;
  /** From `from` to `to`, then back. */
  directions?: { durations: Tally; firstPassage: Tally }[];
}

/** In the model's units. */
export interface SampledPath {
  start: number;
  times: number[];
  positions: number[];
  /** The second coordinate, where there is one. */
  y?: number[];
}

export interface PathSample {
  paths: SampledPath[];
  trajectory?: SampledPath;
}

export interface Batch {
  summary: BatchSummary;
  /** In steps. */
  durations: Float32Array;
  counts: Uint32Array;
  /** Only a run's first batch keeps paths. */
  sample?: PathSample;
}

export function batchCount({ events, batchSize }: RunPlan): number {
  return Math.ceil(events / batchSize);
}

export function eventsInBatch({ events, batchSize }: RunPlan, index: number): number {
  return Math.min(batchSize, events - index * batchSize);
}
