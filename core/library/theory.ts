import { ModelSystem } from '../dynamics/index.ts';
import { InputError } from '../errors.ts';
import type { Distribution } from '../theory/index.ts';
import { specOf, type Model } from './model.ts';
import { reworded } from './refusals.ts';

/** The exact distribution of transition path times, in the model's units. */
export interface Theory {
  mean: number;
  sd: number;
  /** The decay rate of the tail. */
  lambda1: number;
  density(t: number): number;
  cdf(t: number): number;
  /** The time below which the share p of durations lies. */
  quantile(p: number): number;
  /** With two coordinates or memory: what one overdamped coordinate with the same free energy and D would give. */
  projection?: { mean: number };
  warnings: string[];
}

function checkedTime(t: number): number {
  if (typeof t !== 'number' || !(t >= 0)) throw new InputError(`A time must be a number from 0 up, not ${t}.`, 't');
  return t;
}

function quantileOf(exact: Distribution, p: number): number {
  if (typeof p !== 'number' || !(p >= 0 && p <= 1))
    throw new InputError(`A probability must be from 0 to 1, not ${p}.`, 'p');
  if (p === 0) return 0;
  return p === 1 ? Infinity : exact.quantile(p);
}

export function theory(model: Model): Theory {
  try {
    const system = new ModelSystem(specOf(model));
    const exact = system.requireExact();
    return {
      mean: exact.mean,
      sd: exact.sd,
      lambda1: exact.lambda1,
      density: (t) => (checkedTime(t) === Infinity ? 0 : exact.density(t)),
      cdf: (t) => (checkedTime(t) === Infinity ? 1 : exact.cdf(t)),
      quantile: (p) => quantileOf(exact, p),
      projection: system.isProjected ? { mean: system.projection.mean } : undefined,
      warnings: system.warnings,
    };
  } catch (error) {
    throw reworded(error);
  }
}
