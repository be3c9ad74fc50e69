/** Overdamped motion in two coordinates, and its projection on x. */
import type { PlaneFunction, RealFunction } from './formula.ts';
import type { Bounds } from './intervals.ts';

export interface Plane {
  kind: 'plane';
  /** The walls, a < b, which stand on x. */
  a: number;
  b: number;
  yRange: [number, number];
  /** Whether y wraps round. Otherwise it is reflected at both ends. */
  periodic: boolean;
  /** In kT; Infinity where a table is unsampled. */
  energy: PlaneFunction;
  /** Along x. */
  diffusion: RealFunction;
  diffusionY: number;
  /** A table's lines. U is smooth between them, and each rectangle between them is wholly sampled or not at all. */
  knots?: { x: number[]; y: number[] };
  /** Of a formula for U, in kT. */
  bounds?: (x: Bounds, y: Bounds) => Bounds;
}

/** F(x) = −ln ∫e^(−U) dy, in kT. */
export interface Projection {
  energy: RealFunction;
  /** The rows that it is interpolated between, as far as a table is sampled; none for a formula. */
  knots: number[];
}
