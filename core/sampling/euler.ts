/** What the paper's two samplers share: first-order steps, and walls that are checked only at whole steps. */
import { Landscape, type ExactDistribution } from '../theory/index.ts';
import { driftPerStep, gridIntervals, WALL_SHIFT } from './grid.ts';
import type { RunPlan } from './settings.ts';
import { boundedTimeStep } from './time-step.ts';

export interface EulerGrid {
  drift: Float64Array;
  sigma: number;
  /** Where the walls are checked. */
  left: number;
  right: number;
  /** Taken off each duration: an event's first and last steps lie partly outside it. */
  overhang: number;
  toPosition(node: number): number;
}

/** `landscape` may reach past the walls a and b. */
export function eulerGrid(landscape: Landscape, a: number, b: number, plan: Pick<RunPlan, 'dt' | 'walls'>): EulerGrid {
  const noise = Math.sqrt((2 * plan.dt) / landscape.mesh.timeScale);
  const intervals = gridIntervals(landscape.length, noise, landscape.mesh.cells.length);
  const spacing = landscape.length / intervals;
  const sigma = noise / spacing;
  const shift = plan.walls === 'corrected' ? WALL_SHIFT * sigma : 0;
  return {
    drift: driftPerStep((node) => landscape.energy(node * spacing), intervals, sigma),
    sigma,
    left: landscape.distance(a) / spacing + shift,
    right: landscape.distance(b) / spacing - shift,
    overhang: plan.walls === 'corrected' ? 0.5 : 0,
    toPosition: (node) => landscape.place(node * spacing).x,
  };
}

export function eulerTimeStep(exact: ExactDistribution, duration: number): number {
  const landscape = new Landscape(exact.mesh);
  const bounds = { steps: 400, order: 1, stiffness: 0.015 } as const;
  return boundedTimeStep(exact, landscape, (y) => landscape.energy(y), duration, bounds);
}
