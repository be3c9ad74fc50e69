/**
 * Where a mesh is too coarse. The flux and the moments are integrals of densities such as e^(−U) q (1 − q), the time
 * that paths spend at a place. If a cell holds the share I of one of them, and its polynomial leaves out the share τ,
 * the integral is off by about τ²/I, since the method's error is of second order. Places that paths shun count for
 * nothing, however badly they are resolved.
 */
import { sum } from '../../numerics/index.ts';
import { stripOf } from './grid.ts';
import { AXES, unresolvedAlong, type Axis } from './lobatto.ts';
import { localDiffusion, type Element, type Network } from './network.ts';
import type { Pair, Solution, Tilted } from './solution.ts';

/** The part of an integral that falls to each node of an element. */
export type Density = (element: Element) => Float64Array;

/** e^(−U) u v. */
export function occupancy(u: Float64Array, v: Float64Array): Density {
  return ({ nodes, masses }) => {
    const parts = new Float64Array(nodes.length);
    for (let k = 0; k < nodes.length; k++) parts[k] = masses[k] * u[nodes[k]] * v[nodes[k]];
    return parts;
  };
}

/** e^(−U) ∇u·D∇v. */
function dissipation({ plane, basis }: Network, { toB: u, toA: v }: Pair): Density {
  const { count, slopes } = basis;
  return (element) => {
    const { nodes, conductivities } = element;
    const tensor = localDiffusion(plane, element);
    const parts = new Float64Array(nodes.length);
    for (let i = 0, k = 0; i < count; i++) {
      const { xx, xy, yy } = tensor[i];
      for (let j = 0; j < count; j++, k++) {
        const uHere = u[nodes[k]];
        const vHere = v[nodes[k]];
        let ux = 0;
        let uy = 0;
        let vx = 0;
        let vy = 0;
        for (let m = 0; m < count; m++) {
          const inRow = nodes[m * count + j];
          const inColumn = nodes[i * count + m];
          ux += slopes[i][m] * (u[inRow] - uHere);
          vx += slopes[i][m] * (v[inRow] - vHere);
          uy += slopes[j][m] * (u[inColumn] - uHere);
          vy += slopes[j][m] * (v[inColumn] - vHere);
        }
        parts[k] = conductivities[k] * (ux * (xx * vx + xy * vy) + uy * (xy * vx + yy * vy));
      }
    }
    return parts;
  };
}

/** The estimated relative error that each column (x) and each row (y) of cells causes. */
export interface StripErrors extends Record<Axis, Float64Array> {
  /** For each element, the largest share that it holds of any of the integrals. */
  importance: Float64Array;
}

/** In a cell too steep along one axis, an error this large makes the values along the other meaningless too. */
const SWAMPING = 0.01;

function addErrors(errors: StripErrors, { elements, basis }: Network, density: Density, weight: number): void {
  const { count, weights } = basis;
  const parts = elements.map(density);
  const shares = parts.map((values) => {
    let share = 0;
    for (let k = 0; k < values.length; k++) share += Math.abs(values[k]);
    return share;
  });
  const total = sum(shares);
  const shape = new Float64Array(count * count);
  elements.forEach(({ cell, lowered, steepest }, e) => {
    if (!(shares[e] > 0)) return;
    errors.importance[e] = Math.max(errors.importance[e], (weight * shares[e]) / total);
    for (let i = 0, k = 0; i < count; i++) {
      for (let j = 0; j < count; j++, k++) shape[k] = (4 * (parts[e][k] / shares[e])) / (weights[i] * weights[j]);
    }
    const misplaced = sum(lowered.map((k) => Math.abs(parts[e][k]))) / shares[e];
    const errorAlong = (axis: Axis): number =>
      Math.min(1, unresolvedAlong(basis, shape, axis) ** 2 + (axis === steepest ? misplaced : 0));
    const swamped = lowered.length > 0 && errorAlong(steepest) > SWAMPING;
    for (const axis of swamped ? [steepest] : AXES) {
      errors[axis][stripOf(cell, axis)] += (weight * errorAlong(axis) * shares[e]) / total;
    }
  });
}

/** How much an error in a tilted transform matters: in full, unless the density at such short times is negligible. */
export function relevance({ s, transform }: Tilted, mean: number): number {
  return Math.min(1, 100 * Math.abs(transform * s * mean));
}

export function stripErrors({ network, committor, waiting, mean }: Solution, tilts: Tilted[]): StripErrors {
  const { x, y } = network.grid;
  const errors = {
    x: new Float64Array(x.length - 1),
    y: new Float64Array(y.length - 1),
    importance: new Float64Array(network.elements.length),
  };
  const densities = [
    occupancy(committor.toB, committor.toA),
    occupancy(waiting.toB, waiting.toA),
    dissipation(network, committor),
    dissipation(network, waiting),
  ];
  for (const density of densities) addErrors(errors, network, density, 1);
  for (const tilted of tilts) addErrors(errors, network, occupancy(tilted.toB, tilted.toA), relevance(tilted, mean));
  return errors;
}
