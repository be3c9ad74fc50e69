/** Fits a model's exact density to measured durations, with the open-boundary formula beside it. */
import { InputError, valueOrReason } from '../errors.ts';
import { LIMITS, requireCount, requirePositive } from '../limits.ts';
import {
  buildModel,
  dynamicsKind,
  parameterNames,
  requireVariable,
  withValues,
  type Model,
  type ModelSpec,
  type Values,
} from '../model/index.ts';
import { average, variance } from '../numerics/index.ts';
import { logOpenParabola, openParabolaSurvival, singleBarrier } from '../theory/index.ts';
import type { Verdict } from './comparison.ts';
import {
  bestFit,
  derivedInterval,
  estimate,
  logarithmic,
  scaleOf,
  type Estimation,
  type Interval,
  type Search,
} from './fit-search.ts';
import {
  dataWarnings,
  frameWarnings,
  identifiability,
  instrumentWarnings,
  outlierWarning,
  wallWarnings,
} from './fit-warnings.ts';
import { FINE, THRIFTY, type Density } from './likelihood.ts';
import { FIT_SIGNIFICANCE, modelFreeChecks, type Durations, type ModelFreeChecks } from './model-free.ts';
import { exactDistribution, observedDistribution, usableDurations, type UsableDurations } from './observed.ts';
import { findOutliers } from './outliers.ts';

export interface FitSettings {
  free: string[];
  deadTime?: number;
}

export interface FitEstimates {
  parameters: Record<string, Interval>;
  /** The fitted model's mean duration, free of the frames and the dead time. Format-1 projects lack it. */
  mean?: Interval;
  pValue: number;
}

export interface Fit extends FitEstimates {
  events: number;
  /** Durations shorter than the dead time. */
  excluded: number;
  logLikelihood: number;
  verdict: Verdict;
  warnings: string[];
  /** Where outliers or glitches move the result: those durations, and the fit to the others. */
  withoutOutliers?: (FitEstimates & { outliers: number[] }) | null;
  /** Of the fitted model, in kT; null without a single rounded barrier. */
  barrierHeight: number | null;
  /** The open-boundary parabola: its height, its rate Dα, and the D that they imply between these walls. */
  openBoundary: { height: Interval; rate: Interval; diffusion: number; logLikelihood: number; pValue: number };
  checks: ModelFreeChecks;
}

const FEWEST_DURATIONS = 20;
/** In standard errors. */
const NOTICEABLE_SHIFT = 0.5;
const KEPT_DENSITIES = 24;

export function openParabola(height: number, rate: number): Density {
  return {
    logDensity: (t) => logOpenParabola(height, rate, t),
    survival: (t) => openParabolaSurvival(height, rate, t),
  };
}

export function fittedValues({ parameters }: FitEstimates): Values {
  return Object.fromEntries(Object.entries(parameters).map(([name, { value }]) => [name, value]));
}

function checkRequest(spec: ModelSpec, { values, frameTime }: Durations, { free, deadTime = 0 }: FitSettings): void {
  requireCount(free.length, 1, LIMITS.freeParameters, 'The number of free parameters', 'free');
  if (free.includes('inertia') && !parameterNames(spec).includes('inertia'))
    throw new InputError('The inertia cannot be fitted, since a model that has it has no exact density.', 'free');
  for (const name of free) requireVariable(spec, name, 'free');
  if (new Set(free).size < free.length) throw new InputError('A free parameter is named twice.', 'free');
  if (deadTime !== 0) requirePositive(deadTime, 'The dead time', 'deadTime');
  if (frameTime !== undefined) requirePositive(frameTime, 'The frame time', 'frameTime');
  if (frameTime && values.some((t) => t < frameTime * (1 - 1e-6))) {
    throw new InputError(`Some durations are shorter than the frame time, ${frameTime}. Check its unit.`, 'frameTime');
  }
}

function checkDurations({ sorted }: UsableDurations, given: number): void {
  if (sorted.length < FEWEST_DURATIONS) {
    const found = `${sorted.length}${sorted.length < given ? ' above the dead time' : ''}`;
    throw new InputError(
      `Too few durations: a fit needs at least ${FEWEST_DURATIONS}, and there are ${found}.`,
      'data',
    );
  }
  if (!(variance(sorted) > 1e-12 * average(sorted) ** 2))
    throw new InputError('All the durations are equal, so no density can be fitted.', 'data');
}

