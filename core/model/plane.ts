/** Overdamped motion in two coordinates, and its projection on x. */
import { InputError } from '../errors.ts';
import { bindPlaneFormula, parseFormula, type PlaneFunction, type RealFunction } from './formula.ts';
import { boundFormula, constant, quotient, type Bounds } from './intervals.ts';
import { projectFormula } from './plane-projection.ts';
import type { ModelSpec } from './spec.ts';
import { placeSurface, projectSurface } from './surface-plane.ts';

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

/** What the model has worked out already, in its own units. `kT` is in the unit of its energies. */
export type PlaneSetting = Pick<Plane, 'a' | 'b' | 'diffusion' | 'diffusionY'> & { kT: number };

/** F(x) = −ln ∫e^(−U) dy, in kT. */
export interface Projection {
  energy: RealFunction;
  /** The rows that it is interpolated between, as far as a table is sampled; none for a formula. */
  knots: number[];
}

export function buildPlane(
  spec: ModelSpec,
  { kT, ...setting }: PlaneSetting,
): { plane: Plane; projection: Projection } {
  const { potential, surface, yRange } = spec;
  if (typeof potential !== 'string') {
    const problem = 'A profile has one coordinate. Two coordinates need a formula in x and y, or a surface.';
    throw new InputError(problem, 'potential');
  }
  if (yRange && !(yRange[1] > yRange[0] && Number.isFinite(yRange[1] - yRange[0]))) {
    throw new InputError('The range of y must run from low to high.', 'yRange');
  }
  const parsed = parseFormula(potential, 'potential');
  const formula = bindPlaneFormula(parsed, spec.parameters, 'potential');
  if (surface) {
    const table = placeSurface(surface, spec);
    const energy: PlaneFunction = (x, y) => (table.energy(x, y) + formula(x, y)) / kT;
    const plane = { kind: 'plane' as const, ...setting, ...table, energy };
    return { plane, projection: projectSurface(plane, surface.source) };
  }
  if (!yRange) throw new InputError('Two coordinates need the range of y.', 'yRange');
  const plane: Plane = {
    kind: 'plane',
    ...setting,
    yRange,
    periodic: false,
    energy: (x, y) => formula(x, y) / kT,
    bounds: (x, y) => quotient(boundFormula(parsed, spec.parameters, { x, y }), constant(kT)),
  };
  return { plane, projection: { energy: projectFormula(plane), knots: [] } };
}
