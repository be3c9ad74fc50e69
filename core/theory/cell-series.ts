/**
 * A cell's transfer matrix for ψ′ = p j, j′ = s w ψ, as a power series in s. Its coefficients are positive iterated
 * integrals, and most of an exact curve's time would be spent on them. The nodes' symmetry halves the work:
 * an even integrand has an odd integral, and an odd one an even.
 */
import { integralFromLeft, ORDER } from '../numerics/index.ts';
import type { Cell } from './mesh.ts';

/** Four numbers for each power of s: ψ←ψ, ψ←j, j←ψ, j←j, with ψ in units of e^level. */
export type Series = number[];

export const TERMS = 16;
const HALF = ORDER / 2;
const LAST = ORDER - 1;

/** The integral from −1 to each node of the left half, of a pair of mirrored nodes with this relative sign. */
function mirroredIntegrals(sign: 1 | -1): Float64Array {
  const matrix = new Float64Array(HALF * HALF);
  for (let j = 0; j < HALF; j++) {
    const pair = new Float64Array(ORDER);
    pair[j] = 1 / 2;
    pair[LAST - j] = sign / 2;
    const integrals = integralFromLeft(pair);
    for (let i = 0; i < HALF; i++) matrix[i * HALF + j] = integrals[i];
    // The first node's integral is 0, so that its row is free to hold the whole integral.
    matrix[j] = sign > 0 ? integrals[LAST] : 0;
  }
  return matrix;
}

const EVEN = mirroredIntegrals(1);
const ODD = mirroredIntegrals(-1);

/** Replaces the values by the running integral of weight × values. Written out, so that they stay in registers. */
// prettier-ignore
function integrate(weight: Float64Array, values: Float64Array): void {
  const l0 = weight[0] * values[0], r0 = weight[15] * values[15], e0 = l0 + r0, o0 = l0 - r0;
  const l1 = weight[1] * values[1], r1 = weight[14] * values[14], e1 = l1 + r1, o1 = l1 - r1;
  const l2 = weight[2] * values[2], r2 = weight[13] * values[13], e2 = l2 + r2, o2 = l2 - r2;
  const l3 = weight[3] * values[3], r3 = weight[12] * values[12], e3 = l3 + r3, o3 = l3 - r3;
  const l4 = weight[4] * values[4], r4 = weight[11] * values[11], e4 = l4 + r4, o4 = l4 - r4;
  const l5 = weight[5] * values[5], r5 = weight[10] * values[10], e5 = l5 + r5, o5 = l5 - r5;
  const l6 = weight[6] * values[6], r6 = weight[9] * values[9], e6 = l6 + r6, o6 = l6 - r6;
  const l7 = weight[7] * values[7], r7 = weight[8] * values[8], e7 = l7 + r7, o7 = l7 - r7;
  let whole = 0;
  for (let i = 0, k = 0; i < 8; i++, k += 8) {
    const even = EVEN[k] * e0 + EVEN[k + 1] * e1 + (EVEN[k + 2] * e2 + EVEN[k + 3] * e3) +
      (EVEN[k + 4] * e4 + EVEN[k + 5] * e5 + (EVEN[k + 6] * e6 + EVEN[k + 7] * e7));
    if (i === 0) {
      values[0] = 0;
      values[15] = whole = even;
      continue;
    }
    const odd = ODD[k] * o0 + ODD[k + 1] * o1 + (ODD[k + 2] * o2 + ODD[k + 3] * o3) +
      (ODD[k + 4] * o4 + ODD[k + 5] * o5 + (ODD[k + 6] * o6 + ODD[k + 7] * o7));
    values[i] = even + odd;
    values[15 - i] = whole - even + odd;
  }
}

const fromPsi = new Float64Array(ORDER);
const fromFlux = new Float64Array(ORDER);

export function seriesOf({ up, down }: Cell): Series {
  fromPsi.fill(1);
  fromFlux.fill(1);
  integrate(up, fromFlux);
  const series = [1, fromFlux[LAST], 0, 1];
  for (let k = 1; k < TERMS; k++) {
    integrate(down, fromPsi);
    integrate(down, fromFlux);
    const fluxFromPsi = fromPsi[LAST];
    const fluxFromFlux = fromFlux[LAST];
    integrate(up, fromPsi);
    integrate(up, fromFlux);
    series.push(fromPsi[LAST], fromFlux[LAST], fluxFromPsi, fluxFromFlux);
  }
  return series;
}
