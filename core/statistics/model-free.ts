/** Checks on measured durations that hold for every one-dimensional diffusion. */
import { average, variance } from '../numerics/index.ts';
import { sameDistributionTail } from './tails.ts';

export interface Durations {
  /** As measured. Where directions are known, the forward events come first. */
  values: Float64Array;
  forwardEvents?: number;
  /** Set when the values are counts of frames times this. */
  frameTime?: number;
  /** The noise, and the length of any smoothing, in the trace that they came from; set only where these bias them. */
  noise?: number;
  smoothing?: number;
  /** The walls between which they were measured. */
  walls?: [number, number];
  lengthUnit?: string;
}

export interface ModelFreeChecks {
  /** sd/mean. Above 1 by more than two errors, no one-dimensional diffusion gives these durations. */
  variation: { value: number; error: number; exceedsOne: boolean };
  /** Whether forward and backward durations share a distribution; null where directions are unknown. */
  symmetry: { pValue: number; differs: boolean } | null;
}

export const FIT_SIGNIFICANCE = 0.01;

export function modelFreeChecks({ values, forwardEvents = 0 }: Durations): ModelFreeChecks {
  const mean = average(values);
  const value = Math.sqrt(variance(values)) / mean;
  const influence = values.map((t) => ((t / mean - 1) ** 2 - value ** 2) / (2 * value) - value * (t / mean - 1));
  const error = Math.sqrt(variance(influence) / values.length);
  const forward = values.subarray(0, forwardEvents);
  const backward = values.subarray(forwardEvents);
  const pValue = Math.min(forward.length, backward.length) >= 5 ? sameDistributionTail(forward, backward) : undefined;
  return {
    variation: { value, error, exceedsOne: value - 2 * error > 1 },
    symmetry: pValue === undefined ? null : { pValue, differs: pValue < FIT_SIGNIFICANCE },
  };
}
