/** A first look at U(x, y) on an even grid, which finds the pass between the walls and features that nodes may miss. */
import { InputError } from '../../errors.ts';
import { plainNumber } from '../../format.ts';
import type { Plane } from '../../model/index.ts';
import { clamp } from '../../numerics/index.ts';

export interface Survey {
  x: number[];
  y: number[];
  /** y varies fastest. */
  energies: Float64Array;
  /** The least energy that a route from one wall to the other must climb to. */
  pass: number;
}

const FEWEST_POINTS = 128;
const MOST_POINTS = 400;

/** U at a point. It may be +∞, where nothing can go. */
export function energyAt(plane: Plane, x: number, y: number): number {
  const energy = plane.energy(x, y);
  if (energy > -Infinity) return energy;
  const problem = `The potential is not finite at x = ${plainNumber(x)}, y = ${plainNumber(y)}.`;
  throw new InputError(problem, 'potential', { action: 'Change it, or move the walls or the ends of y' });
}

export function noRoute(): InputError {
  const problem = 'No route joins the two walls: the surface is unsampled, or infinitely high, all the way across y.';
  return new InputError(problem, 'to', { action: 'Keep both walls within one sampled region' });
}

function middles(low: number, high: number, knots: number[] = []): number[] {
  const count = clamp(knots.filter((knot) => knot > low && knot < high).length + 1, FEWEST_POINTS, MOST_POINTS);
  return Array.from({ length: count }, (_, i) => low + ((high - low) * (i + 0.5)) / count);
}

/** Lowers each point's level to the least climb that reaches it from the wall a, by sweeps until none changes. */
function lowestPass(energies: Float64Array, rows: number, periodic: boolean): number {
  const levels = energies.map((energy, k) => (k < rows ? energy : Infinity));
  const relax = (k: number): boolean => {
    const row = k % rows;
    const below = row > 0 ? levels[k - 1] : periodic ? levels[k + rows - 1] : Infinity;
    const above = row < rows - 1 ? levels[k + 1] : periodic ? levels[k - row] : Infinity;
    const right = k + rows < levels.length ? levels[k + rows] : Infinity;
    const level = Math.max(energies[k], Math.min(below, above, levels[k - rows], right));
    if (!(level < levels[k])) return false;
    levels[k] = level;
    return true;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (let k = rows; k < levels.length; k++) changed = relax(k) || changed;
    for (let k = levels.length - 1; k >= rows; k--) changed = relax(k) || changed;
  }
  return Math.min(...levels.subarray(-rows));
}

export function survey(plane: Plane): Survey {
  const x = middles(plane.a, plane.b, plane.knots?.x);
  const y = middles(...plane.yRange, plane.knots?.y);
  const energies = new Float64Array(x.length * y.length);
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < y.length; j++) energies[i * y.length + j] = energyAt(plane, x[i], y[j]);
  }
  const pass = lowestPass(energies, y.length, plane.periodic);
  if (pass === Infinity) throw noRoute();
  return { x, y, energies, pass };
}
