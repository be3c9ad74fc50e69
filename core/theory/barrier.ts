/** The height and curvature of a single barrier, as the parabolic formulas need them. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import type { Model, RealFunction } from '../model/index.ts';
import { extent, findPeak, leastSquares, linearSpace } from '../numerics/index.ts';

export interface Summit {
  x: number;
  /** The magnitude of U″. */
  curvature: number;
  /** f‴ and f⁗; only for formulas. */
  higher?: [number, number];
}

export interface Barrier extends Summit {
  /** Above the lowest point on each side, averaged over the two sides. */
  height: number;
  /** D times the curvature. */
  rate: number;
}

/** A bump on the flank counts as a second barrier beyond this height, in kT. */
const HIGHEST_BUMP = 0.5;
const SAMPLES = 1025;

/** A parabola through the rows within 1 kT of the top, since an interpolant's own curvature is noise. */
function fittedSummit(f: RealFunction, x: number, knots: number[]): Summit | undefined {
  const centre = Math.max(
    0,
    knots.findIndex((knot) => knot >= x),
  );
  let first = Math.max(0, centre - 1);
  let last = Math.min(knots.length - 1, centre + 1);
  while (first > 0 && Math.abs(f(x) - f(knots[first - 1])) < 1) first--;
  while (last < knots.length - 1 && Math.abs(f(x) - f(knots[last + 1])) < 1) last++;
  const rows = knots.slice(first, last + 1);
  if (rows.length < 3) return undefined;
  const span = knots[last] - knots[first];
  const powers = [0, 1, 2].map((power) => rows.map((row) => ((row - x) / span) ** power));
  const curvature = (-2 * leastSquares(powers, rows.map(f))[2]) / span ** 2;
  return curvature > 0 ? { x, curvature } : undefined;
}

/** The maximum of f near the middle of three points, or undefined if it is sharp or flat there. */
export function summitBetween(f: RealFunction, from: number, to: number, knots: number[]): Summit | undefined {
  const x = findPeak(f, from, to);
  if (knots.length) return fittedSummit(f, x, knots);
  const h = 2 * (to - from);
  const [farLeft, left, right, farRight] = [-2, -1, 1, 2].map((k) => f(x + k * h) - f(x));
  const near = -(left + right) / h ** 2;
  const far = -(farLeft + farRight) / (4 * h ** 2);
  if (!(near > 0 && Math.abs(far / near - 1) < 0.1)) return undefined;
  const third = (farRight - 2 * right + 2 * left - farLeft) / (2 * h ** 3);
  return { x, curvature: (4 * near - far) / 3, higher: [third, (12 * (near - far)) / (3 * h ** 2)] };
}

/** How far the most prominent bump between two samples stands above the ground on both of its sides. */
function highestBump(energy: number[], first: number, last: number): number {
  let highest = 0;
  let left = first;
  let right = last;
  let lowestLeft = energy[left];
  let lowestRight = energy[right];
  // The side whose ground is higher decides, so that it can move on without knowing the rest.
  while (left < right) {
    if (lowestLeft >= lowestRight) {
      lowestLeft = Math.min(lowestLeft, energy[++left]);
      highest = Math.max(highest, energy[left] - lowestLeft);
    } else {
      lowestRight = Math.min(lowestRight, energy[--right]);
      highest = Math.max(highest, energy[right] - lowestRight);
    }
  }
  return highest;
}

function findBarrier(model: Model): Barrier {
  const x = linearSpace(model.a, model.b, SAMPLES);
  const energy = x.map(model.energy);
  const top = energy.indexOf(extent(energy)[1]);
  if (top === 0 || top === SAMPLES - 1) throw new InputError('There is no barrier top between the walls.');
  if (Math.max(highestBump(energy, 0, top), highestBump(energy, top, SAMPLES - 1)) > HIGHEST_BUMP) {
    throw new InputError('There is more than one barrier between the walls.');
  }
  const summit = summitBetween(model.energy, x[top - 1], x[top + 1], model.knots);
  if (!summit)
    throw new InputError(`The barrier top at x = ${plainNumber(x[top], 4)} is sharp or flat: it has no curvature.`);
  const height = model.energy(summit.x) - (extent(energy.slice(0, top + 1))[0] + extent(energy.slice(top))[0]) / 2;
  return { ...summit, height, rate: model.diffusion(summit.x) * summit.curvature };
}

const known = new WeakMap<Model, Barrier>();

/** Throws an InputError, with the reason, for a model that has no single rounded barrier. */
export function singleBarrier(model: Model): Barrier {
  const barrier = known.get(model) ?? findBarrier(model);
  known.set(model, barrier);
  return barrier;
}
