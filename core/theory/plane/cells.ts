/** One rectangle of the mesh, and U at its nodes. */
import type { Plane } from '../../model/index.ts';
import type { Axis, Lobatto } from './lobatto.ts';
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
