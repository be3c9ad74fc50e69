/** The paper's closed forms for single numbers, each to be held against the exact value. */
import { InputError } from '../errors.ts';
import { halfRise } from './approximations/linear.ts';
import { singleBarrier } from './barrier.ts';
import type { ExactDistribution } from './exact.ts';
import { kramersTime } from './first-passage.ts';

export interface Estimate {
  title: string;
  /** The exact quantity that it estimates. */
  of: 'mean' | 'lambda1' | 'firstPassage';
  /** In TeX. */
  formula: string;
  /** Throws an InputError where it does not apply. */
  value(exact: ExactDistribution): number;
}

function linearMean(exact: ExactDistribution): number {
  const h = halfRise(exact);
  const scaled = h < 1e-2 ? 1 / 6 - (h * h) / 90 + h ** 4 / 945 : (h / Math.tanh(h) - 1) / (2 * h * h);
  return scaled * exact.mesh.timeScale * exact.mesh.length ** 2;
}

function parabolaMean({ mesh }: ExactDistribution): number {
  const { height, rate } = singleBarrier(mesh.model);
  if (height < 1) throw new InputError('The barrier is below 1 kT.');
  return (1.27 + Math.log(height)) / rate;
}

/** First-order perturbation of the oscillator at the top. For U = H[1 − (x/W)²]² it is D(α − 3/W²). */
function highBarrierRate({ mesh: { model } }: ExactDistribution): number {
  const { x, curvature, rate, higher = [0, 0] } = singleBarrier(model);
  if ([model.a, model.b].some((wall) => Math.abs(model.diffusion(wall) / model.diffusion(x) - 1) > 1e-9)) return rate;
  const [third, fourth] = higher.map((derivative) => derivative / curvature);
  const corrected = rate - model.diffusion(x) * (fourth / 2 + 1.5 * third * third);
  if (!(corrected > 0)) throw new InputError('The barrier is too low for the expansion.');
  return corrected;
}

/** The keys are part of the JSON output. */
export const ESTIMATES = {
  parabolaMean: {
    title: 'Mean of a high parabola',
    of: 'mean',
    formula: String.raw`T_1\approx\frac{1.27+\ln H}{D\alpha}`,
    value: parabolaMean,
  },
  linearMean: {
    title: 'Mean of a linear potential',
    of: 'mean',
    formula: String.raw`T_1=\frac{kL\coth(kL/2)-2}{Dk^2}`,
    value: linearMean,
  },
  highBarrierLambda1: {
    title: 'High-barrier λ₁',
    of: 'lambda1',
    formula: String.raw`\lambda_1\approx D\left[\alpha-\frac{U^{(4)}}{2\alpha}-\frac32\left(\frac{U^{(3)}}{\alpha}\right)^2\right]`,
    value: highBarrierRate,
  },
  kramers: {
    title: 'Kramers’ time',
    of: 'firstPassage',
    formula: String.raw`\tau\approx\frac{2\pi\,e^{\Delta U}}{D\sqrt{\alpha\,U''_{\text{well}}}}`,
    value: ({ mesh }) => kramersTime(mesh.model),
  },
} satisfies Record<string, Estimate>;

export type EstimateKey = keyof typeof ESTIMATES;
export const ESTIMATE_KEYS = Object.keys(ESTIMATES) as EstimateKey[];

/** λ₁ ≈ (n + 1) T_n / T_{n+1} and C₁ ≈ T_n λ₁^{n+1} / n!, for n = 1 … count. Both converge as (λ₁/λ₂)ⁿ. */
export function momentRatios(
  exact: Pick<ExactDistribution, 'logMoments'>,
  count: number,
): { lambda1: number[]; c1: number[] } {
  const logs = exact.logMoments(count + 1);
  const lambda1 = logs.slice(1).map((next, i) => (i + 2) * Math.exp(logs[i] - next));
  let logFactorial = 0;
  const c1 = lambda1.map((rate, i) => Math.exp(logs[i] + (i + 2) * Math.log(rate) - (logFactorial += Math.log(i + 1))));
  return { lambda1, c1 };
}
