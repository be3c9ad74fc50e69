import { valueOrReason } from '../../errors.ts';
import type { DynamicsKind, RealFunction } from '../../model/index.ts';
import { extent, logarithmicSpace } from '../../numerics/index.ts';
import type { ExactDistribution } from '../exact.ts';
import type { Approximation, ApproximationOptions } from './approximation.ts';
import { eigenSeries, imageSeries } from './linear.ts';
import { longTime } from './long-time.ts';
import { memoryParabola } from './memory-parabola.ts';
import type { Distribution } from '../distribution.ts';
import { parabola, parabolaTail } from './parabola.ts';
import { reconstruction } from './reconstruction.ts';
import { semiclassical } from './semiclassical.ts';
import { shortTime } from './short-time.ts';

/** The keys are part of the JSON output. */
export const APPROXIMATIONS = {
  parabola,
  reconstruction,
  shortTime,
  longTime,
  parabolaTail,
  semiclassical,
  eigenSeries,
  imageSeries,
  memoryParabola,
} satisfies Record<string, Approximation>;

export type ApproximationKey = keyof typeof APPROXIMATIONS;
export const APPROXIMATION_KEYS = Object.keys(APPROXIMATIONS) as ApproximationKey[];
export const DEFAULT_ORDER = 5;

export interface Accuracy {
  /** The largest difference from the exact density, over the exact density's peak. */
  error: number;
  /** The longest span of times in which it is within 5% of the exact density, cut to the span examined. */
  within: [number, number] | null;
}

/** The approximations that are meant for a kind of dynamics. */
export function approximationsFor(kind: DynamicsKind): ApproximationKey[] {
  if (kind === 'plane') return [];
  return APPROXIMATION_KEYS.filter((key) => (APPROXIMATIONS[key].holdsFor === 'friction') === (kind !== 'overdamped'));
}

/** The curve, or why it does not apply. */
export function approximate(
  key: ApproximationKey,
  projection: ExactDistribution,
  options: ApproximationOptions,
): RealFunction | string {
  if (!approximationsFor(projection.mesh.model.dynamics?.kind ?? 'overdamped').includes(key))
    return `It holds only for ${APPROXIMATIONS[key].holdsFor ? 'memory or inertia' : 'one overdamped coordinate'}.`;
  return valueOrReason(() => APPROXIMATIONS[key].curve(projection, options));
}

/** Compares curves with the exact density from its 10⁻¹² quantile to its 1 − 10⁻⁶ quantile. */
export function accuracyMeter(exact: Distribution): (curve: RealFunction) => Accuracy {
  const times = logarithmicSpace(exact.quantile(1e-12), exact.quantile(1 - 1e-6), 120);
  const density = times.map((t) => exact.density(t));
  const peak = extent(density)[1];
  return (curve) => {
    const misses = times.map((t, i) => Math.abs(curve(t) - density[i]));
    let start = 0;
    let best = [0, 0];
    misses.forEach((miss, i) => {
      if (!(miss <= 0.05 * density[i])) start = i + 1;
      else if (i - start > best[1] - best[0]) best = [start, i];
    });
    const largest = extent(misses)[1];
    return {
      error: largest < 0 ? NaN : largest / peak,
      within: best[1] - best[0] > 3 ? [times[best[0]], times[best[1]]] : null,
    };
  };
}
