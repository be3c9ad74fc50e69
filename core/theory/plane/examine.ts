/** What can be told from U alone of whether a cell's nodes are enough, before anything is solved on them. */
import { constant, running, type Plane } from '../../model/index.ts';
import { dot, extent, findPeak, indexBelow } from '../../numerics/index.ts';
import { searchBetweenNodes, type Bounder } from '../hidden-features.ts';
import {
  localPosition,
  nodeEnergies,
  nodePositions,
  type Cell,
  type Rectangle,
  type Span,
  type Terrain,
} from './cells.ts';
import { AXES, cardinalValues, strides, unresolvedAlong, type Axis, type Lobatto } from './lobatto.ts';
import { energyAt } from './survey.ts';

/** A valley counts as hidden when it lies this far below every node, in kT. */
const HIDDEN_DEPTH = 2;
/** A surveyed point counts as hidden when it is off by this much, in kT, and by far more than the nodes foresee. */
const HIDDEN_MISS = 0.02;
const FORESEEN = 5;
/** Hidden features matter only this far below the ceiling, in kT. */
const HEADROOM = 8;
/** The search by a formula's bounds: its cuts in one cell, and the least change in ∫e^(±U) that it cares about. */
const MOST_CUTS = 200;
const LEAST_EFFECT = 1e-6;

/** Searches along the axis where a parabola through three nodes dips most, if it dips well below `lowest`. */
function valleyFloor(plane: Plane, basis: Lobatto, cell: Rectangle, energies: Float64Array, axis: Axis): number {
  const { along, across } = strides(basis, axis);
  const { nodes, count } = basis;
  let deepest = extent(energies)[0] - HIDDEN_DEPTH;
  let found: { line: number; middle: number } | undefined;
  for (let line = 0; line < count; line++) {
    for (let middle = 1; middle < count - 1; middle++) {
      const k = line * across + middle * along;
      const before = (energies[k] - energies[k - along]) / (nodes[middle] - nodes[middle - 1]);
      const after = (energies[k + along] - energies[k]) / (nodes[middle + 1] - nodes[middle]);
      const bend = (after - before) / (nodes[middle + 1] - nodes[middle - 1]);
      const offset = -(before + bend * (nodes[middle] - nodes[middle - 1])) / (2 * bend);
      const vertex = nodes[middle] + offset;
      const floor = energies[k] - bend * offset * offset;
      if (bend > 0 && vertex > nodes[middle - 1] && vertex < nodes[middle + 1] && floor < deepest) {
        deepest = floor;
        found = { line, middle };
      }
    }
  }
  if (!found) return Infinity;
  const positions = nodePositions(basis, cell[axis]);
  const fixed = nodePositions(basis, axis === 'x' ? cell.y : cell.x)[found.line];
  const energy = (at: number): number => (axis === 'x' ? energyAt(plane, at, fixed) : energyAt(plane, fixed, at));
  return energy(findPeak((at) => -energy(at), positions[found.middle - 1], positions[found.middle + 1]));
}

function indicesWithin(positions: number[], [low, high]: Span): number[] {
  const indices: number[] = [];
  for (let i = indexBelow(positions, low); i < positions.length && positions[i] < high; i++) {
    if (positions[i] > low) indices.push(i);
  }
  return indices;
}

