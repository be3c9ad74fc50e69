/** One point of a sweep: its theory, and the plan of its run. */
import { ModelSystem, planFor } from '../dynamics/index.ts';
import { valueOrReason } from '../errors.ts';
import { withValues, type ModelSpec, type Values } from '../model/index.ts';
import { extent, logarithmicSpace } from '../numerics/index.ts';
import type { RunPlan, RunSettings } from '../sampling/index.ts';
import type { Comparison } from '../statistics/index.ts';
import {
  headline,
  logOpenParabola,
  singleBarrier,
  type Barrier,
  type EstimateKey,
  type ExactDistribution,
} from '../theory/index.ts';
import { pointSettings } from './grid.ts';
import { spokenName } from './spoken-name.ts';

/** An optional number is absent where it does not apply. */
export interface PointTheory extends Partial<Record<EstimateKey, number>> {
  mean: number;
  sd: number;
  lambda1: number;
  firstPassage?: number;
  /** Of a model with more than one overdamped coordinate: what that one alone would give. */
  projection?: { mean: number };
  /** The solver's estimate of its relative error, and what it has to say. */
  error?: number;
  warnings?: string[];
  /** Of a single barrier: its height, αW² for walls 2W apart, Dα, and the open-boundary curve's error. */
  height?: number;
  curvature?: number;
  rate?: number;
  parabolaError?: number;
}

export interface PreparedPoint {
  exact?: PointTheory;
  plan?: RunPlan;
  /** Why the point failed. Its theory may still be there. */
  reason?: string;
}

export interface SweepPoint {
  parameters: Values;
  status: 'pending' | 'done' | 'failed';
  exact: PointTheory | null;
  simulated: Comparison | null;
  reason: string | null;
  runId: number | null;
}

export function pointName(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${spokenName(name)} = ${value}`)
    .join(', ');
}

/** The largest miss over the exact peak, on times that cover the bulk of the exact density. */
function parabolaError(exact: ExactDistribution, { height, rate }: Barrier): number {
  const spread = exact.sd / exact.mean;
  const times = logarithmicSpace(exact.mean * Math.exp(-3 * spread), exact.mean * (1 + spread), 48);
  const density = times.map((t) => exact.density(t));
  const fine = logarithmicSpace(times[0] / 8, times[0], 48).map(
    (t) => Math.exp(logOpenParabola(height, rate, t)) - density[0],
  );
  const misses = times.map((t, i) => Math.abs(Math.exp(logOpenParabola(height, rate, t)) - density[i]));
  return extent([...misses, ...fine])[1] / extent(density)[1];
}

function overdampedTheory(exact: ExactDistribution): PointTheory {
  const { firstPassage, estimates, warnings } = headline(exact);
  const theory: PointTheory = { mean: exact.mean, sd: exact.sd, lambda1: exact.lambda1, firstPassage };
  if (warnings.length) theory.warnings = warnings;
  for (const [key, estimate] of Object.entries(estimates))
    if ('value' in estimate) theory[key as EstimateKey] = estimate.value;
  const { model } = exact.mesh;
  const barrier = valueOrReason(() => singleBarrier(model));
  if (typeof barrier === 'string') return theory;
  const curvature = (barrier.curvature * (model.b - model.a) ** 2) / 4;
  return {
    ...theory,
    height: barrier.height,
    curvature,
    rate: barrier.rate,
    parabolaError: parabolaError(exact, barrier),
  };
}

function pointTheory(system: ModelSystem): PointTheory {
  if (!system.isProjected) return overdampedTheory(system.projection);
  const { mean, sd, lambda1, error } = system.requireExact();
  return { mean, sd, lambda1, error, warnings: system.warnings, projection: { mean: system.projection.mean } };
}

/** A model with no exact solution gives a plan alone. */
export function preparePoint(spec: ModelSpec, settings: RunSettings | null, values: Values): PreparedPoint {
  const point: PreparedPoint = {};
  const outcome = valueOrReason(() => {
    const system = new ModelSystem(withValues(spec, values));
    if (system.exact || !settings) point.exact = pointTheory(system);
    if (settings) point.plan = planFor(system, pointSettings(settings, values));
    return point;
  });
  return typeof outcome === 'string' ? { ...point, reason: outcome } : point;
}
