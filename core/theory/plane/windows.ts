/**
 * The density in time, ρ_b(t) = f·e^(−Lt) M⁻¹g / C, with L = M⁻¹K and f and g the conductances to the two walls.
 *
 * Over a window of time, e^(−(L − λ₁)τ) is a Chebyshev series in B = σ/(L − λ₁ + σ), whose spectrum lies in (0, 1].
 * One factorisation and a solve for each term then give the density throughout the window, as a sum of exponentials,
 * and the state from which the next window starts. Starting afresh keeps the density's relative accuracy through
 * steep drifts and far into the tail.
 */
import { dot } from '../../numerics/index.ts';
import { applyResolvent, factorise } from './elimination.ts';
import { FIRST_FREE } from './network.ts';
import type { Solution } from './solution.ts';

/** Between `from` and `to`, ρ_b(t) = Σ amplitude · e^(−rate·(t − origin)). */
export interface Window {
  origin: number;
  from: number;
  to: number;
  rates: number[];
  amplitudes: number[];
}

export interface Expansion {
  window: Window;
  /** What the last terms of the series add to the density: an estimate of its error. */
  remainder: Window;
  /** The state at a time within the window. */
  stateAt(t: number): Float64Array;
}

/** σ times the window's length. */
const POLE = 64;
/** The series converges from this share of the window's length onward. */
export const BLIND_SHARE = 1 / 10;
const TERM_COUNTS = [28, 34, 40, 48, 56, 68];
const LAST_TERMS = 3;

export function windowDensity({ origin, rates, amplitudes }: Window, t: number): number {
  let total = 0;
  for (let j = 0; j < rates.length; j++) total += amplitudes[j] * Math.exp(-rates[j] * (t - origin));
  return total;
}

/** Yields T_k(2B − 1) applied to the state, for k = 0, 1, … */
function* chebyshevVectors(
  { network, fronts }: Solution,
  lambda1: number,
  pole: number,
  state: Float64Array,
): Generator<Float64Array, never> {
  const factors = factorise(network, fronts, pole - lambda1);
  let previous: Float64Array | undefined;
  let current = state;
  for (;;) {
    yield current;
    const next = applyResolvent(network, factors, current);
    for (let i = FIRST_FREE; i < next.length; i++) {
      const shifted = 2 * pole * next[i] - current[i];
      next[i] = previous ? 2 * shifted - previous[i] : shifted;
    }
    previous = current;
    current = next;
  }
}

/** Yields longer and longer series for the window that starts from `state` at the time `origin`. */
export function* expansions(
  solution: Solution,
  lambda1: number,
  state: Float64Array,
  origin: number,
  length: number,
): Generator<Expansion> {
  const pole = POLE / length;
  const sequence = chebyshevVectors(solution, lambda1, pole, state);
  const vectors: Float64Array[] = [];
  const fluxes: number[] = [];
  for (const terms of TERM_COUNTS) {
    while (vectors.length < terms) {
      vectors.push(sequence.next().value);
      fluxes.push(dot(solution.intoA, vectors[vectors.length - 1]) / solution.flux);
    }
    const angles = fluxes.map((_, j) => (Math.PI * (j + 0.5)) / terms);
    const rates = angles.map((angle) => lambda1 + pole * Math.tan(angle / 2) ** 2);
    /** The weight, in the coefficient k, of the function's value at a Chebyshev point. */
    const weight = (k: number, angle: number): number => ((k ? 2 : 1) / terms) * Math.cos(k * angle);
    const termsFrom = (first: number): Window => {
      const amplitudes = angles.map((angle) => {
        let total = 0;
        for (let k = first; k < terms; k++) total += fluxes[k] * weight(k, angle);
        return total;
      });
      return { origin, from: origin + BLIND_SHARE * length, to: origin + length, rates, amplitudes };
    };
    const stateAt = (t: number): Float64Array => {
      const decays = rates.map((rate) => Math.exp(-rate * (t - origin)));
      const later = new Float64Array(state.length);
      for (let k = 0; k < terms; k++) {
        const coefficient = angles.reduce((total, angle, j) => total + weight(k, angle) * decays[j], 0);
        const vector = vectors[k];
        for (let i = 0; i < later.length; i++) later[i] += coefficient * vector[i];
      }
      return later;
    };
    yield { window: termsFrom(0), remainder: termsFrom(terms - LAST_TERMS), stateAt };
  }
}
