/** Overdamped motion in two coordinates, and its projection on x. */
import { InputError } from '../errors.ts';
import { extent } from '../numerics/arrays.ts';
import { quadrature } from '../numerics/chebyshev.ts';
import { bindPlaneFormula, parseFormula, type PlaneFunction, type RealFunction } from './formula.ts';
import type { ModelSpec } from './spec.ts';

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
}

/** What the model has worked out already, in its own units. `kT` is in the unit of its energies. */
export type PlaneSetting = Pick<Plane, 'a' | 'b' | 'diffusion' | 'diffusionY'> & { kT: number };

/** F(x) = −ln ∫e^(−U) dy, in kT. */
export interface Projection {
  energy: RealFunction;
  /** Where a table has rows; none for a formula. */
  knots: number[];
}

const PANELS = 16;

function projectionOf({ energy, yRange }: Plane): Projection {
  const { nodes, weights } = quadrature(yRange[0], yRange[1], PANELS);
  const freeEnergy = (x: number): number => {
    const energies = nodes.map((y) => energy(x, y));
    const lowest = extent(energies)[0];
    let total = 0;
    for (let j = 0; j < nodes.length; j++) total += weights[j] * Math.exp(lowest - energies[j]);
    return lowest - Math.log(total);
  };
  return { energy: freeEnergy, knots: [] };
}

export function buildPlane(
  spec: ModelSpec,
  { kT, ...setting }: PlaneSetting,
): { plane: Plane; projection: Projection } {
  const { potential, yRange } = spec;
  if (typeof potential !== 'string' || spec.surface || !yRange)
    throw new InputError('Two coordinates need a formula in x and y.', 'potential');
  if (!(yRange[1] > yRange[0])) throw new InputError('The range of y must run from low to high.', 'yRange');
  const energy = bindPlaneFormula(parseFormula(potential, 'potential'), spec.parameters, 'potential');
  const plane: Plane = { kind: 'plane', ...setting, yRange, periodic: false, energy: (x, y) => energy(x, y) / kT };
  return { plane, projection: projectionOf(plane) };
}
