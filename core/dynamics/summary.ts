/** The headline numbers of any model, whatever its dynamics, and the committor of two coordinates. */
import { InputError } from '../errors.ts';
import { LIMITS, requireCount } from '../limits.ts';
import { linearSpace } from '../numerics/index.ts';
import type { ModelSystem } from './system.ts';

export interface Summary {
  /** `error` is the solver's estimate of the relative error. */
  exact: { mean: number; sd: number; lambda1: number; error?: number } | null;
  /** Why there is no exact result. */
  reason?: string;
  /** What one overdamped coordinate with the same free energy and D would give. */
  projection: { mean: number; sd: number };
  warnings: string[];
}

export function summaryOf({ solution, projection: { mean, sd }, warnings }: ModelSystem): Summary {
  const projection = { mean, sd };
  if (typeof solution === 'string') return { exact: null, reason: solution, projection, warnings };
  const exact = { mean: solution.mean, sd: solution.sd, lambda1: solution.lambda1, error: solution.error };
  return { exact, projection, warnings };
}

/** The chance of reaching the wall `to` first. `values[i][j]` is at x[i] and y[j]. */
export function committorGrid(system: ModelSystem, points: number): { x: number[]; y: number[]; values: number[][] } {
  const { dynamics: plane, reversed } = system.model;
  if (plane?.kind !== 'plane')
    throw new InputError('With memory, position alone does not fix the committor.', 'positions');
  requireCount(points, 2, LIMITS.committorPoints, 'The number of positions along each coordinate', 'positions');
  const exact = system.requireExact();
  const x = linearSpace(plane.a, plane.b, points);
  const y = linearSpace(...plane.yRange, points);
  const at = (across: number, along: number): number => {
    const towardsB = exact.committor?.(across, along) ?? NaN;
    return reversed ? 1 - towardsB : towardsB;
  };
  return { x, y, values: x.map((across) => y.map((along) => at(across, along))) };
}
