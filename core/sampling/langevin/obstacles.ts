/** A plane's unsampled regions, as the kernel's blocked rectangles. */
import { FAR } from './field.ts';
import type { PlaneGrid } from './plane-grid.ts';

export interface Obstacles {
  linesX: Float32Array;
  linesY: Float32Array;
  blocked: Uint8Array;
  /** For each cell of the grid, how many cells away the nearest one that touches an obstacle is, along either axis. */
  distances: Uint8Array;
}

/** What seven bits hold. */
const FARTHEST = 127;

/** Sweeps to and fro twice, so that distances also pass round a periodic y. */
function distancesFrom(grid: PlaneGrid, touched: Uint8Array): Uint8Array {
  const distances = touched.map((isTouched) => (isTouched ? 0 : FARTHEST));
  for (const way of [1, -1, 1, -1]) {
    for (let i = way > 0 ? 0 : grid.cellsX - 1; i >= 0 && i < grid.cellsX; i += way) {
      for (let j = way > 0 ? 0 : grid.cellsY - 1; j >= 0 && j < grid.cellsY; j += way) {
        let nearest = distances[grid.entry(i, j - way)] ?? FARTHEST;
        for (let side = -1; side <= 1; side++)
          nearest = Math.min(nearest, distances[grid.entry(i - way, j + side)] ?? FARTHEST);
        distances[i * grid.stride + j] = Math.min(distances[i * grid.stride + j], nearest + 1);
      }
    }
  }
  return distances;
}

/** The lines within a grid's axis, between its two ends. */
function linesWithin(nodes: number[], cells: number): number[] {
  return [0, ...nodes.filter((node) => node > 1e-3 && node < cells - 1e-3), cells];
}

/** The rectangles, between a table's lines or else the grid's own, where U is unsampled or undefined. */
export function obstaclesOf(grid: PlaneGrid): Obstacles | undefined {
  const { cellsX, cellsY, stride } = grid;
  const { knots } = grid.plane;
  if (!knots && !grid.energies.includes(Infinity)) return undefined;
  const linesX = linesWithin(knots?.x.map((x) => grid.nodeOfX(x)) ?? [...Array(cellsX).keys()], cellsX);
  const linesY = linesWithin(knots?.y.map((y) => grid.nodeOfY(y)) ?? [...Array(cellsY).keys()], cellsY);
  const rows = linesY.length - 1;
  const blocked = new Uint8Array((linesX.length - 1) * rows);
  const touched = new Uint8Array(grid.energies.length);
  for (let column = 0; column + 1 < linesX.length; column++) {
    const energyAt = grid.column((linesX[column] + linesX[column + 1]) / 2);
    for (let row = 0; row < rows; row++) {
      if (energyAt((linesY[row] + linesY[row + 1]) / 2) < Infinity) continue;
      blocked[column * rows + row] = 1;
      for (let i = Math.floor(linesX[column]); i < linesX[column + 1]; i++) {
        touched.fill(1, i * stride + Math.floor(linesY[row]), i * stride + Math.ceil(linesY[row + 1]));
      }
    }
  }
  if (!blocked.includes(1)) return undefined;
  return {
    linesX: Float32Array.from([-FAR, ...linesX.slice(1, -1), FAR]),
    linesY: Float32Array.from(linesY),
    blocked,
    distances: distancesFrom(grid, touched),
  };
}
