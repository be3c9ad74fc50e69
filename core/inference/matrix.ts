/** Symmetric positive-definite matrices of a few dozen rows. */
import { dot } from '../numerics/index.ts';

export type Matrix = number[][];

export function zeros(size: number): Matrix {
  return Array.from({ length: size }, () => new Array<number>(size).fill(0));
}

export function times(matrix: Matrix, vector: number[]): number[] {
  return matrix.map((row) => dot(row, vector));
}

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

/** A = L·Lᵀ. A pivot that rounding has wiped out is held at 1e-14 of its diagonal. */
export class Cholesky {
  readonly #lower: Matrix;

  constructor(matrix: Matrix) {
    const lower = (this.#lower = zeros(matrix.length));
    for (let i = 0; i < matrix.length; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = matrix[i][j];
        for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
        lower[i][j] = i === j ? Math.sqrt(Math.max(rest, 1e-14 * matrix[i][i])) : rest / lower[j][j];
      }
    }
  }

  get logDeterminant(): number {
    return this.#lower.reduce((sum, row, i) => sum + 2 * Math.log(row[i]), 0);
  }

  solve(right: number[]): number[] {
    const lower = this.#lower;
    const x = [...right];
    for (let i = 0; i < x.length; i++) {
      for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
      x[i] /= lower[i][i];
    }
    for (let i = x.length - 1; i >= 0; i--) {
      for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
      x[i] /= lower[i][i];
    }
    return x;
  }
}
