/**
 * A = L·Lᵀ, for a symmetric positive-definite A. The zeros that lead a row are passed over, so a diagonal block that
 * comes first costs almost nothing. A pivot that rounding has wiped out is held at 1e-14 of its diagonal.
 */
import { zeros, type Matrix } from './linear-algebra.ts';

export class Cholesky {
  readonly #lower: Matrix;
  /** The first column of each row that is not zero. */
  readonly #firsts: number[];

  constructor(matrix: Matrix) {
    const lower = (this.#lower = zeros(matrix.length));
    const firsts = (this.#firsts = matrix.map((row, i) => row.findIndex((value, j) => value !== 0 || j === i)));
    for (let i = 0; i < matrix.length; i++) {
      const row = lower[i];
      for (let j = firsts[i]; j <= i; j++) {
        const other = lower[j];
        let rest = matrix[i][j];
        for (let k = Math.max(firsts[i], firsts[j]); k < j; k++) rest -= row[k] * other[k];
        row[j] = i === j ? Math.sqrt(Math.max(rest, 1e-14 * matrix[i][i])) : rest / other[j];
      }
    }
  }

  get logDeterminant(): number {
    return this.#lower.reduce((sum, row, i) => sum + 2 * Math.log(row[i]), 0);
  }

  /** Solves Lᵀx = right, in place. */
  #backward(x: number[]): number[] {
    for (let i = x.length - 1; i >= 0; i--) {
      const row = this.#lower[i];
      x[i] /= row[i];
      for (let k = this.#firsts[i]; k < i; k++) x[k] -= row[k] * x[i];
    }
    return x;
  }

  /** L⁻¹·right. Where A is an information and `right` a gradient, it is the way to the peak in standard errors. */
  standardised(right: number[]): number[] {
    const x = [...right];
    for (const [i, row] of this.#lower.entries()) {
      for (let k = this.#firsts[i]; k < i; k++) x[i] -= row[k] * x[k];
      x[i] /= row[i];
    }
    return x;
  }

  solve(right: number[]): number[] {
    return this.#backward(this.standardised(right));
  }

  /**
   * Vectors d whose Σ d·dᵀ is A⁻¹: where A is a precision, independent deviations of one standard error. Those
   * before `first` move only the parameters before it, and are left out.
   */
  deviations(first = 0): number[][] {
    const indices = [...this.#lower.keys()];
    return indices.slice(first).map((own) => this.#backward(indices.map((i) => Number(i === own))));
  }
}
