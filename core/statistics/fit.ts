/** Fits a model's exact density to measured durations, with the open-boundary formula beside it. */
import { InputError, valueOrReason } from '../errors.ts';
import { counted, formatNumber } from '../format.ts';
import { LIMITS, requireCount, requirePositive } from '../limits.ts';
import { buildModel, wallPosition } from '../model/model.ts';
import { parameterNames, requireVariable, withValues, type ModelSpec, type Values } from '../model/spec.ts';
import { average, variance } from '../numerics/arrays.ts';
import { WALL_SHIFT } from '../sampling/grid.ts';
import { logOpenParabola, openParabolaSurvival } from '../theory/approximations/parabola.ts';
import { singleBarrier } from '../theory/barrier.ts';
import { ExactDistribution } from '../theory/exact.ts';
import { fittedTail } from './goodness-of-fit.ts';
import { Likelihood, type Density, type Family, type Optimum } from './likelihood.ts';
import { FIT_SIGNIFICANCE, modelFreeChecks, type Durations, type ModelFreeChecks } from './model-free.ts';
import type { Verdict } from './comparison.ts';

export interface FitSettings {
  free: string[];
  deadTime?: number;
}

/** A 95% interval. An end is null where the data set no bound. */
export interface Interval {
  value: number;
  low: number | null;
  high: number | null;
}

export interface Fit {
  events: number;
  /** Durations shorter than the dead time. */
  excluded: number;
  parameters: Record<string, Interval>;
  logLikelihood: number;
  pValue: number;
  verdict: Verdict;
  warnings: string[];
  /** Of the fitted model, in kT; null without a single rounded barrier. */
  barrierHeight: number | null;
  /** The open-boundary parabola: its height, its rate Dα, and the D that they imply between these walls. */
  openBoundary: { height: Interval; rate: Interval; diffusion: number; logLikelihood: number; pValue: number };
  checks: ModelFreeChecks;
}

/** Maps a search coordinate of order 1, which starts at 0, to a parameter. */
type Scale = (coordinate: number) => number;

const FEWEST_DURATIONS = 20;
export const FEWEST_FRAMES = 10;

/** The exact density as seen in frames: missed crossings move each wall out by 0.5826 σ. */
export function observedDistribution(spec: ModelSpec, frameTime: number | undefined): ExactDistribution {
  const model = buildModel(spec);
  if (!frameTime) return new ExactDistribution(model);
  const shift = (wall: number): number => WALL_SHIFT * Math.sqrt(2 * model.diffusion(wall) * frameTime);
  return new ExactDistribution(
    buildModel({ ...spec, from: String(model.a - shift(model.a)), to: String(model.b + shift(model.b)) }),
  );
}

/** The durations that a fit uses, sorted and less half a frame, and the time below which none can be seen. */
export function usableDurations(
  { values, frameTime = 0 }: Durations,
  deadTime = 0,
): { sorted: Float64Array; threshold: number } {
  const sorted = values
    .filter((t) => t >= deadTime * (1 - 1e-12))
    .map((t) => t - frameTime / 2)
    .sort();
  return {
    sorted,
    threshold: frameTime ? Math.max(0, Math.ceil(deadTime / frameTime - 1e-9) - 1) * frameTime : deadTime,
  };
}

export function openParabola(height: number, rate: number): Density {
  return {
    logDensity: (t) => logOpenParabola(height, rate, t),
    survival: (t) => openParabolaSurvival(height, rate, t),
  };
}

function checkRequest(spec: ModelSpec, { values, frameTime }: Durations, { free, deadTime = 0 }: FitSettings): void {
  requireCount(free.length, 1, LIMITS.freeParameters, 'The number of free parameters', 'free');
  for (const name of free) requireVariable(spec, name, 'free');
  if (new Set(free).size < free.length) throw new InputError('A free parameter is named twice.', 'free');
  if (deadTime !== 0) requirePositive(deadTime, 'The dead time', 'deadTime');
  if (frameTime !== undefined) requirePositive(frameTime, 'The frame time', 'frameTime');
  if (frameTime && values.some((t) => t < frameTime * (1 - 1e-6))) {
    throw new InputError(`Some durations are shorter than the frame time, ${frameTime}. Check its unit.`, 'frameTime');
  }
}

/** The factor on D that matches the data's mean, ignoring frames. */
function matchingFactor(spec: ModelSpec, mean: number): number {
  return new ExactDistribution(buildModel(spec)).mean / mean;
}

function scaleOf(spec: ModelSpec, name: string, mean: number): Scale {
  const logarithmic =
    (start: number): Scale =>
    (coordinate) =>
      start * Math.exp(coordinate);
  if (parameterNames(spec).includes(name)) {
    const start = spec.parameters[name];
    if (start > 0 && name === spec.diffusion) return logarithmic(start * matchingFactor(spec, mean));
    return (coordinate) => start + (Math.abs(start) || 1) * Math.sinh(coordinate);
  }
  if (name === 'D') return logarithmic((spec.diffusionFactor ?? 1) * matchingFactor(spec, mean));
  if (name !== 'from' && name !== 'to') return logarithmic(spec.temperature ?? 1);
  const { a, b } = buildModel(spec);
  return (coordinate) => wallPosition(spec, name) + ((b - a) * coordinate) / 4;
}

