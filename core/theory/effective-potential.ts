/** The potential of the equivalent Schrödinger problem, V = W′²/4 − W″/2 (D U′²/4 − D U″/2 where D is constant). */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { clamp, derivative, extent, integral, ORDER } from '../numerics/index.ts';
import type { Landscape } from './landscape.ts';
import type { Mesh } from './mesh.ts';

export interface EffectivePotential {
  /** V at the middle of each of a row of equal steps in y, in the mesh's units. */
  values: number[];
  step: number;
  /** False where U has a kink, at which V has a spike of no width. */
  smooth: boolean;
}

export function requireContinuous({ jumps }: Mesh, needs: string): void {
  if (!jumps.length) return;
  const cure = 'Round the step off, for instance with tanh';
  throw new InputError(
    `${needs} needs a finite force, but the model jumps at x = ${plainNumber(jumps[0])}. ${cure}.`,
    'potential',
  );
}

/** By central differences, to about 1e-6 of the range of V on smooth models. */
export function effectivePotential(landscape: Landscape): EffectivePotential {
  requireContinuous(landscape.mesh, 'The effective potential');
  const count = clamp(32 * landscape.mesh.cells.length, 1024, 65_536);
  const half = landscape.length / count / 2;
  const w = Array.from({ length: 2 * count + 1 }, (_, i) => landscape.energy(i * half));
  const bend = (i: number, span: number): number => (w[i - span] - 2 * w[i] + w[i + span]) / (span * half) ** 2;
  const sharpest = (span: number): number =>
    extent(w.slice(span, -span).map((_, i) => Math.abs(bend(i + span, span))))[1];
  const values = Array.from(
    { length: count },
    (_, k) => ((w[2 * k + 2] - w[2 * k]) / (4 * half)) ** 2 - bend(2 * k + 1, 1) / 2,
  );
  const fromTable = landscape.mesh.model.knots.length > 0;
  return { values, step: 2 * half, smooth: fromTable || sharpest(1) <= 1.5 * sharpest(4) + 1e-2 };
}

/** The average of V between the walls, in the mesh's units. W″ is integrated exactly, so kinks count in full. */
export function averageEffectivePotential(mesh: Mesh): number {
  requireContinuous(mesh, 'The short-time law');
  let total = 0;
  mesh.cells.forEach(({ up, down }, c) => {
    const stretch = up.map((value, i) => Math.sqrt(value * down[i]));
    const slope = derivative(up.map((value, i) => Math.log(value / down[i]) / 2)).map((value, i) => value / stretch[i]);
    total += integral(slope.map((value, i) => (value * value * stretch[i]) / 4));
    if (c === 0) total += slope[0] / 2;
    if (c === mesh.cells.length - 1) total -= slope[ORDER - 1] / 2;
  });
  return total / mesh.length;
}
