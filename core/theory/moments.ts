/**
 * Gardiner's recursion for the moments of the time to reach b from x without touching a:
 *
 *   T_n(x) = n [ r(x) ∫ₐˣ g T_{n−1}/r + ∫ₓᵇ g T_{n−1} ],   g = w·A·B/Z,   r = B/A.
 *
 * T_n(a) is the n-th moment of ρ_b. Every term is positive, so the relative error stays near n·1e-13.
 */
import { integralFromLeft, integralToRight, ORDER } from '../numerics/index.ts';
import type { Mesh } from './mesh.ts';
import { nodeValues } from './node-values.ts';
import type { Splitting } from './splitting.ts';

export interface Moment {
  /** ln T_n(a), in the model's unit of time. */
  logValue: number;
  /** T_n(x)/T_n(a) at each cell's nodes. */
  shape: Float64Array[];
}

function nextShape({ cells }: Mesh, splitting: Splitting, previous: Float64Array[]): Float64Array[] {
  const { behind, ahead, logTotal, occupancy } = splitting;
  const integrand = nodeValues();
  const running = nodeValues();
  let carried = 0;
  const shape = cells.map(({ level, down }, c) => {
    const { values: a, logScale: logA } = behind[c];
    const { values: b, logScale: logB } = ahead[c];
    const scale = Math.exp(logA - level + (logB - logTotal));
    if (c > 0) carried *= Math.exp(logB - ahead[c - 1].logScale - (logA - behind[c - 1].logScale));
    for (let i = 0; i < ORDER; i++) integrand[i] = scale * down[i] * a[i] * a[i] * previous[c][i];
    integralFromLeft(integrand, running);
    const values = nodeValues();
    for (let i = 0; i < ORDER; i++) values[i] = a[i] > 0 ? ((carried + running[i]) * b[i]) / a[i] : 0;
    carried += running[ORDER - 1];
    return values;
  });
  carried = 0;
  for (let c = cells.length - 1; c >= 0; c--) {
    for (let i = 0; i < ORDER; i++) integrand[i] = occupancy[c][i] * previous[c][i];
    integralToRight(integrand, running);
    for (let i = 0; i < ORDER; i++) shape[c][i] += carried + running[i];
    carried += running[0];
  }
  return shape;
}

/** Yields T₁, T₂, … */
export function* momentSequence(mesh: Mesh, splitting: Splitting): Generator<Moment, never> {
  const ones = nodeValues().fill(1);
  let shape = mesh.cells.map(() => ones);
  let logValue = 0;
  for (let n = 1; ; n++) {
    shape = nextShape(mesh, splitting, shape);
    const atStart = shape[0][0];
    for (const values of shape) for (let i = 0; i < ORDER; i++) values[i] /= atStart;
    logValue += Math.log(n * atStart) + Math.log(mesh.timeScale);
    yield { logValue, shape };
  }
}