function estimate(
  family: Family,
  scales: Scale[],
  sorted: Float64Array,
  threshold: number,
): Optimum & { intervals: Interval[]; information: number[][]; pValue: number } {
  const scaled: Family = (coordinates) => family(coordinates.map((coordinate, i) => scales[i](coordinate)));
  const likelihood = new Likelihood(scaled, sorted, threshold);
  const start = scales.map(() => 0);
  scaled(start);
  const best = likelihood.maximise(start);
  if (best.logLikelihood === -Infinity) {
    throw new InputError(
      'The starting model gives these durations no chance at all. Check the units, or free D.',
      'free',
    );
  }
  const information = likelihood.information(best.parameters);
  const intervals = scales.map((scale, index) => {
    const [low, high] = ([-1, 1] as const).map((side) => likelihood.bound(best, information, index, side));
    return {
      value: scale(best.parameters[index]),
      low: low === null ? null : scale(low),
      high: high === null ? null : scale(high),
    };
  });
  return { ...best, intervals, information, pValue: fittedTail(scaled, best.parameters, sorted, threshold) };
}

function identifiability(free: string[], intervals: Interval[], information: number[][]): string[] {
  const open = free.filter((_, i) => intervals[i].low === null || intervals[i].high === null);
  const warnings = open.map((name) => `The data do not bound ${name} on both sides.`);
  free.forEach((name, i) => {
    free.slice(0, i).forEach((other, j) => {
      const correlation = -information[i][j] / Math.sqrt(information[i][i] * information[j][j]);
      if (Math.abs(correlation) > 0.9999 || (open.includes(name) && open.includes(other))) {
        warnings.unshift(`The data cannot tell ${other} and ${name} apart. Fix one of them.`);
      } else if (Math.abs(correlation) > 0.95) {
        warnings.push(
          `${other} and ${name} trade off (correlation ${formatNumber(correlation, 3)}). The intervals allow for it.`,
        );
      }
    });
  });
  return warnings;
}

function dataWarnings({ variation, symmetry }: ModelFreeChecks, excluded: number, frames: number): string[] {
  return [
    variation.exceedsOne && 'sd/mean is above 1, which rules out any one-dimensional diffusion.',
    symmetry?.differs && 'Forward and backward durations differ, which no one-dimensional diffusion allows.',
    excluded > 0 && `${counted(excluded, 'duration')} below the dead time left out.`,
    frames < FEWEST_FRAMES &&
      `A mean event spans only ${formatNumber(frames, 2)} frames, too few to trust the frame correction.`,
  ].filter((warning) => warning !== false && warning !== undefined);
}

export function fittedValues({ parameters }: Fit): Values {
  return Object.fromEntries(Object.entries(parameters).map(([name, { value }]) => [name, value]));
}

export function fitDurations(spec: ModelSpec, data: Durations, settings: FitSettings): Fit {
  checkRequest(spec, data, settings);
  const { free, deadTime } = settings;
  const { sorted, threshold } = usableDurations(data, deadTime);
  if (sorted.length < FEWEST_DURATIONS) {
    const found = `${sorted.length}${sorted.length < data.values.length ? ' above the dead time' : ''}`;
    throw new InputError(
      `Too few durations: a fit needs at least ${FEWEST_DURATIONS}, and there are ${found}.`,
      'data',
    );
  }
  const mean = average(sorted);
  if (!(variance(sorted) > 1e-12 * mean * mean))
    throw new InputError('All the durations are equal, so no density can be fitted.', 'data');
  const modelAt = (values: number[]): ModelSpec =>
    withValues(spec, Object.fromEntries(free.map((name, i) => [name, values[i]])));
  const scales = free.map((name) => scaleOf(spec, name, mean));
  const exact = estimate((values) => observedDistribution(modelAt(values), data.frameTime), scales, sorted, threshold);
  const openScales = [3, 2.4 / mean].map(
    (start): Scale =>
      (coordinate) =>
        start * Math.exp(coordinate),
  );
  const open = estimate(([height, rate]) => openParabola(height, rate), openScales, sorted, threshold);

  const model = buildModel(modelAt(exact.intervals.map(({ value }) => value)));
  const barrier = valueOrReason(() => singleBarrier(model));
  const [height, rate] = open.intervals;
  const checks = modelFreeChecks(data);
  const excluded = data.values.length - sorted.length;
  const judged = exact.converged && !Number.isNaN(exact.pValue);
  const ruledOut = exact.pValue < FIT_SIGNIFICANCE || checks.variation.exceedsOne;
  return {
    events: sorted.length,
    excluded,
    parameters: Object.fromEntries(free.map((name, i) => [name, exact.intervals[i]])),
    logLikelihood: exact.logLikelihood,
    pValue: exact.pValue,
    verdict: ruledOut ? 'disagrees' : judged ? 'agrees' : 'unconverged',
    warnings: [
      ...(ruledOut
        ? ['The model does not describe these durations, so its parameters and intervals mean little.']
        : []),
      ...(judged ? [] : ['The search did not settle, or the durations take too few values. Free fewer parameters.']),
      ...identifiability(free, exact.intervals, exact.information),
      ...dataWarnings(checks, excluded, mean / (data.frameTime ?? 0)),
    ],
    barrierHeight: typeof barrier === 'string' ? null : barrier.height,
    openBoundary: {
      height,
      rate,
      diffusion: (rate.value * (model.b - model.a) ** 2) / (8 * height.value),
      logLikelihood: open.logLikelihood,
      pValue: open.pValue,
    },
    checks,
  };
}
