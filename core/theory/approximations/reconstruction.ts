/**
 * ρ_m(t) = w(t) Σ a_j ψ_j(t), where the ψ_j are the polynomials orthonormal under
 * w = e^{−λ₁t} e^{−t₀/t} [1 + (t₀/t)^{5/2}], t₀ = L²/4D, and the a_j make T₀ … T_m exact.
 * Measuring t in t₀ keeps the result independent of the unit of time. It turns negative in the far tail.
 */
import { InputError } from '../../errors.ts';
import { dot, extent, linearSpace, logAdd, quadrature, sum } from '../../numerics/index.ts';
import type { Approximation } from './approximation.ts';

/** The relative accuracy of a moment. */
const MOMENT_ERROR = 1e-14;

/** A three-term recurrence, ψ_{j+1} = [(u − centre_j) ψ_j − norm_j ψ_{j−1}] / norm_{j+1}. */
interface Recurrence {
  centres: number[];
  norms: number[];
}

function advance(times: number[], current: number[], previous: number[], centre: number, norm: number): number[] {
  return times.map((product, i) => product - centre * (current[i] ?? 0) - norm * (previous[i] ?? 0));
}

/** Gram–Schmidt in Stieltjes' form, on a quadrature rule. */
function orthonormalise(u: number[], weights: number[], order: number): Recurrence {
  const centres = [] as number[];
  const norms = [Math.sqrt(sum(weights))];
  let previous = [] as number[];
  let current = weights.map((weight) => Math.sqrt(weight) / norms[0]);
  for (let j = 0; j < order; j++) {
    const raised = current.map((value, i) => value * u[i]);
    centres.push(dot(raised, current));
    const next = advance(raised, current, previous, centres[j], norms[j]);
    norms.push(Math.sqrt(dot(next, next)));
    [previous, current] = [current, next.map((value) => value / norms[j + 1])];
  }
  return { centres, norms };
}

/** a_j = ⟨ψ_j⟩, from the moments and the coefficients of ψ_j. */
function amplitudes({ centres, norms }: Recurrence, moments: number[]): number[] {
  let previous = [] as number[];
  let current = [1 / norms[0]];
  const result = [current[0]];
  centres.forEach((centre, j) => {
    const next = advance([0, ...current], current, previous, centre, norms[j]).map((value) => value / norms[j + 1]);
    result.push(dot(next, moments));
    if (dot(next.map(Math.abs), moments) * MOMENT_ERROR > 1e-4 * extent(result.map(Math.abs))[1]) {
      throw new InputError(`Rounding swamps the reconstruction past ${j} moments for this model. Use fewer.`);
    }
    [previous, current] = [current, next];
  });
  return result;
}

export const reconstruction: Approximation = {
  title: 'Reconstruction from moments',
  formula: String.raw`e^{-\lambda_1t-t_0/t}\left[1+\left(\frac{t_0}{t}\right)^{5/2}\right]\quad\times\sum_{j=0}^m a_j\psi_j(t),\quad t_0=\frac{L^2}{4D}`,
  about: 'Orthogonal polynomials that reproduce the first m moments. It can turn negative in the far tail.',
  curve(exact, { order }) {
    const { mean, mesh } = exact;
    const onset = (mesh.timeScale * mesh.length ** 2) / 4 / mean;
    const decay = exact.lambda1 * mean;
    const logWeight = (u: number): number => -decay * u - onset / u + logAdd(0, 2.5 * Math.log(onset / u));
    const scan = linearSpace(Math.log(Math.min(1, onset)) - 8, 8, 2000);
    const matters = (power: number): number[] => {
      const logs = scan.map((s) => logWeight(Math.exp(s)) + power * s);
      const peak = extent(logs)[1];
      return scan.filter((_, i) => logs[i] > peak - 50);
    };
    const [from, to] = extent([...matters(1), ...matters(2 * order + 1)]);
    const { nodes, weights } = quadrature(from, to, Math.max(24, Math.ceil(3 * (to - from))));
    const u = nodes.map(Math.exp);
    const peak = extent(u.map(logWeight))[1];
    const weight = (at: number): number => Math.exp(logWeight(at) - peak);
    const recurrence = orthonormalise(
      u,
      u.map((at, i) => weights[i] * at * weight(at)),
      order,
    );
    const moments = [1, ...exact.logMoments(order).map((value, n) => Math.exp(value - (n + 1) * Math.log(mean)))];
    const coefficients = amplitudes(recurrence, moments);
    const { centres, norms } = recurrence;
    return (t) => {
      let previous = 0;
      let current = 1 / norms[0];
      let total = coefficients[0] * current;
      centres.forEach((centre, j) => {
        [previous, current] = [current, ((t / mean - centre) * current - norms[j] * previous) / norms[j + 1]];
        total += coefficients[j + 1] * current;
      });
      return (weight(t / mean) * total) / mean;
    };
  },
};
