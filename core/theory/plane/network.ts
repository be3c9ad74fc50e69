/**
 * The backward equation in its symmetric form, on spectral elements: K u + s M u = 0, where
 *
 *   K(u, v) = ∫∫ e^(−U) (D u_x v_x + D_y u_y v_y),   M(u, v) = ∫∫ e^(−U) u v,
 *
 * by quadrature at the nodes, which makes M diagonal. No derivative of U is needed, and the ends of y reflect.
 * It is held as an electrical network: the conductance between two nodes is −K, and each wall is a single node.
 */
import { diffusionAt, type Plane } from '../../model/index.ts';
import { extent } from '../../numerics/index.ts';
import { nodeEnergies, nodePositions, type Terrain } from './cells.ts';
import type { Grid, PlacedCell } from './grid.ts';
import { strides, type Axis, type Lobatto } from './lobatto.ts';

/** With `shear`, the second coordinate is z = y − shear·x, and `energy` and `yRange` are in terms of z. */
export interface ShearedPlane extends Plane {
  shear?: number;
}

/** The first three nodes have given values. The term s M u is a conductance to the ground, which is at 0. */
export const WALL_A = 0;
export const WALL_B = 1;
export const GROUND = 2;
export const FIRST_FREE = 3;

export interface Element {
  cell: PlacedCell;
  /** The number of each of its nodes in the network, y varying fastest. */
  nodes: Int32Array;
  /** e^(−U) times the area that each node stands for. */
  masses: Float64Array;
  /** The same for K, but with the energy of the `lowered` nodes brought down to what the polynomials can follow. */
  conductivities: Float64Array;
  lowered: number[];
  /** The axis along which U changes most. */
  steepest: Axis;
  /** D at each of its columns of nodes. */
  diffusion: number[];
}

export interface Network {
  plane: ShearedPlane;
  basis: Lobatto;
  grid: Grid;
  elements: Element[];
  size: number;
  masses: Float64Array;
  /** The energy from which U is counted. */
  zero: number;
}

/** The most that U may rise within an element, in kT for each degree. More gives it slow modes that are not real. */
const RISE_PER_DEGREE = 2;
const HURRIED_MASS = 1e-6;
/** The furthest that U may lie from its zero, in kT, so that e^(−U) stays within the range of doubles. */
export const DEEPEST = 600;

function variationAlong(basis: Lobatto, energies: Float64Array, axis: Axis): number {
  const { along, across } = strides(basis, axis);
  let total = 0;
  for (let line = 0; line < basis.count; line++) {
    for (let k = line * across, i = 0; i < basis.degree; i++, k += along)
      total += Math.abs(energies[k + along] - energies[k]);
  }
  return total;
}

function weigh(
  plane: Plane,
  basis: Lobatto,
  cell: PlacedCell,
  zero: number,
): Omit<Element, 'cell' | 'nodes' | 'diffusion'> {
  const { count, weights } = basis;
  const rise = RISE_PER_DEGREE * basis.degree;
  const energies = nodeEnergies(plane, basis, cell);
  const lowest = Math.min(extent(energies)[0], cell.lowest + rise, zero + DEEPEST);
  const quarterArea = ((cell.x[1] - cell.x[0]) * (cell.y[1] - cell.y[0])) / 4;
  const masses = new Float64Array(count * count);
  const conductivities = new Float64Array(count * count);
  const lowered: number[] = [];
  for (let i = 0, k = 0; i < count; i++) {
    for (let j = 0; j < count; j++, k++) {
      const area = quarterArea * weights[i] * weights[j];
      energies[k] = Math.min(energies[k], lowest + 3 * rise);
      masses[k] = conductivities[k] = area * Math.exp(zero - energies[k]);
      if (energies[k] <= lowest + rise) continue;
      lowered.push(k);
      conductivities[k] = area * Math.exp(zero - lowest - rise);
    }
  }
  const steepest = variationAlong(basis, energies, 'x') > variationAlong(basis, energies, 'y') ? 'x' : 'y';
  return { masses, conductivities, lowered, steepest };
}

