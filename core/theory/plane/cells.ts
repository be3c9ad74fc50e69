/** One rectangle of the mesh, with U at its nodes and what can be told from U alone of whether they are enough. */
import type { Plane } from '../../model/plane.ts';
import { extent } from '../../numerics/arrays.ts';
import { findPeak, indexBelow } from '../../numerics/search.ts';
import { AXES, cardinalValues, strides, unresolvedAlong, type Axis, type Lobatto } from './lobatto.ts';
import { energyAt, type Survey } from './survey.ts';

export type Span = [number, number];
export type Rectangle = Record<Axis, Span>;

export interface Cell extends Rectangle {
  /** The least energy found in it. */
  lowest: number;
  /** The axes along which it hides a feature between its nodes. */
  hidden: Axis[];
}

export interface Terrain {
  plane: Plane;
  survey: Survey;
  /** Cells that lie wholly above this energy are left out. */
  ceiling: number;
}

/** Nodes on a cell's edge are sampled this far inside it, so that a jump along the edge is exact. */
const INSIDE = 1 - 1e-9;
/** A valley counts as hidden when it lies this far below every node, in kT. */
const HIDDEN_DEPTH = 2;
/** A surveyed point counts as hidden when it is off by this much, in kT, and by far more than the nodes foresee. */
const HIDDEN_MISS = 0.02;
const FORESEEN = 5;
/** Hidden features matter only this far below the ceiling, in kT. */
const HEADROOM = 8;

export function nodePositions({ nodes }: Lobatto, [low, high]: Span): number[] {
  return nodes.map((node) => (low + high + node * INSIDE * (high - low)) / 2);
}

/** A position as a number from −1 to 1 across the span. */
export function localPosition([low, high]: Span, position: number): number {
  return (2 * position - low - high) / (high - low);
}

/** y varies fastest. */
export function nodeEnergies(plane: Plane, basis: Lobatto, cell: Rectangle): Float64Array {
  const energies = new Float64Array(basis.count ** 2);
  const alongY = nodePositions(basis, cell.y);
  let k = 0;
  for (const x of nodePositions(basis, cell.x)) {
    for (const y of alongY) energies[k++] = energyAt(plane, x, y);
  }
  return energies;
}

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

export function examineCell(terrain: Terrain, basis: Lobatto, rectangle: Rectangle): Cell {
  const { plane, ceiling } = terrain;
  const energies = nodeEnergies(plane, basis, rectangle);
  const atNodes = extent(energies)[0];
  const floors = AXES.map((axis) => valleyFloor(plane, basis, rectangle, energies, axis));
  const surveyed = againstSurvey(terrain, basis, rectangle, energies);
  const isHidden = (energy: number): boolean => energy < Math.min(atNodes - HIDDEN_DEPTH, ceiling - HEADROOM);
  const foreseen = unresolvedAlong(basis, energies, 'x') + unresolvedAlong(basis, energies, 'y');
  let hidden = AXES.filter((_, k) => isHidden(floors[k]));
  if (!hidden.length && (isHidden(surveyed.lowest) || surveyed.miss > HIDDEN_MISS + FORESEEN * foreseen)) hidden = AXES;
  return { ...rectangle, lowest: Math.min(atNodes, surveyed.lowest, ...floors), hidden };
}
