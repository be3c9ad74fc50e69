/** A formula with free parameters, as a family of landscapes. */
import { InputError } from '../../errors.ts';
import { buildModel, parameterNames, withValues, type ModelSpec, type Values } from '../../model/index.ts';
import { clamp } from '../../numerics/index.ts';
import { meaningOf, type Blocks } from '../fitting/blocks.ts';
import type { Domain } from './domain.ts';
import type { Candidate, Family, Landscape, Range } from './landscape.ts';
import { unscaled, type Units } from './units.ts';

/** A formula to fit, in the data's units. */
export interface Formula {
  spec: ModelSpec;
  free: string[];
}

/** Where a formula has no finite value, x cannot go and does not move. */
const FORBIDDEN = { energy: 1e6, diffusion: 1e-12 };
/** In changes that move the landscape by 1 kT. */
const STRIDE = 1.5;

/** Whether a free name is the factor on D, which is fitted by its logarithm. */
export function isDiffusionFactor(spec: ModelSpec, name: string): boolean {
  return name === 'D' && !parameterNames(spec).includes(name);
}

/** The free parameters, in the user's own units. */
export function formulaValues(blocks: Blocks): Values {
  return meaningOf(blocks, 'formula');
}

/** The model in scaled positions and frames. */
export function scaledLandscape(spec: ModelSpec, units: Units, domain: Domain): Landscape {
  const model = buildModel(spec);
  const [first, last] = model.domain;
  const place = (x: number): number => unscaled(units, domain.near(x, 0));
  return {
    energy(x) {
      const at = place(x);
      const energy = at >= first && at <= last ? model.energy(at) : NaN;
      return Number.isFinite(energy) ? energy : FORBIDDEN.energy;
    },
    diffusion(x) {
      const diffusion = (model.diffusion(clamp(place(x), first, last)) * units.frameTime) / units.scale ** 2;
      return diffusion > FORBIDDEN.diffusion && diffusion < Infinity ? diffusion : FORBIDDEN.diffusion;
    },
  };
}

/** Each parameter is its starting value plus a number of its `steps`. */
export function formulaCandidate(
  { spec, free }: Formula,
  start: number[],
  steps: number[],
  range: Range,
  toLandscape: (spec: ModelSpec) => Landscape,
): Candidate {
  const logarithmic = free.map((name) => isDiffusionFactor(spec, name));
  const transform = (values: number[]): Values =>
    Object.fromEntries(
      free.map((name, i) => {
        const change = values[i] * steps[i];
        return [name, logarithmic[i] ? start[i] * Math.exp(change / start[i]) : start[i] + change];
      }),
    );
  const family: Family = {
    range,
    landscape(blocks) {
      try {
        return toLandscape(withValues(spec, formulaValues(blocks)));
      } catch (error) {
        // Values that make no model give a landscape that fits nothing, and so the fit steps back.
        if (error instanceof InputError) return { energy: () => 0, diffusion: () => FORBIDDEN.diffusion };
        throw error;
      }
    },
    over: (other, blocks) => ({ family: { ...family, range: other }, blocks }),
  };
  return { family, blocks: { formula: { values: free.map(() => 0), transform, stride: STRIDE } } };
}
