/** The cells of a plane's grid: which lie past the dividing surface, and which hold starts. */
import type { Committor } from './committor.ts';
import { LAYER, MARGIN } from './field.ts';
import type { PlaneGrid } from './plane-grid.ts';
import type { StartCell } from './starts.ts';

/** A byte for each cell, stored at its lowest node. */
type Mask = Uint8Array;

/** The noise of one step along each axis, in grid spacings. */
export interface Noise {
  x: number;
  y: number;
}

/** Marks every entry of a line within `reach` of a marked one. */
function widenLine(from: Mask, to: Mask, entryAt: (k: number) => number, count: number, reach: number, laps = 1): void {
  for (const forward of [true, false]) {
    let distance = Infinity;
    for (let step = 0; step < laps * count; step++) {
      const entry = entryAt(forward ? step % count : count - 1 - (step % count));
      distance = from[entry] ? 0 : distance + 1;
      if (distance <= reach) to[entry] = 1;
    }
  }
}

/** The cells that come within this many steps, along each axis, of a marked one. */
function widened({ cellsX, cellsY, stride, plane }: PlaneGrid, mask: Mask, noise: Noise, steps: number): Mask {
  const alongY = new Uint8Array(mask.length);
  const alongBoth = new Uint8Array(mask.length);
  const laps = plane.periodic ? 2 : 1;
  for (let i = 0; i < cellsX; i++)
    widenLine(mask, alongY, (j) => i * stride + j, cellsY, Math.ceil(steps * noise.y), laps);
  for (let j = 0; j < cellsY; j++)
    widenLine(alongY, alongBoth, (i) => i * stride + j, cellsX, Math.ceil(steps * noise.x));
  return alongBoth;
}

/** Where the committor is above ½, but never near a, and always near b. */
export function pastDivide(grid: PlaneGrid, committor: Committor, noise: Noise): Mask {
  const { left, right, cellsX, cellsY, stride } = grid;
  const past = new Uint8Array(grid.energies.length);
  const always = Math.min(Math.floor(right - MARGIN * noise.x), Math.floor(right) - 1);
  for (let i = Math.ceil(left + MARGIN * noise.x); i < cellsX; i++) {
    for (let j = 0; j < cellsY; j++) {
      const logs = committor.at((i + 0.5 - left) / (right - left), (j + 0.5) / cellsY);
      past[i * stride + j] = i >= always || (logs && logs[1] > logs[0]) ? 1 : 0;
    }
  }
  return past;
}

function finiteMean(values: number[]): number {
  const known = values.filter(Number.isFinite);
  return known.length ? known.reduce((total, value) => total + value) / known.length : NaN;
}

/** The cells past the surface from which one step can lead back across it. `flow` is the kernel's table. */
export function startCells(grid: PlaneGrid, past: Mask, noise: Noise, flow: Float32Array): StartCell[] {
  const { energies, stride } = grid;
  const cornersOf = (k: number): number[] => [k, k + 1, k + stride, k + stride + 1];
  const before = past.map((isPast, k) =>
    !isPast && cornersOf(k).some((corner) => energies[corner] < Infinity) ? 1 : 0,
  );
  const near = widened(grid, before, noise, LAYER);
  const cells: StartCell[] = [];
  for (let i = 0; i + 1 <= grid.right; i++) {
    for (let j = 0; j < grid.cellsY; j++) {
      const k = i * stride + j;
      if (!past[k] || !near[k]) continue;
      const corners = cornersOf(k);
      const [southWest, northWest, southEast, northEast] = corners.map((corner) => energies[corner]);
      const energy = finiteMean([southWest, northWest, southEast, northEast]);
      if (Number.isNaN(energy)) continue;
      cells.push({
        x: i,
        y: j,
        energy,
        pushX: finiteMean(corners.map((corner) => flow[4 * corner + 2])),
        pushY: finiteMean(corners.map((corner) => flow[4 * corner + 3])),
        riseX: finiteMean([southEast - southWest, northEast - northWest]) || 0,
        riseY: finiteMean([northWest - southWest, northEast - southEast]) || 0,
      });
    }
  }
  return cells;
}