/** The least surveyed energy in the cell, and the most by which the nodes' polynomial misses one that matters. */
function againstSurvey(
  { survey, ceiling }: Terrain,
  basis: Lobatto,
  cell: Rectangle,
  energies: Float64Array,
): { lowest: number; miss: number } {
  const { count } = basis;
  const rows = indicesWithin(survey.y, cell.y);
  const alongY = rows.map((j) => cardinalValues(basis, localPosition(cell.y, survey.y[j])));
  const line = new Float64Array(count);
  let lowest = Infinity;
  let miss = 0;
  for (const i of indicesWithin(survey.x, cell.x)) {
    const alongX = cardinalValues(basis, localPosition(cell.x, survey.x[i]));
    line.fill(0);
    for (let m = 0; m < count; m++) {
      for (let n = 0; n < count; n++) line[n] += alongX[m] * energies[m * count + n];
    }
    for (let r = 0; r < rows.length; r++) {
      const actual = survey.energies[i * survey.y.length + rows[r]];
      let expected = 0;
      for (let n = 0; n < count; n++) expected += alongY[r][n] * line[n];
      lowest = Math.min(lowest, actual);
      if (Math.min(actual, expected) < ceiling - HEADROOM) miss = Math.max(miss, Math.abs(actual - expected));
    }
  }
  return { lowest, miss };
}

/** Whether a formula's bounds lead to a ridge or a slot across the line that runs through the cell's lowest node. */
function hidesRidge(
  { plane, ceiling }: Terrain,
  basis: Lobatto,
  cell: Rectangle,
  energies: Float64Array,
  axis: Axis,
): boolean {
  const { bounds } = plane;
  if (!bounds || !energies.every(Number.isFinite)) return false;
  const { along, across } = strides(basis, axis);
  const line = Math.floor(energies.indexOf(extent(energies)[0]) / across) % basis.count;
  const values = basis.nodes.map((_, i) => energies[line * across + i * along]);
  const fixed = nodePositions(basis, axis === 'x' ? cell.y : cell.x)[line];
  const [low, high] = axis === 'x' ? [plane.a, plane.b] : plane.yRange;
  const allowed = HIDDEN_MISS + FORESEEN * unresolvedAlong(basis, energies, axis);
  const contradicts = (at: number, width: number): boolean => {
    const actual = axis === 'x' ? energyAt(plane, at, fixed) : energyAt(plane, fixed, at);
    const expected = dot(values, cardinalValues(basis, localPosition(cell[axis], at)));
    const miss = Math.abs(actual - expected);
    return (
      miss > allowed &&
      Math.expm1(miss) * width > LEAST_EFFECT * (high - low) &&
      Math.min(actual, expected) < ceiling - HEADROOM
    );
  };
  const bounder: Bounder = (from, to) =>
    axis === 'x' ? bounds(running(from, to), constant(fixed)) : bounds(constant(fixed), running(from, to));
  const [least, most] = extent(values);
  const [from, to] = cell[axis];
  const search = {
    bounders: [bounder],
    slopeSeen: (most - least) / (to - from),
    contradicts,
    narrowest: 1e-8 * (high - low),
    budget: { cuts: MOST_CUTS },
  };
  return searchBetweenNodes(search, from, to).found ?? false;
}

export function examineCell(terrain: Terrain, basis: Lobatto, rectangle: Rectangle): Cell {
  const { plane, ceiling } = terrain;
  const energies = nodeEnergies(plane, basis, rectangle);
  const atNodes = extent(energies)[0];
  const floors = AXES.map((axis) => valleyFloor(plane, basis, rectangle, energies, axis));
  const surveyed = againstSurvey(terrain, basis, rectangle, energies);
  const isHidden = (energy: number): boolean => energy < Math.min(atNodes - HIDDEN_DEPTH, ceiling - HEADROOM);
  const foreseen = unresolvedAlong(basis, energies, 'x') + unresolvedAlong(basis, energies, 'y');
  let hidden = AXES.filter((axis, k) => isHidden(floors[k]) || hidesRidge(terrain, basis, rectangle, energies, axis));
  if (!hidden.length && (isHidden(surveyed.lowest) || surveyed.miss > HIDDEN_MISS + FORESEEN * foreseen)) hidden = AXES;
  const lowest = Math.min(atNodes, surveyed.lowest, ...floors);
  return { ...rectangle, lowest: hidden.length ? Math.min(lowest, ceiling - HEADROOM) : lowest, hidden };
}
