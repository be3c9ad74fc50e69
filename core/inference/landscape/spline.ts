/** A cubic B-spline on even knots, as a block whose prior holds its differences of some order near zero. */
import type { RealFunction } from '../../model/index.ts';
import { clamp, leastSquares, linearSpace } from '../../numerics/index.ts';
import type { Block } from '../fitting/blocks.ts';
import { priorOf } from '../fitting/smoothing.ts';
import type { Domain } from './domain.ts';
import type { Range } from './landscape.ts';

export interface SplineShape {
  /** One makes a constant. */
  terms: number;
  /** The weights of neighbouring coefficients in a difference. */
  difference: number[];
  stride: number;
}

export const SECOND_DIFFERENCE = [1, -2, 1];

/** Beyond its range, a spline on a line goes straight on. */
function spline(coefficients: number[], [low, high]: Range, domain: Domain): RealFunction {
  const count = coefficients.length;
  if (count === 1) return () => coefficients[0];
  const cells = domain.runs(count, 4);
  return (x) => {
    const place = (cells * (domain.near(x, (low + high) / 2) - low)) / (high - low);
    const cell = clamp(Math.floor(place), 0, cells - 1);
    const t = clamp(place - cell, 0, 1);
    const s = 1 - t;
    const a = coefficients[cell];
    const b = coefficients[(cell + 1) % count];
    const c = coefficients[(cell + 2) % count];
    const d = coefficients[(cell + 3) % count];
    const inside = (a * s ** 3 + b * (4 - 3 * t * t * (2 - t)) + c * (4 - 3 * s * s * (2 - s)) + d * t ** 3) / 6;
    const beyond = place - cell - t;
    return inside + (beyond * (beyond < 0 ? c - a : d - b)) / 2;
  };
}

/** The spline closest to a function, by least squares. */
export function splineBlock(shape: SplineShape, range: Range, domain: Domain, near: RealFunction): Block<RealFunction> {
  const { terms, difference, stride } = shape;
  const transform = (coefficients: number[]): RealFunction => spline(coefficients, range, domain);
  const blank = new Array<number>(terms).fill(0);
  const x = linearSpace(...range, 8 * terms);
  const basis = blank.map((_, term) => x.map(transform(blank.with(term, 1))));
  const block = { values: leastSquares(basis, x.map(near)), transform, stride };
  if (terms === 1) return block;
  const rows = Array.from({ length: domain.runs(terms, difference.length) }, (_, first) =>
    blank.map((_zero, term) => difference[(term - first + terms) % terms] ?? 0),
  );
  return { ...block, prior: priorOf(rows, Math.min(rows.length, terms - 1)) };
}
