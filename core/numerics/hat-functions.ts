/** Regression on piecewise-linear functions of a position from 0 to 1. Past either end they go on straight. */
import { solve } from './linear-algebra.ts';

/** Hat functions on evenly spaced knots: each position lies between two, `left` and the next. */
export interface Hats {
  knots: number;
  left: Uint8Array;
  share: Float64Array;
}

export function hatsAt(positions: Float64Array, knots: number): Hats {
  const left = new Uint8Array(positions.length);
  const share = positions.map((position, index) => {
    const place = position * (knots - 1);
    left[index] = Math.max(0, Math.min(knots - 2, Math.floor(place)));
    return place - left[index];
  });
  return { knots, left, share };
}

/** Σ first_i × second_j over the positions. */
export function products(first: Hats, second: Hats): number[][] {
  const matrix = Array.from({ length: first.knots }, () => new Array<number>(second.knots).fill(0));
  for (let k = 0; k < first.left.length; k++) {
    const i = first.left[k];
    const j = second.left[k];
    const u = first.share[k];
    const v = second.share[k];
    matrix[i][j] += (1 - u) * (1 - v);
    matrix[i][j + 1] += (1 - u) * v;
    matrix[i + 1][j] += u * (1 - v);
    matrix[i + 1][j + 1] += u * v;
  }
  return matrix;
}

/** Σ hat_i × target over the positions. */
export function projections({ knots, left, share }: Hats, target: Float64Array): number[] {
  const totals = new Array<number>(knots).fill(0);
  for (let k = 0; k < left.length; k++) {
    totals[left[k]] += (1 - share[k]) * target[k];
    totals[left[k] + 1] += share[k] * target[k];
  }
  return totals;
}

/** A knot that no position comes near stays at zero. */
export function solveSteadily(matrix: number[][], right: number[]): number[] {
  return solve(
    matrix.map((row, i) => row.with(i, row[i] + 1e-6)),
    right,
  );
}

/** The target less the function that has these heights at the knots. */
export function residuals({ left, share }: Hats, heights: number[], target: Float64Array): Float64Array {
  return target.map((value, k) => value - (1 - share[k]) * heights[left[k]] - share[k] * heights[left[k] + 1]);
}
