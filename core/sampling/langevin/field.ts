/** A model at one time step, as the kernel's tables. Distances are in grid spacings, and times in steps. */
import type { Field } from './kernel.ts';

export type { Field };

/** Shots stay between the walls. Long trajectories also roam the wells behind them, out to reflecting edges. */
export type Reach = 'walls' | 'edges';

/** How one kind of dynamics is simulated. Times are in the model's unit. */
export interface Mechanics {
  /** The default Δt. */
  timeStep(): number;
  /** The Δt at which the walls are LEAST_SPAN typical steps apart. */
  coarsestStep(): number;
  /** A guess at the mean duration, which errs on the short side. */
  roughDuration: number;
  field(dt: number): Field;
}

/** The dividing surface keeps this many typical steps from each wall, so that no path can jump from before it to b. */
export const MARGIN = 3;
/** Shots start within this many typical steps past the surface. One crossing in 50,000 lands deeper. */
export const LAYER = 4;
export const LEAST_SPAN = 8;

/** Edges that no walker reaches. */
export const FAR = 1e30;

export function edgesOf(reach: Reach, lastNode: number): [number, number] {
  return reach === 'edges' ? [0, lastNode] : [-FAR, FAR];
}
