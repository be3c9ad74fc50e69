/**
 * A table as a function of x and y: a bicubic on each rectangle whose four corners are sampled, and Infinity elsewhere.
 * It passes through the rows, has a continuous gradient, and is of fourth order on a smooth surface.
 */
import { InputError } from '../errors.ts';
import { indexBelow } from '../numerics/index.ts';
import type { PlaneFunction } from './formula.ts';
import { curveThrough } from './profile.ts';
import { slopesAlong } from './surface-slopes.ts';
import { axisRows, checkSurface, type Surface } from './surface.ts';

/** [i][j] belongs to x[i] and y[j]. NaN is unsampled. */
type Matrix = number[][];

/** Rows repeated beyond each end of a periodic axis, so that the seam is like any other place. */
const PADDING = 8;
/** A point this close to a rectangle, as a share of its side, counts as on it. */
const SLACK = 1e-9;

function transposed(matrix: Matrix): Matrix {
  return matrix[0].map((_, j) => matrix.map((line) => line[j]));
}

/** The axis' lines, and the row of the table that each one is. */
function padded(positions: number[], period: number | undefined): { lines: number[]; rows: number[] } {
  if (!period) return { lines: positions, rows: [...positions.keys()] };
  const count = axisRows(positions, period).length;
  const ranks = Array.from({ length: count + 2 * PADDING }, (_, k) => k - PADDING);
  const rows = ranks.map((rank) => rank - count * Math.floor(rank / count));
  return { lines: ranks.map((rank, k) => positions[rows[k]] + period * Math.floor(rank / count)), rows };
}

/** Unsampled rows stay so, and add nothing to their neighbours. */
function smoothedAlong(lines: number[], values: number[], width: number): number[] {
  const sampled = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
  if (sampled.length < 2) return values;
  const curve = curveThrough({ x: sampled.map((i) => lines[i]), values: sampled.map((i) => values[i]) }, width);
  return values.map((value, i) => (Number.isNaN(value) ? value : curve(lines[i])));
}

function meanStep(lines: number[]): number {
  return (lines[lines.length - 1] - lines[0]) / (lines.length - 1);
}

function smoothed(x: number[], y: number[], values: Matrix, width: number): Matrix {
  if (!(width > 0)) throw new InputError('The smoothing width cannot be negative.', 'smoothing');
  const alongX = transposed(transposed(values).map((line) => smoothedAlong(x, line, width)));
  return alongX.map((line) => smoothedAlong(y, line, (width * meanStep(y)) / meanStep(x)));
}

/** The cubic with the given values and slopes at the two ends of a side, a share u of the way along it. */
function hermite(u: number, side: number, start: number, end: number, startSlope: number, endSlope: number): number {
  const rise = end - start;
  return start + u * (rise + (1 - u) * ((1 - u) * (side * startSlope - rise) - u * (side * endSlope - rise)));
}

function wrapped(position: number, first: number, period: number | undefined): number {
  return period ? position - period * Math.floor((position - first) / period) : position;
}

function interpolant(surface: Surface): PlaneFunction {
  checkSurface(surface);
  const { lines: x, rows: xRows } = padded(surface.x, surface.periodX);
  const { lines: y, rows: yRows } = padded(surface.y, surface.periodY);
  const given = xRows.map((i) => yRows.map((j) => surface.values[i * surface.y.length + j] ?? NaN));
  const values = surface.smoothing ? smoothed(x, y, given, surface.smoothing) : given;
  const byX = transposed(transposed(values).map((line) => slopesAlong(x, line)));
  const byY = values.map((line) => slopesAlong(y, line));
  const byBoth = byX.map((line) => slopesAlong(y, line));

  const onRectangle = (i: number, j: number, atX: number, atY: number): number => {
    if (i < 0 || j < 0) return NaN;
    const width = x[i + 1] - x[i];
    const height = y[j + 1] - y[j];
    const u = (atX - x[i]) / width;
    const v = (atY - y[j]) / height;
    if (u < -SLACK || u > 1 + SLACK || v < -SLACK || v > 1 + SLACK) return NaN;
    const left = hermite(v, height, values[i][j], values[i][j + 1], byY[i][j], byY[i][j + 1]);
    const right = hermite(v, height, values[i + 1][j], values[i + 1][j + 1], byY[i + 1][j], byY[i + 1][j + 1]);
    const leftSlope = hermite(v, height, byX[i][j], byX[i][j + 1], byBoth[i][j], byBoth[i][j + 1]);
    const rightSlope = hermite(v, height, byX[i + 1][j], byX[i + 1][j + 1], byBoth[i + 1][j], byBoth[i + 1][j + 1]);
    return hermite(u, width, left, right, leftSlope, rightSlope);
  };

  return (givenX, givenY) => {
    const atX = wrapped(givenX, surface.x[0], surface.periodX);
    const atY = wrapped(givenY, surface.y[0], surface.periodY);
    const i = Math.min(indexBelow(x, atX), x.length - 2);
    const j = Math.min(indexBelow(y, atY), y.length - 2);
    // A point on a line also belongs to the rectangles before it, which may be the sampled ones.
    for (let back = 0; back < 4; back++) {
      const energy = onRectangle(i - (back & 1), j - (back >> 1), atX, atY);
      if (!Number.isNaN(energy)) return energy;
    }
    return Infinity;
  };
}

const known = new WeakMap<Surface, PlaneFunction>();

/** In the table's own units. */
export function surfaceEnergy(surface: Surface): PlaneFunction {
  const energy = known.get(surface) ?? interpolant(surface);
  known.set(surface, energy);
  return energy;
}
