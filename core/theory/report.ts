/** Everything that theory says of one model, as plain data. A number past the range of doubles is Infinity. */
import { InputError, valueOrReason } from '../errors.ts';
import { LIMITS, requireCount, requirePositive } from '../limits.ts';
import { linearSpace, logarithmicSpace } from '../numerics/index.ts';
import {
  accuracyMeter,
  approximate,
  APPROXIMATION_KEYS,
  DEFAULT_ORDER,
  type Accuracy,
  type ApproximationKey,
} from './approximations/index.ts';
import type { Distribution, System } from './distribution.ts';
import { ESTIMATE_KEYS, ESTIMATES, momentRatios, type EstimateKey } from './estimates.ts';
import type { ExactDistribution } from './exact.ts';
import { meanFirstPassage } from './first-passage.ts';
import { Landscape } from './landscape.ts';
import { PathIntegral, type OptimalPath } from './optimal-path.ts';
import { effectivePotentialProfile, momentProfiles, splittingProbability } from './profiles.ts';
import { spectrum } from './spectrum.ts';

export interface TheoryRequest {
  times?: number[];
  moments?: number;
  /** Moments in the reconstruction. */
  order?: number;
  /** Adds the functions of position, at this many points. */
  positions?: number;
  pathDuration?: number;
}

export interface Headline {
  mean: number;
  sd: number;
  lambda1: number;
  c1: number;
  firstPassage: number;
  estimates: Record<EstimateKey, Assessed<{ value: number; error: number }>>;
  warnings: string[];
}

/** The error of a single number is relative; `reason` says why it does not apply. */
export type Assessed<T> = T | { reason: string };

export type Accuracies = Record<ApproximationKey, Assessed<Accuracy>>;

export interface Profiles {
  x: number[];
  energy: number[];
  splitting: number[];
  /** T_n(b, x), a row for each n. */
  moments: number[][];
  effectivePotential: number[] | null;
  eigenvalues: number[];
  eigenfunctions: { x: number[]; values: number[][] };
}

export interface CurveReport extends Pick<Headline, 'mean' | 'sd' | 'lambda1'> {
  accuracy: Accuracies;
  moments: number[];
  logMoments: number[];
  momentRatios: { lambda1: number[]; c1: number[] };
  times: number[];
  density: number[];
  cdf: number[];
  approximations: Record<ApproximationKey, number[] | null>;
}

export interface TheoryReport extends Headline, CurveReport {
  profiles?: Profiles;
  optimalPath?: OptimalPath;
}

export const EIGENFUNCTIONS = 4;
const DEFAULT_TIMES = 200;
const DEFAULT_MOMENTS = 6;

function byKey<Key extends string, T>(keys: Key[], value: (key: Key) => T): Record<Key, T> {
  return Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, T>;
}

export function headline(exact: ExactDistribution): Headline {
  const firstPassage = meanFirstPassage(exact.mesh, !exact.mesh.model.reversed);
  const truth = { mean: exact.mean, lambda1: exact.lambda1, firstPassage };
  const estimates = byKey(ESTIMATE_KEYS, (key) => {
    const found = valueOrReason(() => ({ value: ESTIMATES[key].value(exact) }));
    return typeof found === 'string'
      ? { reason: found }
      : { ...found, error: found.value / truth[ESTIMATES[key].of] - 1 };
  });
  return { ...truth, sd: exact.sd, c1: Math.exp(exact.logC1), estimates, warnings: exact.warnings };
}

const UNMEASURED = 'An approximation, with no exact result to measure it against.';

export function assess(
  { projection, exact }: Pick<System, 'projection' | 'exact'>,
  order = DEFAULT_ORDER,
): { accuracy: Accuracies; curves: Record<ApproximationKey, ReturnType<typeof approximate>> } {
  requireCount(order, 0, LIMITS.reconstructionMoments, 'The order of the reconstruction', 'order');
  const meter = exact && accuracyMeter(exact);
  const curves = byKey(APPROXIMATION_KEYS, (key) => approximate(key, projection, { order }));
  const accuracy = byKey(APPROXIMATION_KEYS, (key) => {
    const curve = curves[key];
    if (typeof curve === 'string') return { reason: curve };
    return meter ? meter(curve) : { reason: UNMEASURED };
  });
  return { accuracy, curves };
}

function profiles(exact: ExactDistribution, positions: number, moments: number): Profiles {
  requireCount(positions, 2, LIMITS.times, 'The number of positions');
  const { model } = exact.mesh;
  const x = linearSpace(model.a, model.b, positions);
  const effective = valueOrReason(() => effectivePotentialProfile(exact, x));
  const { eigenvalues, eigenfunctions, x: nodes } = spectrum(exact.mesh, exact.lambda1, EIGENFUNCTIONS);
  return {
    x,
    energy: x.map((position) => model.energy(position) + model.offset),
    splitting: splittingProbability(exact, 'b', x),
    moments: momentProfiles(exact, moments, x),
    effectivePotential: typeof effective === 'string' ? null : effective,
    eigenvalues: eigenvalues.with(0, exact.lambda1),
    eigenfunctions: { x: nodes, values: eigenfunctions },
  };
}

/** What every exact solution gives. */
export function curveReport(projection: ExactDistribution, exact: Distribution, request: TheoryRequest): CurveReport {
  const { moments = DEFAULT_MOMENTS } = request;
  requireCount(moments, 1, LIMITS.moments, 'The number of moments');
  const times = request.times ?? logarithmicSpace(exact.quantile(1e-6), exact.quantile(1 - 1e-6), DEFAULT_TIMES);
  requireCount(times.length, 1, LIMITS.times, 'The number of times');
  const negative = times.find((t) => !(t >= 0 && t < Infinity));
  if (negative !== undefined) throw new InputError(`Times cannot be negative or infinite, but one is ${negative}.`);
  const { curves, accuracy } = assess({ projection, exact }, request.order);
  const logMoments = exact.logMoments(moments);
  return {
    mean: exact.mean,
    sd: exact.sd,
    lambda1: exact.lambda1,
    moments: logMoments.map(Math.exp),
    logMoments,
    momentRatios: momentRatios(exact, moments),
    times,
    density: times.map((t) => exact.density(t)),
    cdf: times.map((t) => exact.cdf(t)),
    approximations: byKey(APPROXIMATION_KEYS, (key) => {
      const curve = curves[key];
      return typeof curve === 'string' ? null : times.map((t) => curve(t || Number.MIN_VALUE ** 0.25));
    }),
    accuracy,
  };
}

/** Of one overdamped coordinate, for which the paper has more to say. */
export function theoryReport(exact: ExactDistribution, request: TheoryRequest): TheoryReport {
  const { moments = DEFAULT_MOMENTS, pathDuration, positions } = request;
  if (pathDuration !== undefined) requirePositive(pathDuration, 'The duration of the optimal path');
  return {
    ...headline(exact),
    ...curveReport(exact, exact, request),
    profiles: positions === undefined ? undefined : profiles(exact, positions, moments),
    optimalPath:
      pathDuration === undefined ? undefined : new PathIntegral(new Landscape(exact.mesh)).path(pathDuration),
  };
}
