/**
 * What linear solves give on one network. With q the committor, C its flux, and f the conductances to the wall a,
 *
 *   T_n = n! f·(K⁻¹M)ⁿ q / C,   and the Laplace transform of ρ_b is f·u_s / C,
 *
 * where u_s solves (K + s M) u = 0 and is 0 on a and 1 on b.
 */
import { dot } from '../../numerics/index.ts';
import { dissect, type Front } from './dissection.ts';
import { applyResolvent, factorise, raiseWall, type Factors } from './elimination.ts';
import { WALL_A, WALL_B, wallConductances, type Network } from './network.ts';

/** Two functions whose product weighs the places that paths visit: one for the part ahead, one for the part behind. */
export interface Pair {
  toB: Float64Array;
  toA: Float64Array;
}

export interface Solution {
  network: Network;
  fronts: Front[];
  /** Of K alone. */
  factors: Factors;
  intoA: Float64Array;
  /** q, and 1 − q with its own relative accuracy. */
  committor: Pair;
  /** K⁻¹M of each: the committor times the mean time to the wall. */
  waiting: Pair;
  flux: number;
  mean: number;
  sd: number;
}

/** The paths weighted by e^(−st), which picks out the fast ones. */
export interface Tilted extends Pair {
  s: number;
  transform: number;
}

function raiseWalls(network: Network, factors: Factors): Pair {
  return { toB: raiseWall(network, factors, WALL_B), toA: raiseWall(network, factors, WALL_A) };
}

/** M(u, v). */
export function massProduct({ masses }: Network, u: Float64Array, v: Float64Array): number {
  let total = 0;
  for (let i = 0; i < masses.length; i++) total += masses[i] * u[i] * v[i];
  return total;
}

export function solveNetwork(network: Network, fronts = dissect(network)): Solution {
  const factors = factorise(network, fronts, 0);
  const intoA = wallConductances(network, WALL_A);
  const committor = raiseWalls(network, factors);
  const waiting = {
    toB: applyResolvent(network, factors, committor.toB),
    toA: applyResolvent(network, factors, committor.toA),
  };
  const flux = dot(intoA, committor.toB);
  const mean = massProduct(network, committor.toA, committor.toB) / flux;
  const meanSquare = (2 * massProduct(network, committor.toA, waiting.toB)) / flux;
  return { network, fronts, factors, intoA, committor, waiting, flux, mean, sd: Math.sqrt(meanSquare - mean * mean) };
}

export function tilt({ network, fronts, intoA, flux }: Solution, s: number): Tilted {
  const pair = raiseWalls(network, factorise(network, fronts, s));
  return { ...pair, s, transform: dot(intoA, pair.toB) / flux };
}

/** Yields ln T₁, ln T₂, … */
export function* logMomentSequence({ network, factors, intoA, committor, flux }: Solution): Generator<number, never> {
  let shape = committor.toB;
  let logMoment = 0;
  for (let n = 1; ; n++) {
    const next = applyResolvent(network, factors, shape);
    const growth = dot(intoA, next) / flux;
    shape = next.map((value) => value / growth);
    logMoment += Math.log(n * growth);
    yield logMoment;
  }
}
