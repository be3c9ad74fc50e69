/** λ₁, the lowest eigenvalue of K φ = λ M φ, by Lanczos' method on K⁻¹M. It is approached from above, to about 1e-9. */
import { applyResolvent } from './elimination.ts';
import { massProduct, type Solution } from './solution.ts';

const MOST_STEPS = 80;
const TOLERANCE = 1e-10;

/** The highest eigenvalue of a positive tridiagonal matrix, by bisection on the signs of its pivots. */
function highestEigenvalue(diagonal: number[], beside: number[]): number {
  const isAbove = (value: number): boolean => {
    let pivot = 1;
    return diagonal.every((entry, k) => (pivot = value - entry - beside[k] ** 2 / pivot) > 0);
  };
  let low = Math.max(...diagonal);
  let high = 3 * low;
  while (high - low > 1e-14 * low) {
    const middle = (low + high) / 2;
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export function lowestRate(solution: Solution): number {
  const { network, factors, committor, mean } = solution;
  let next: Float64Array = committor.toB.map((q, i) => q * committor.toA[i]);
  let current: Float64Array = new Float64Array(network.size);
  const diagonal: number[] = [];
  const beside: number[] = [];
  let longest = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const length = Math.sqrt(massProduct(network, next, next));
    const previous = current;
    current = next;
    for (let i = 0; i < current.length; i++) current[i] /= length;
    next = applyResolvent(network, factors, current);
    const along = massProduct(network, next, current) / mean;
    for (let i = 0; i < next.length; i++) next[i] = next[i] / mean - along * current[i] - length * previous[i];
    diagonal.push(along);
    beside.push(step ? length : 0);
    const before = longest;
    longest = highestEigenvalue(diagonal, beside);
    if (!(longest - before > TOLERANCE * longest)) break;
  }
  return 1 / (longest * mean);
}
