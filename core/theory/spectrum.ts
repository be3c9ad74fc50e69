/**
 * The lowest eigenvalues and eigenfunctions of −φ″ + Vφ = λφ between absorbing walls.
 * The equation is discretised in its flux form on a subdivision of the mesh, which needs no derivative of U and keeps
 * tiny eigenvalues accurate. Bisection on the number of zeros separates the nearly equal λ₂ and λ₃ of a high double
 * well, and Richardson's extrapolation over two grids leaves about 1e-8.
 */
import { clamp, extent, interpolate, sum } from '../numerics/index.ts';
import type { Mesh } from './mesh.ts';

export interface Spectrum {
  eigenvalues: number[];
  x: number[];
  /** Each with its largest magnitude 1. */
  eigenfunctions: number[][];
}

/** Node i has a mass, and a resistance to the node on either side; each in units of the node's own e^level. */
interface Grid {
  x: number[];
  level: number[];
  mass: number[];
  before: number[];
  after: number[];
}

function subdivide({ cells }: Mesh, parts: number): Grid {
  const steps = cells.flatMap(({ left, right, level, up, down }) =>
    Array.from({ length: parts }, (_, k) => {
      const [p, w] = [up, down].map((values) => (interpolate(values, (2 * k + 1) / parts - 1) * 2) / parts);
      const x = left + ((right - left) * (k + 1)) / parts;
      return { x, level: level + Math.log(p / w) / 2, width: Math.sqrt(p * w) };
    }),
  );
  const grid: Grid = { x: [], level: [], mass: [], before: [], after: [] };
  for (let i = 1; i < steps.length; i++) {
    const left = steps[i - 1];
    const right = steps[i];
    const rise = Math.exp((right.level - left.level) / 2);
    grid.x.push(left.x);
    grid.level.push((left.level + right.level) / 2);
    grid.mass.push((left.width * rise + right.width / rise) / 2);
    grid.before.push(left.width / rise);
    grid.after.push(right.width * rise);
  }
  return grid;
}

/** Shoots from one wall: the flux over ψ arriving at each node, and the ratio of ψ at the next node to ψ here. */
function shoot(grid: Grid, rate: number, direction: 1 | -1): { arriving: number[]; growth: number[] } {
  const count = grid.x.length;
  const [behind, ahead] = direction > 0 ? [grid.before, grid.after] : [grid.after, grid.before];
  const arriving = new Array<number>(count);
  const growth = new Array<number>(count);
  let carried = 1;
  for (let i = direction > 0 ? 0 : count - 1; i >= 0 && i < count; i += direction) {
    arriving[i] = carried / behind[i];
    const leaving = (arriving[i] - rate * grid.mass[i]) * ahead[i];
    growth[i] = 1 + leaving || Number.EPSILON;
    carried = leaving / growth[i];
  }
  return { arriving, growth };
}

function eigenvalue(grid: Grid, index: number, lowest: number): number {
  const isAbove = (rate: number): boolean => shoot(grid, rate, 1).growth.filter((ratio) => ratio < 0).length > index;
  let low = lowest / 2;
  let high = Math.max(2 * lowest, 100);
  while (!isAbove(high)) high *= 4;
  while (high / low > 1 + 1e-13) {
    const middle = Math.sqrt(low * high);
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  return low;
}

/** Joins the shots from both walls where they agree best. For a degenerate pair, it joins away from the `twin`. */
function eigenfunction(grid: Grid, rate: number, twin: number[] | undefined): number[] {
  const fromLeft = shoot(grid, rate, 1);
  const fromRight = shoot(grid, rate, -1);
  const mismatch = grid.mass.map((mass, i) =>
    twin && Math.abs(twin[i]) > 1e-3 ? Infinity : Math.abs(fromLeft.arriving[i] + fromRight.arriving[i] - rate * mass),
  );
  const join = mismatch.indexOf(extent(mismatch)[0]);
  const values = grid.x.map(() => 1);
  const damping = (to: number, from: number): number => Math.exp((grid.level[from] - grid.level[to]) / 2);
  for (let i = join - 1; i >= 0; i--) values[i] = (values[i + 1] / fromLeft.growth[i]) * damping(i, i + 1);
  for (let i = join + 1; i < values.length; i++) values[i] = (values[i - 1] / fromRight.growth[i]) * damping(i, i - 1);
  const size = extent(values.map(Math.abs))[1] * (Math.sign(sum(values.slice(0, values.length >> 1))) || 1);
  return values.map((value) => value / size);
}

export function spectrum(mesh: Mesh, lambda1: number, count: number): Spectrum {
  const parts = clamp(Math.ceil(1024 / mesh.cells.length), mesh.cells.length > 2000 ? 1 : 12, 128);
  const coarse = subdivide(mesh, parts);
  const fine = subdivide(mesh, 2 * parts);
  const rates = (grid: Grid): number[] =>
    Array.from({ length: count }, (_, index) => eigenvalue(grid, index, lambda1 * mesh.timeScale));
  const rough = rates(coarse);
  const close = rates(fine);
  const functions: number[][] = [];
  rough.forEach((rate, n) => {
    functions.push(eigenfunction(coarse, rate, n > 0 && rate / rough[n - 1] < 1 + 1e-9 ? functions[n - 1] : undefined));
  });
  return {
    eigenvalues: close.map((rate, n) => (4 * rate - rough[n]) / 3 / mesh.timeScale),
    x: [mesh.model.a, ...coarse.x, mesh.model.b],
    eigenfunctions: functions.map((values) => [0, ...values, 0]),
  };
}
