/**
 * A density with one time scale, as a Laguerre series (Weeks, J. ACM 13, 419, 1966). With L = M⁻¹K, f and g the
 * conductances to the two walls, and B = (L − c + σ)⁻¹,
 *
 *   ρ_b(t) = 2σ e^(−(σ + c)t) Σ μ_k L_k(2σt),   μ_k = f·(1 − 2σB)^k B M⁻¹g / C.
 *
 * It takes one factorisation and a solve for each term, and nothing cancels however high the barrier.
 */
import { dot, logarithmicSpace } from '../../numerics/index.ts';
import { applyResolvent, factorise, raiseWall } from './elimination.ts';
import { WALL_B } from './network.ts';
import type { Solution } from './solution.ts';
import { FADED, onsetTime, RISEN, TOLERANCE, type Traced } from './traced.ts';

const TERM_COUNTS = [48, 56, 64, 76, 88, 104, 120, 140, 160];
const LAST_TERMS = 6;
const CHECKS = 120;
/** The series is tried only if the tail's lifetime, 1/λ₁, is below this share of the mean. */
const LONGEST_LIFETIME = 0.65;
/** The σ and c that need the fewest terms, by trial on barriers from 0 to 100 kT. */
const POLE_PER_SD = 4;
const POLE_PER_MEAN = 11;
const SHIFT_PER_SD = 0.65;

interface Series {
  /** σ and c. */
  pole: number;
  shift: number;
  coefficients: number[];
}

/** The density, and the size of what its last terms add. */
function evaluate({ pole, shift, coefficients }: Series, t: number): { density: number; error: number } {
  const x = 2 * pole * t;
  let previous = 0;
  let current = 2 * pole * Math.exp(-(pole + shift) * t);
  let density = 0;
  let error = 0;
  for (let k = 0; k < coefficients.length; k++) {
    density += coefficients[k] * current;
    if (k >= coefficients.length - LAST_TERMS) error += Math.abs(coefficients[k] * current);
    const next = ((2 * k + 1 - x) * current - k * previous) / (k + 1);
    previous = current;
    current = next;
  }
  return { density, error };
}

function tracedBy(series: Series, mean: number, times: number[]): Traced | undefined {
  const density = (t: number): number => evaluate(series, t).density;
  const height = Math.max(...times.map(density));
  const from = onsetTime(density, times, height);
  if (from === undefined) return undefined;
  for (const t of times.filter((time) => time > from)) {
    const here = evaluate(series, t);
    const least = t < mean ? RISEN * height : 0;
    if (!(here.density > 0 && here.error <= TOLERANCE * Math.max(here.density, least))) return undefined;
    if (t > mean && here.density * t < FADED) return { from, to: t, density };
  }
  return undefined;
}

/** Undefined where the density has time scales too far apart for the series to converge. */
export function laguerreSeries(solution: Solution, lambda1: number): Traced | undefined {
  const { network, fronts, intoA, flux, mean, sd } = solution;
  if (1 / lambda1 > LONGEST_LIFETIME * mean) return undefined;
  const pole = Math.max(POLE_PER_SD / sd, POLE_PER_MEAN / mean);
  const shift = Math.min(lambda1 / 2, SHIFT_PER_SD / sd);
  const series: Series = { pole, shift, coefficients: [] };
  const times = logarithmicSpace(mean * Math.exp((-8 * sd) / mean), mean + Math.max(25 * sd, 30 / lambda1), CHECKS);
  const factors = factorise(network, fronts, pole - shift);
  const state = raiseWall(network, factors, WALL_B);
  for (const terms of TERM_COUNTS) {
    while (series.coefficients.length < terms) {
      series.coefficients.push(dot(intoA, state) / flux);
      const resolved = applyResolvent(network, factors, state);
      for (let i = 0; i < state.length; i++) state[i] -= 2 * pole * resolved[i];
    }
    const traced = tracedBy(series, mean, times);
    if (traced) return traced;
  }
  return undefined;
}
