/** The map of U(x, y). */
import { InputError } from '../../errors.ts';
import { systemOf } from '../../dynamics/system.ts';
import { linearSpace } from '../../numerics/arrays.ts';
import type { Panel } from '../figure.ts';
import { axis, THERMAL_UNIT, wallGuides } from './axes.ts';
import type { Input } from './inputs.ts';

const POINTS = 41;

export function surfacePanel({ spec }: Input<'model' | 'run'>): Panel {
  const plane = systemOf(spec).model.dynamics;
  if (plane?.kind !== 'plane') throw new InputError('A map needs a model of two coordinates.');
  const points = linearSpace(plane.a, plane.b, POINTS).flatMap((x) =>
    linearSpace(...plane.yRange, POINTS).map((y) => ({ x, y })),
  );
  return {
    x: axis('$x$', spec.lengthUnit),
    y: axis('$y$'),
    series: [],
    guides: wallGuides('x', plane.a, plane.b),
    map: {
      x: points.map(({ x }) => x),
      y: points.map(({ y }) => y),
      values: points.map(({ x, y }) => plane.energy(x, y)),
      links: [],
      colour: axis('$U$', THERMAL_UNIT),
    },
  };
}
