/** The search for a family's best parameters, in coordinates of order 1, and their intervals. */
import { InputError } from '../errors.ts';
import { buildModel, parameterNames, wallPosition, type ModelSpec } from '../model/index.ts';
import { clamp, dot } from '../numerics/index.ts';
import { fittedTail } from './goodness-of-fit.ts';
import { covarianceTimes, Likelihood, LIMIT_95, type Family, type Optimum, type Precision } from './likelihood.ts';
import { exactDistribution, type UsableDurations } from './observed.ts';

/** A 95% interval. An end is null where the data set no bound. */
export interface Interval {
  value: number;
  low: number | null;
  high: number | null;
}

/** Maps a search coordinate of order 1, which starts at 0, to a parameter. */
export type Scale = (coordinate: number) => number;

export interface Search {
  /** Of the coordinates. */
  family: Family;
  scales: Scale[];
  precision: Precision;
}

export interface Estimation extends Optimum {
  intervals: Interval[];
  information: number[][];
  pValue: number;
}

const HIDDEN_RANGE = 1000;
const LARGEST_SHARE = 0.995;

export function logarithmic(start: number): Scale {
  return (coordinate) => start * Math.exp(coordinate);
}

/** Past these limits a hidden coordinate's effect no longer changes, and its solution grows costly. */
function within(scale: Scale, least: number, most: number): Scale {
  return (coordinate) => clamp(scale(coordinate), least, most);
}

function betweenZeroAndOne(start: number): Scale {
  const odds = 1 / clamp(start, 0.05, 0.95) - 1;
  return (coordinate) => 1 / (1 + odds * Math.exp(-coordinate));
}

/** A free D starts where the model has the data's mean. */
export function scaleOf(spec: ModelSpec, name: string, mean: number): Scale {
  const matched = (start: number): Scale => logarithmic((start * exactDistribution(spec).mean) / mean);
  if (parameterNames(spec).includes(name)) {
    const start = spec.parameters[name];
    if (start > 0 && name === spec.diffusion) return matched(start);
    return (coordinate) => start + (Math.abs(start) || 1) * Math.sinh(coordinate);
  }
  const [share, time] = spec.memory?.[0] ?? [0, 1];
  const { diffusionY = 1 } = spec;
  switch (name) {
    case 'D':
      return matched(spec.diffusionFactor ?? 1);
    case 'diffusionY':
      return within(logarithmic(diffusionY), diffusionY / HIDDEN_RANGE, diffusionY * HIDDEN_RANGE);
    case 'memoryShare':
      return within(betweenZeroAndOne(share), 0, LARGEST_SHARE);
    case 'memoryTime':
      return within(logarithmic(clamp(time, mean / 30, 3 * mean)), mean / HIDDEN_RANGE, mean * HIDDEN_RANGE);
    case 'from':
    case 'to': {
      const { a, b } = buildModel(spec);
      return (coordinate) => wallPosition(spec, name) + ((b - a) * coordinate) / 4;
    }
    default:
      return logarithmic(spec.temperature ?? 1);
  }
}

export function bestFit(
  { family, scales, precision }: Search,
  { sorted, threshold }: UsableDurations,
  start = scales.map(() => 0),
): Optimum {
  // A start that makes no model is refused with its own reason.
  family(start);
  const best = new Likelihood(family, sorted, threshold, precision).maximise(start);
  if (best.logLikelihood > -Infinity) return best;
  throw new InputError('The starting model gives these durations no chance at all.', 'free', {
    action: 'Check the units, or free D',
  });
}

/** `report` hears how many of the intervals' ends have been found. */
export function estimate(
  search: Search,
  { sorted, threshold }: UsableDurations,
  best: Optimum,
  report?: (ends: number) => void,
): Estimation {
  const { family, scales, precision } = search;
  const likelihood = new Likelihood(family, sorted, threshold, precision);
  const information = likelihood.information(best.parameters);
  let ends = 0;
  const intervals = scales.map((scale, index): Interval => {
    const end = (side: -1 | 1): number | null => {
      report?.(ends++);
      const coordinate = likelihood.bound(best, information, index, side);
      return coordinate === null ? null : scale(coordinate);
    };
    return { value: scale(best.parameters[index]), low: end(-1), high: end(1) };
  });
  const pValue = fittedTail(family, best.parameters, sorted, threshold, precision.difference);
  return { ...best, intervals, information, pValue };
}

/** A positive function of the coordinates, with the 95% interval of its logarithm to first order (the delta method). */
export function derivedInterval(
  quantity: (coordinates: number[]) => number,
  { parameters, information }: Estimation,
  { difference }: Precision,
): Interval {
  const value = quantity(parameters);
  const movedBy = (index: number, step: number): number | undefined => {
    try {
      return quantity(parameters.with(index, parameters[index] + step));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const gradient = parameters.map((_, index) => {
    const up = movedBy(index, difference);
    const down = movedBy(index, -difference);
    return Math.log((up ?? value) / (down ?? value)) / ((up && down ? 2 : 1) * difference);
  });
  const factor = Math.exp(LIMIT_95 * Math.sqrt(dot(gradient, covarianceTimes(information, gradient))));
  return Number.isFinite(factor)
    ? { value, low: value / factor, high: value * factor }
    : { value, low: null, high: null };
}
