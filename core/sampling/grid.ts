/** Drift tables on an even grid in y. The kernels measure distance in grid spacings and time in steps. */
import { clamp } from '../numerics/index.ts';

/** −ζ(½)/√(2π): checking a wall only at whole steps moves it out by this many σ. */
export const WALL_SHIFT = 0.5826;
const SUBSTEPS = 4;

/** Enough intervals for 16 to a noise step σ, and 8 to a cell of the mesh. */
export function gridIntervals(length: number, sigma: number, cells: number): number {
  return Math.ceil(clamp(Math.max((16 * length) / sigma, 8 * cells), 768, 200_000));
}

/** Central differences, second-order at the ends too. Across a kink they keep the whole drop in the potential. */
export function slopes(values: ArrayLike<number>): Float64Array {
  const last = values.length - 1;
  return Float64Array.from(values, (value, i) => {
    if (i === 0) return 2 * values[1] - 1.5 * value - 0.5 * values[2];
    if (i === last) return 1.5 * value - 2 * values[last - 1] + 0.5 * values[last - 2];
    return (values[i + 1] - values[i - 1]) / 2;
  });
}

/** How far the force of a potential moves a walker in one step, at each node. */
export function driftPerStep(potential: (node: number) => number, intervals: number, sigma: number): Float64Array {
  const values = Float64Array.from({ length: intervals + 1 }, (_, node) => potential(node));
  return slopes(values).map((slope) => (-slope * sigma * sigma) / 2);
}

/** The kernels' table: each column's value and slope at every node. */
export function packTable(...columns: Float64Array[]): Float32Array {
  const table = new Float32Array(4 * columns[0].length);
  columns.forEach((values, column) => {
    slopes(values).forEach((slope, node) => {
      table[4 * node + 2 * column] = values[node];
      table[4 * node + 2 * column + 1] = slope;
    });
  });
  return table;
}

export function lookUp(values: Float64Array, position: number): number {
  const node = Math.min(values.length - 2, Math.max(0, position | 0));
  return values[node] + (position - node) * (values[node + 1] - values[node]);
}

/** Where half a step of a drift carries a walker, by the midpoint rule. */
export function halfStep(driftAt: (position: number) => number, start: number): number {
  let r = start;
  for (let k = 0; k < SUBSTEPS; k++) r += driftAt(r + driftAt(r) / (4 * SUBSTEPS)) / (2 * SUBSTEPS);
  return r;
}
