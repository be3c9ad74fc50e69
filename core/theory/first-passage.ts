/**
 * The mean first-passage time from one wall to the other, ∫ₐᵇ p(x) ∫ˣ w(x′) dx′ dx, and Kramers' estimate of it.
 * Both depend on the well behind the starting wall, which ρ_b does not.
 */
import { InputError, valueOrReason } from '../errors.ts';
import type { Model } from '../model/index.ts';
import { extent, findRoot, integral, linearSpace, logAdd, ORDER } from '../numerics/index.ts';
import { singleBarrier, summitBetween } from './barrier.ts';
import { buildMesh, type Mesh } from './mesh.ts';
import { runningIntegral } from './splitting.ts';

const CONFINING_RISE = 30;
const FARTHEST = 100;
/** A formula's bounds stand in for more. */
const WELL_PROBES = 64;
const STEPS_PER_LENGTH = 128;

function edgeBeyond(model: Model, side: 0 | 1): number {
  const wall = side ? model.b : model.a;
  const end = model.domain[side];
  const outward = (side ? 1 : -1) * (model.b - model.a);
  const atWall = model.energy(wall);
  let lowest = atWall;
  let inner = wall;
  for (let k = 1; Number.isFinite(end) || Math.abs((inner - wall) / outward) < FARTHEST; k++) {
    const x = wall + outward * Math.expm1(k / STEPS_PER_LENGTH);
    if ((x - end) * outward >= 0) return (end - wall) * outward > 0 ? end : wall;
    const energy = model.energy(x);
    if (Number.isNaN(energy) || !(model.diffusion(x) > 0) || atWall - energy > 1000) break;
    const excess = (at: number): number => Math.min(model.energy(at) - lowest - CONFINING_RISE, CONFINING_RISE);
    if (energy - lowest > CONFINING_RISE) return findRoot(excess, inner, x, 1e-9 * Math.abs(outward));
    lowest = Math.min(lowest, energy);
    inner = x;
  }
  return wall;
}

/**
 * Where a trajectory is reflected on each side: where U has risen 30 kT above the well, or where a table ends.
 * A formula that does not confine within 100 L is reflected at the wall itself.
 */
export function reflectingEdges(model: Model): [number, number] {
  return [edgeBeyond(model, 0), edgeBeyond(model, 1)];
}

/** ln ∫w over the well behind a wall, in the units of `mesh`; NaN if the model is singular there. */
function logWell({ model, timeScale }: Mesh, from: number, to: number): number {
  if (to - from < 1e-9 * (model.b - model.a)) return -Infinity;
  const well = valueOrReason(() => buildMesh({ ...model, a: from, b: to }, WELL_PROBES));
  if (typeof well === 'string') return NaN;
  return runningIntegral(well, 'down', 'right')[0].logScale + Math.log(well.timeScale / timeScale) / 2;
}

/** From a to b (`rightward`) or from b to a. Accurate to about 1e-11. */
export function meanFirstPassage(mesh: Mesh, rightward: boolean): number {
  const { model, cells } = mesh;
  const edge = edgeBeyond(model, rightward ? 0 : 1);
  const behind = rightward ? logWell(mesh, edge, model.a) : logWell(mesh, model.b, edge);
  const inside = runningIntegral(mesh, 'down', rightward ? 'left' : 'right');
  const product = new Float64Array(ORDER);
  let logTotal = -Infinity;
  cells.forEach(({ level, up }, c) => {
    for (let i = 0; i < ORDER; i++) product[i] = up[i] * inside[c].values[i];
    const fromWell = behind + Math.log(integral(up));
    logTotal = logAdd(logTotal, level + logAdd(fromWell, inside[c].logScale + Math.log(integral(product))));
  });
  return Math.exp(logTotal + Math.log(mesh.timeScale));
}

/** 2π e^{ΔU} / (D √(U″_well |U″_top|)), for escape from the well at the starting wall. */
export function kramersTime(model: Model): number {
  const top = singleBarrier(model);
  const edge = edgeBeyond(model, model.reversed ? 1 : 0);
  const x = linearSpace(Math.min(edge, top.x), Math.max(edge, top.x), 1025);
  const depth = (position: number): number => -model.energy(position);
  const depths = x.map(depth);
  const bottom = depths.indexOf(extent(depths)[1]);
  const well = bottom > 0 && bottom < x.length - 1 && summitBetween(depth, x[bottom - 1], x[bottom + 1], model.knots);
  if (!well) throw new InputError('There is no rounded well on the starting side of the barrier.');
  const attempt = model.diffusion(top.x) * Math.sqrt(well.curvature) * Math.sqrt(top.curvature);
  return (2 * Math.PI * Math.exp(model.energy(top.x) - model.energy(well.x))) / attempt;
}
