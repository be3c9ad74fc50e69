/** What a user asks of a run, what is fixed for it before it starts, and what its batches give back. */

export const METHODS = ['conditioned', 'metropolis', 'brute-force'] as const;
export type Method = (typeof METHODS)[number];

export const METHOD_GUIDE: Record<Method, { title: string; short: string; about: string; events: number }> = {
  conditioned: {
    title: 'Conditioned dynamics',
    short: 'Conditioned',
    about: 'Simulates only paths that cross. Every event is independent, at any barrier height.',
    events: 100_000,
  },
  metropolis: {
    title: 'Metropolis path sampling',
    short: 'Metropolis',
    about: 'The paper’s method: chains of trial paths. Events are correlated, and high barriers stall it.',
    events: 100_000,
  },
  'brute-force': {
    title: 'Brute force',
    short: 'Brute force',
    about: 'Plain Langevin dynamics, waiting for each crossing. Gives first-passage times too; for low barriers.',
    events: 10_000,
  },
};

export interface RunSettings {
  method: Method;
  events: number;
  seed: number;
  walls: 'corrected' | 'plain';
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
  /** From `from` to `to`, then back. */
  directions?: { durations: Tally; firstPassage: Tally }[];
}

/** In the model's units. */
export interface SampledPath {
  start: number;
  times: number[];
  positions: number[];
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
