/**
 * One overdamped mode of memory as a second coordinate: y is tied to x by a spring of k = share/(Dτ), with
 * D_x = D/(1 − share) and D_y = D/share. A stiff spring makes a narrow diagonal channel, so that it is solved in
 * x and the stretch z = y − x, where the channel is straight and costs the same however narrow it is.
 */
import type { Bounds, Friction, Model } from '../../model/index.ts';
import { extent, linearSpace } from '../../numerics/index.ts';
import { modelBounders } from '../hidden-features.ts';
import type { ShearedPlane } from './network.ts';
import { solvePlane, type PlaneDistribution } from './solve.ts';

/** The ends of y are where the spring alone holds this energy, in kT. */
const SPRING_ENERGY = 30;
/** A spring is stiff when its thermal stretch is below this share of the distance between the walls. */
const STIFF = 1 / 30;
const SAMPLES = 257;

/** For a `friction` with no inertia and one mode. */
export function solveOneMode(model: Model, { diffusion, memory: [{ share, time }] }: Friction): PlaneDistribution {
  const { a, b, energy } = model;
  const stretch = Math.sqrt((diffusion * time) / share);
  const spring = (z: number): number => (z / stretch) ** 2 / 2;
  const [bounder] = modelBounders(model);
  const common = {
    kind: 'plane' as const,
    a,
    b,
    periodic: false,
    // The spring hides nothing.
    bounds: bounder && (({ value }: Bounds) => bounder(value.low, value.high)),
    diffusion: () => diffusion / (1 - share),
    diffusionY: diffusion / share,
    knots: model.knots.length ? { x: model.knots, y: [] } : undefined,
  };
  if (stretch > STIFF * (b - a)) {
    const reach = stretch * Math.sqrt(2 * SPRING_ENERGY);
    return solvePlane({ ...common, yRange: [a - reach, b + reach], energy: (x, y) => energy(x) + spring(y - x) });
  }
  // On the way down from the barrier, its energy can go into the spring.
  const [low, high] = extent(linearSpace(a, b, SAMPLES).map(energy));
  const reach = stretch * Math.sqrt(2 * (SPRING_ENERGY + high - low));
  const sheared: ShearedPlane = {
    ...common,
    shear: 1,
    yRange: [-reach, reach],
    energy: (x, z) => energy(x) + spring(z),
  };
  return solvePlane(sheared);
}
