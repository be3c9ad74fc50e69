/** Results that are functions of position, in the model's units. */
import { clamp, indexBelow, interpolate } from '../numerics/index.ts';
import { effectivePotential } from './effective-potential.ts';
import type { ExactDistribution } from './exact.ts';
import { Landscape } from './landscape.ts';
import type { Mesh } from './mesh.ts';
import { momentSequence } from './moments.ts';

function sample({ cells }: Mesh, positions: number[], value: (cell: number, local: number) => number): number[] {
  const lefts = cells.map((cell) => cell.left);
  return positions.map((x) => {
    const cell = indexBelow(lefts, x);
    const { left, right } = cells[cell];
    return value(cell, clamp((2 * (x - left)) / (right - left) - 1, -1, 1));
  });
}

/** The probability of reaching one wall before the other. */
export function splittingProbability(
  { mesh, splitting }: ExactDistribution,
  wall: 'a' | 'b',
  positions: number[],
): number[] {
  const integrals = wall === 'b' ? splitting.behind : splitting.ahead;
  return sample(mesh, positions, (cell, local) => {
    const { values, logScale } = integrals[cell];
    return interpolate(values, local) * Math.exp(logScale - splitting.logTotal);
  });
}

/** T_n(b, x) for n = 1 … count: the moments of the time to reach b from x without touching a. */
export function momentProfiles({ mesh, splitting }: ExactDistribution, count: number, positions: number[]): number[][] {
  const sequence = momentSequence(mesh, splitting);
  return Array.from({ length: count }, () => {
    const { logValue, shape } = sequence.next().value;
    return sample(mesh, positions, (cell, local) => interpolate(shape[cell], local) * Math.exp(logValue));
  });
}

/** The effective Schrödinger potential, in inverse time. A kink's spike is left out, as NaN. */
export function effectivePotentialProfile({ mesh }: ExactDistribution, positions: number[]): number[] {
  const landscape = new Landscape(mesh);
  const { values, step, smooth } = effectivePotential(landscape);
  return positions.map((x) => {
    const place = landscape.distance(x) / step - 0.5;
    const i = clamp(Math.floor(place), 0, values.length - 2);
    const change = values[i + 1] - values[i];
    const atKink = !smooth && Math.abs(change) * step > 1e-2;
    return atKink ? NaN : (values[i] + (place - i) * change) / mesh.timeScale;
  });
}