/** Steep cells that paths shun are `hurried`: they hold next to no mass, so that they cannot have slow modes. */
export function buildNetwork(
  { plane, survey }: Terrain,
  basis: Lobatto,
  grid: Grid,
  hurried = new Set<PlacedCell>(),
): Network {
  const zero = Math.min(survey.pass, extent(grid.cells.map((cell) => cell.lowest))[0] + DEEPEST);
  const { degree, count } = basis;
  const lastColumn = (grid.x.length - 1) * degree;
  const rows = (grid.y.length - 1) * degree + (plane.periodic ? 0 : 1);
  const onEdges = new Map<number, number>();
  let size = FIRST_FREE;
  const numberOf = (column: number, row: number): number => {
    if (column === 0) return WALL_A;
    if (column === lastColumn) return WALL_B;
    if (column % degree && row % degree) return size++;
    const key = column * rows + (row % rows);
    const node = onEdges.get(key) ?? size++;
    onEdges.set(key, node);
    return node;
  };
  const elements = grid.cells.map((cell): Element => {
    const nodes = new Int32Array(count * count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) nodes[i * count + j] = numberOf(cell.column * degree + i, cell.row * degree + j);
    }
    const diffusion = nodePositions(basis, cell.x).map((x) => diffusionAt(plane, x));
    const weighed = weigh(plane, basis, cell, zero);
    if (hurried.has(cell)) weighed.masses = weighed.masses.map((mass) => HURRIED_MASS * mass);
    return { cell, nodes, diffusion, ...weighed };
  });
  const masses = new Float64Array(size);
  for (const element of elements) {
    for (let k = 0; k < element.nodes.length; k++) masses[element.nodes[k]] += element.masses[k];
  }
  return { plane, basis, grid, elements, size, masses, zero };
}

/** The diffusion tensor at each of an element's columns of nodes, in its own coordinates from −1 to 1. */
export function localDiffusion(plane: ShearedPlane, element: Element): { xx: number; xy: number; yy: number }[] {
  const { shear = 0, diffusionY } = plane;
  const perX = 2 / (element.cell.x[1] - element.cell.x[0]);
  const perY = 2 / (element.cell.y[1] - element.cell.y[0]);
  return element.diffusion.map((diffusion) => ({
    xx: diffusion * perX * perX,
    xy: -shear * diffusion * perX * perY,
    yy: (diffusionY + shear * shear * diffusion) * perY * perY,
  }));
}

/** Calls `connect` with the conductance between each pair of an element's nodes that has one. */
export function eachConductance(
  { plane, basis }: Network,
  element: Element,
  connect: (first: number, second: number, conductance: number) => void,
): void {
  const { count, slopes } = basis;
  const { conductivities } = element;
  const tensor = localDiffusion(plane, element);
  for (let line = 0; line < count; line++) {
    for (let i = 0; i < count; i++) {
      for (let j = i + 1; j < count; j++) {
        let alongX = 0;
        let alongY = 0;
        for (let k = 0; k < count; k++) {
          const product = slopes[k][i] * slopes[k][j];
          alongX += product * conductivities[k * count + line] * tensor[k].xx;
          alongY += product * conductivities[line * count + k];
        }
        connect(i * count + line, j * count + line, -alongX);
        connect(line * count + i, line * count + j, -alongY * tensor[line].yy);
      }
    }
  }
  if (!plane.shear) return;
  // At the node (m, j), the slope along x of the node (i, j) meets the slope along y of the node (m, n).
  for (let m = 0; m < count; m++) {
    for (let j = 0; j < count; j++) {
      const weight = -conductivities[m * count + j] * tensor[m].xy;
      for (let i = 0; i < count; i++) {
        for (let n = 0; n < count; n++) connect(i * count + j, m * count + n, weight * slopes[m][i] * slopes[j][n]);
      }
    }
  }
}

/** The conductance from each free node to a wall. Its product with u is the flux into that wall. */
export function wallConductances(network: Network, wall: number): Float64Array {
  const conductances = new Float64Array(network.size);
  for (const element of network.elements) {
    const { nodes } = element;
    if (!nodes.includes(wall)) continue;
    eachConductance(network, element, (first, second, conductance) => {
      if (nodes[first] === wall) conductances[nodes[second]] += conductance;
      else if (nodes[second] === wall) conductances[nodes[first]] += conductance;
    });
  }
  return conductances.fill(0, 0, FIRST_FREE);
}
