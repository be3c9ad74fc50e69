/** Makes a Plane and its projection from a model's formula or surface. */
import { InputError } from '../errors.ts';
import { bindPlaneFormula, parseFormula, type PlaneFunction } from './formula.ts';
import { boundFormula, constant, quotient } from './intervals.ts';
import { projectFormula } from './plane-projection.ts';
import type { Plane, Projection } from './plane-types.ts';
import type { ModelSpec } from './spec.ts';
import { placeSurface, projectSurface } from './surface-plane.ts';

export type { Plane };

/** What the model has worked out already, in its own units. `kT` is in the unit of its energies. */
export type PlaneSetting = Pick<Plane, 'a' | 'b' | 'diffusion' | 'diffusionY'> & { kT: number };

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
