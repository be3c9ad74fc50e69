/** The headline numbers of any model, whatever its dynamics. */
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

export function summaryOf({ solution, projection: { mean, sd } }: ModelSystem): Summary {
  const projection = { mean, sd };
  if (typeof solution === 'string') return { exact: null, reason: solution, projection, warnings: [] };
  const exact = { mean: solution.mean, sd: solution.sd, lambda1: solution.lambda1, error: solution.error };
  return { exact, projection, warnings: solution.warnings ?? [] };
}
