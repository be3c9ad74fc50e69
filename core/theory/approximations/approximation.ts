import type { RealFunction } from '../../model/index.ts';
import type { ExactDistribution } from '../exact.ts';

export interface ApproximationOptions {
  /** How many moments the reconstruction uses. */
  order: number;
}

export interface Approximation {
  title: string;
  /** In TeX. */
  formula: string;
  about: string;
  /** Set for a curve of memory and inertia. The others are of one overdamped coordinate. */
  holdsFor?: 'friction';
  /** From the model's projection: ρ_b(t) in the model's units, NaN at times where it has no value. Throws an InputError where it does not apply. */
  curve(exact: ExactDistribution, options: ApproximationOptions): RealFunction;
}
