/** The kernel's table for two coordinates: where a whole and a half step of the drift carry each node. */
import { clamp } from '../../numerics/index.ts';
import type { PlaneGrid } from './plane-grid.ts';

const SUBSTEPS = 2;
/** A drift is held to this many noise steps, which it reaches only where no walker goes. */
const LONGEST_DRIFT = 8;
/** Unsampled nodes take their drift from sampled ones up to this many nodes away, besides a step's reach. */
const FILLED_NODES = 3;

type Direction = readonly [number, number];
const ALONG_X: Direction = [1, 0];
const ALONG_Y: Direction = [0, 1];

function mapNodes(grid: PlaneGrid, valueAt: (i: number, j: number) => number): Float64Array {
  const values = new Float64Array(grid.energies.length);
  for (let i = 0; i <= grid.cellsX; i++) {
    for (let j = 0; j <= grid.cellsY; j++) values[i * grid.stride + j] = valueAt(i, j);
  }
  return values;
}

/** Of second order, and one-sided beside a boundary. NaN at an unsampled node. */
function slopeAt(grid: PlaneGrid, i: number, j: number, [di, dj]: Direction): number {
  const here = grid.energy(i, j);
  if (here === Infinity) return NaN;
  const before = grid.energy(i - di, j - dj);
  const after = grid.energy(i + di, j + dj);
  if (before < Infinity && after < Infinity) return (after - before) / 2;
  if (before === after) return 0;
  const side = after < Infinity ? 1 : -1;
  const near = Math.min(before, after);
  const far = grid.energy(i + 2 * side * di, j + 2 * side * dj);
  return side * (far < Infinity ? 2 * near - 1.5 * here - 0.5 * far : near - here);
}

/**
 * Central differences smooth a slope by 1/6 of its second difference along its own axis, and each of the two
 * interpolations that follow by 1/12 along both. Taking that off beforehand makes the mean force of fourth order.
 */
function sharpened(grid: PlaneGrid, slopes: Float64Array, [di, dj]: Direction): Float64Array {
  const at = (i: number, j: number): number => {
    const entry = grid.entry(i, j);
    return entry < 0 ? NaN : slopes[entry];
  };
  return mapNodes(grid, (i, j) => {
    const here = at(i, j);
    const along = at(i - di, j - dj) - 2 * here + at(i + di, j + dj) || 0;
    const across = at(i - dj, j - di) - 2 * here + at(i + dj, j + di) || 0;
    return here - along / 3 - across / 6;
  });
}

/** Continues the values into unsampled nodes, one ring of them at a time, and puts 0 in the rest. */
function filled(grid: PlaneGrid, values: Float64Array): Float64Array {
  let latest = values;
  for (let ring = 0; ring < FILLED_NODES && latest.some(Number.isNaN); ring++) {
    const known = latest;
    latest = mapNodes(grid, (i, j) => {
      const here = known[i * grid.stride + j];
      if (!Number.isNaN(here)) return here;
      let total = 0;
      let count = 0;
      for (const entry of [grid.entry(i - 1, j), grid.entry(i + 1, j), grid.entry(i, j - 1), grid.entry(i, j + 1)]) {
        if (entry < 0 || Number.isNaN(known[entry])) continue;
        total += known[entry];
        count++;
      }
      return total / count;
    });
  }
  return latest.map((value) => value || 0);
}

function driftAlong(grid: PlaneGrid, direction: Direction, spread: number): Float64Array {
  const slopes = mapNodes(grid, (i, j) => slopeAt(grid, i, j, direction));
  const longest = LONGEST_DRIFT * Math.sqrt(2 * spread);
  const drifts = sharpened(grid, slopes, direction).map((slope) => clamp(-spread * slope, -longest, longest));
  return filled(grid, drifts);
}

/** Four numbers a node: the whole step's displacement in x and y, then the half step's. By the midpoint rule. */
export function flowTable(grid: PlaneGrid, dt: number): Float32Array {
  const { cellsX, cellsY, stride } = grid;
  const driftX = driftAlong(grid, ALONG_X, grid.diffusionX * dt);
  const driftY = driftAlong(grid, ALONG_Y, grid.diffusionY * dt);
  const lookUp = (drift: Float64Array, atX: number, atY: number): number => {
    const x = clamp(atX, 0, cellsX - 1e-9);
    const y = clamp(grid.plane.periodic ? atY - cellsY * Math.floor(atY / cellsY) : atY, 0, cellsY - 1e-9);
    const k = Math.floor(x) * stride + Math.floor(y);
    const shareX = x - Math.floor(x);
    const low = drift[k] + shareX * (drift[k + stride] - drift[k]);
    const high = drift[k + 1] + shareX * (drift[k + 1 + stride] - drift[k + 1]);
    return low + (y - Math.floor(y)) * (high - low);
  };
  const table = new Float32Array(4 * grid.energies.length);
  const part = 1 / (2 * SUBSTEPS);
  for (let k = 0; k < grid.energies.length; k++) {
    const i = Math.floor(k / stride);
    const j = k % stride;
    let x = i;
    let y = j;
    for (const column of [2, 0]) {
      for (let substep = 0; substep < SUBSTEPS; substep++) {
        const middleX = x + (part * lookUp(driftX, x, y)) / 2;
        const middleY = y + (part * lookUp(driftY, x, y)) / 2;
        x += part * lookUp(driftX, middleX, middleY);
        y += part * lookUp(driftY, middleX, middleY);
      }
      table[4 * k + column] = x - i;
      table[4 * k + column + 1] = y - j;
    }
  }
  return table;
}
