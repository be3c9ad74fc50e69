/** The dense algebra that fits need. */
import { dot } from './arrays.ts';

export type Matrix = number[][];

export function zeros(size: number): Matrix {
  return Array.from({ length: size }, () => new Array<number>(size).fill(0));
}

export function times(matrix: Matrix, vector: number[]): number[] {
  return matrix.map((row) => dot(row, vector));
}

export function product(left: Matrix, right: Matrix): Matrix {
  return left.map((row) => row.map((_, column) => row.reduce((sum, value, k) => sum + value * right[k][column], 0)));
}

/** first + factor·second. */
export function plus(first: Matrix, second: Matrix, factor = 1): Matrix {
  return first.map((row, i) => row.map((value, j) => value + factor * second[i][j]));
}

export function plusDiagonal(matrix: Matrix, diagonal: number[]): Matrix {
  return matrix.map((row, i) => row.with(i, row[i] + diagonal[i]));
}

/** Adds factor·v·vᵀ in place. */
export function addOuter(matrix: Matrix, vector: ArrayLike<number>, factor = 1): void {
  for (let i = 0; i < matrix.length; i++) {
    const row = matrix[i];
    const scaled = factor * vector[i];
    if (scaled !== 0) for (let j = 0; j < row.length; j++) row[j] += scaled * vector[j];
  }
}

/** The sum of vectors of one length. */
export function added(vectors: number[][]): number[] {
  return vectors[0].map((_, i) => vectors.reduce((sum, vector) => sum + vector[i], 0));
}

/** Solves a symmetric positive-definite system by elimination. A singular one gives non-finite values. */
export function solve(matrix: Matrix, right: number[]): number[] {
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

export function gramMatrix(columns: number[][]): Matrix {
  const lower = columns.map((a, i) => columns.slice(0, i + 1).map((b) => dot(a, b)));
  return columns.map((_, i) => columns.map((_other, j) => lower[i][j] ?? lower[j][i]));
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
