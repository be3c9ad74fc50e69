/** A free-form landscape: cubic B-splines on even knots for U and, if it may vary, for ln D. */
import type { RealFunction } from '../model/index.ts';
import { clamp, linearSpace } from '../numerics/index.ts';
import type { Family, Landscape, Range } from './landscape.ts';
import { addOuter, Cholesky, zeros } from './matrix.ts';

const ENERGY_TERMS = 27;
const DIFFUSION_TERMS = 13;
const ENERGY_STRIDE = 5;
const LOG_DIFFUSION_STRIDE = 0.5;

export interface FreeFormShape {
  smoothDiffusion: boolean;
  /** Whether the range is one period of a ring. */
  periodic: boolean;
}

/** Beyond the range, a spline that is not periodic goes on as a straight line. One coefficient makes a constant. */
function spline(coefficients: number[], [low, high]: Range, periodic: boolean): RealFunction {
  const count = coefficients.length;
  if (count === 1) return () => coefficients[0];
  const cells = periodic ? count : count - 3;
  return (x) => {
    const share = (x - low) / (high - low);
    const place = cells * (periodic ? share - Math.floor(share) : share);
    const cell = clamp(Math.floor(place), 0, cells - 1);
    const t = clamp(place - cell, 0, 1);
    const s = 1 - t;
    const a = coefficients[cell];
    const b = coefficients[(cell + 1) % count];
    const c = coefficients[(cell + 2) % count];
    const d = coefficients[(cell + 3) % count];
    const inside = (a * s ** 3 + b * (4 - 3 * t * t * (2 - t)) + c * (4 - 3 * s * s * (2 - s)) + d * t ** 3) / 6;
    const beyond = place - cell - t;
    return inside + (beyond * (beyond < 0 ? c - a : d - b)) / 2;
  };
}

/** The coefficients of the spline closest to a function, by least squares. */
function project(target: RealFunction, count: number, range: Range, periodic: boolean): number[] {
  const blank = new Array<number>(count).fill(0);
  const basis = blank.map((_, index) => spline(blank.with(index, 1), range, periodic));
  const normal = zeros(count);
  const right = [...blank];
  for (const x of linearSpace(range[0], range[1], 8 * count)) {
    const row = basis.map((term) => term(x));
    const value = target(x);
    addOuter(normal, row);
    row.forEach((weight, index) => (right[index] += weight * value));
  }
  return new Cholesky(normal).solve(right);
}

/** The free-form family over a range, and its member closest to a landscape. */
export function freeForm(
  shape: FreeFormShape,
  range: Range,
  target: Landscape,
): { family: Family; parameters: number[] } {
  const { smoothDiffusion, periodic } = shape;
  const diffusionTerms = smoothDiffusion ? DIFFUSION_TERMS : 1;
  const energy = project(target.energy, ENERGY_TERMS, range, periodic);
  const diffusion = project((x) => Math.log(target.diffusion(x)), diffusionTerms, range, periodic);
  const family: Family = {
    range,
    landscape(parameters) {
      const logDiffusion = spline(parameters.slice(ENERGY_TERMS), range, periodic);
      return {
        energy: spline(parameters.slice(0, ENERGY_TERMS), range, periodic),
        diffusion: (x) => Math.exp(logDiffusion(x)),
      };
    },
    strides: [...energy.map(() => ENERGY_STRIDE), ...diffusion.map(() => LOG_DIFFUSION_STRIDE)],
    roughness: [
      { first: 0, count: ENERGY_TERMS, order: 3, periodic },
      ...(smoothDiffusion ? [{ first: ENERGY_TERMS, count: DIFFUSION_TERMS, order: 2, periodic }] : []),
    ],
    over: (other, parameters) => freeForm(shape, other, family.landscape(parameters)),
  };
  return { family, parameters: [...energy, ...diffusion] };
}
