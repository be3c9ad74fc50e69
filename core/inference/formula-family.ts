/** A formula with free parameters, as a family of landscapes. */
import { InputError } from '../errors.ts';
import { buildModel, parameterNames, withValues, type ModelSpec, type Values } from '../model/index.ts';
import { clamp } from '../numerics/index.ts';
import type { Family, Landscape, Range } from './landscape.ts';
import { unscaled, type Scaling } from './scaling.ts';
import type { FormulaRequest } from './settings.ts';

export interface FormulaFamily extends Family {
  /** The free parameters in the user's own units. */
  values(parameters: number[]): Values;
}

/** Where a formula has no finite value, x cannot go. */
const FORBIDDEN = 1e6;
const STILL = 1e-12;
const STRIDE = 1.5;

/** Whether a free name is the factor on D, which is fitted by its logarithm. */
export function isDiffusionFactor(spec: ModelSpec, name: string): boolean {
  return name === 'D' && !parameterNames(spec).includes(name);
}

/** The model in scaled positions and frames. */
export function scaledLandscape(spec: ModelSpec, scaling: Scaling, frameTime: number): Landscape {
  const model = buildModel(spec);
  const [first, last] = model.domain;
  const place = (x: number): number => unscaled(scaling, scaling.ring ? x - Math.round(x) : x);
  return {
    energy(x) {
      const at = place(x);
      const energy = at >= first && at <= last ? model.energy(at) : NaN;
      return Number.isFinite(energy) ? energy : FORBIDDEN;
    },
    diffusion(x) {
      const diffusion = (model.diffusion(clamp(place(x), first, last)) * frameTime) / scaling.scale ** 2;
      return diffusion > STILL && diffusion < Infinity ? diffusion : STILL;
    },
  };
}

/** Each parameter is its starting value plus a number of its `units`. */
export function formulaFamily(
  { spec, free }: FormulaRequest,
  start: number[],
  units: number[],
  range: Range,
  toLandscape: (spec: ModelSpec) => Landscape,
): FormulaFamily {
  const logarithmic = free.map((name) => isDiffusionFactor(spec, name));
  const values = (parameters: number[]): Values =>
    Object.fromEntries(
      free.map((name, i) => {
        const change = parameters[i] * units[i];
        return [name, logarithmic[i] ? start[i] * Math.exp(change / start[i]) : start[i] + change];
      }),
    );
  const family: FormulaFamily = {
    range,
    values,
    landscape(parameters) {
      try {
        return toLandscape(withValues(spec, values(parameters)));
      } catch (error) {
        // Values that make no model give a landscape that fits nothing, and so the fit steps back.
        if (error instanceof InputError) return { energy: () => 0, diffusion: () => STILL };
        throw error;
      }
    },
    strides: free.map(() => STRIDE),
    roughness: [],
    over: (other, parameters) => ({ family: { ...family, range: other }, parameters }),
  };
  return family;
}

export function isFormula(family: Family): family is FormulaFamily {
  return 'values' in family;
}
