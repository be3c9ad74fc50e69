/** The little dense algebra that fits with a handful of parameters need. */
import { dot } from './arrays.ts';

/** Solves a symmetric positive-definite system by elimination. A singular one gives non-finite values. */
export function solve(matrix: number[][], right: number[]): number[] {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[i] / pivot[i];
      pivot.forEach((value, j) => (row[j] -= factor * value));
    }
  });
  return rows.map((row, i) => row[right.length] / row[i]);
}

function gramMatrix(columns: number[][]): number[][] {
  return columns.map((a) => columns.map((b) => dot(a, b)));
}

export function leastSquares(columns: number[][], target: number[]): number[] {
  return solve(
    gramMatrix(columns),
    columns.map((column) => dot(column, target)),
  );
}

/** An orthonormal basis of the vectors' span. One whose new part is below `tolerance` of its length adds nothing. */
export function orthonormalBasis(vectors: number[][], tolerance: number): number[][] {
  const basis: number[][] = [];
  for (const vector of vectors) {
    const rest = withoutSpan(vector, basis);
    const length = Math.sqrt(dot(rest, rest));
    if (length > tolerance * Math.sqrt(dot(vector, vector))) basis.push(rest.map((value) => value / length));
  }
  return basis;
}

/** The part of a vector that is orthogonal to an orthonormal basis. */
export function withoutSpan(vector: number[], basis: number[][]): number[] {
  return basis.reduce((rest, unit) => {
    const along = dot(rest, unit);
    return rest.map((value, i) => value - along * unit[i]);
  }, vector);
}