/** The search for a model's free parameters. It keeps its latest densities, since it comes back to them. */
function modelSearch(
  spec: ModelSpec,
  free: string[],
  { sorted, frameTime }: UsableDurations,
): Search & { modelAt(coordinates: number[]): ModelSpec } {
  const scales = free.map((name) => scaleOf(spec, name, average(sorted)));
  const modelAt = (coordinates: number[]): ModelSpec =>
    withValues(spec, Object.fromEntries(free.map((name, i) => [name, scales[i](coordinates[i])])));
  const recent = new Map<string, Density>();
  const family = (coordinates: number[]): Density => {
    const key = coordinates.join();
    const density = recent.get(key) ?? observedDistribution(modelAt(coordinates), frameTime);
    recent.delete(key);
    recent.set(key, density);
    if (recent.size > KEPT_DENSITIES) recent.delete([...recent.keys()][0]);
    return density;
  };
  return { family, scales, modelAt, precision: dynamicsKind(spec) === 'overdamped' ? FINE : THRIFTY };
}

function openBoundaryFit(usable: UsableDurations, { a, b }: Model): Fit['openBoundary'] {
  const scales = [logarithmic(3), logarithmic(2.4 / average(usable.sorted))];
  const family = ([height, rate]: number[]): Density => openParabola(scales[0](height), scales[1](rate));
  const search = { family, scales, precision: FINE };
  const { intervals, logLikelihood, pValue } = estimate(search, usable, bestFit(search, usable));
  const [height, rate] = intervals;
  return { height, rate, diffusion: (rate.value * (b - a) ** 2) / (8 * height.value), logLikelihood, pValue };
}

/** Whether a parameter of the fit to all the durations lies noticeably off the fit without the outliers. */
function isMoved(all: Estimation, without: Estimation): boolean {
  return without.intervals.some(({ value, low, high }, index) => {
    const shift = all.intervals[index].value - value;
    const end = shift > 0 ? high : low;
    return end !== null && Math.abs(shift) > (NOTICEABLE_SHIFT * Math.abs(end - value)) / 2;
  });
}

export function fitDurations(
  spec: ModelSpec,
  data: Durations,
  settings: FitSettings,
  report?: (stage: string, done: number, total: number) => void,
): Fit {
  checkRequest(spec, data, settings);
  const { free, deadTime } = settings;
  const usable = usableDurations(data, deadTime);
  checkDurations(usable, data.values.length);
  const search = modelSearch(spec, free, usable);
  const progress = (stage: string) => (ends: number) => report?.(stage, ends, 2 * free.length);
  const estimatesOf = (found: Estimation): FitEstimates => ({
    parameters: Object.fromEntries(free.map((name, i) => [name, found.intervals[i]])),
    mean: derivedInterval(
      (coordinates) => exactDistribution(search.modelAt(coordinates)).mean,
      found,
      search.precision,
    ),
    pValue: found.pValue,
  });
  report?.('Searching', 0, 1);
  const exact = estimate(search, usable, bestFit(search, usable), progress('Finding the intervals'));
  const outliers = findOutliers(search, usable, exact);
  const rest = outliers && estimate(search, outliers.rest, outliers.best, progress('Fitting without outliers'));
  const without = rest && isMoved(exact, rest) ? estimatesOf(rest) : undefined;

  const model = buildModel(search.modelAt(exact.parameters));
  const barrier = valueOrReason(() => singleBarrier(model));
  const checks = modelFreeChecks(data);
  const excluded = data.values.length - usable.sorted.length;
  const judged = exact.converged && !Number.isNaN(exact.pValue);
  const ruledOut = exact.pValue < FIT_SIGNIFICANCE || (checks.variation.exceedsOne && !model.dynamics);
  return {
    events: usable.sorted.length,
    excluded,
    ...estimatesOf(exact),
    logLikelihood: exact.logLikelihood,
    verdict: ruledOut ? 'disagrees' : judged ? 'agrees' : 'unconverged',
    warnings: [
      ...instrumentWarnings(data),
      ...(outliers && without ? [outlierWarning(outliers, without.parameters)] : []),
      ...(ruledOut
        ? ['The model does not describe these durations, so its parameters and intervals mean little.']
        : []),
      ...(judged ? [] : ['The search did not settle, or the durations take too few values. Free fewer parameters.']),
      ...wallWarnings(data, model, spec.lengthUnit),
      ...identifiability(free, exact),
      ...dataWarnings(checks, excluded, model),
      ...frameWarnings(average(usable.sorted), usable.frameTime, model),
    ],
    withoutOutliers: outliers && without ? { outliers: [...outliers.short, ...outliers.long], ...without } : null,
    barrierHeight: typeof barrier === 'string' ? null : barrier.height,
    openBoundary: openBoundaryFit(usable, model),
    checks,
  };
}
