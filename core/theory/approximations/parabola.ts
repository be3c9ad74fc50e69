/**
 * An inverted parabola with open boundaries, of height H and rate k = Dα. It lets paths recross the walls, and so
 * overstates durations at ordinary barriers. erfcx keeps it finite at any height.
 */
import { erfcx } from '../../numerics/index.ts';
import { singleBarrier } from '../barrier.ts';
import type { Approximation } from './approximation.ts';

function logAmplitude(height: number, rate: number): number {
  return Math.log((2 * rate * Math.sqrt(height / Math.PI)) / erfcx(Math.sqrt(height)));
}

export function logOpenParabola(height: number, rate: number, t: number): number {
  const kt = rate * t;
  const onset = (2 * height) / Math.expm1(kt) + Math.log(-Math.expm1(-kt)) + Math.log(-Math.expm1(-2 * kt)) / 2;
  return logAmplitude(height, rate) - kt - onset;
}

/** The share of durations above t: 1 − erfc√(H coth(kt/2)) / erfc√H. */
export function openParabolaSurvival(height: number, rate: number, t: number): number {
  if (t <= 0) return 1;
  const extra = (2 * height) / Math.expm1(rate * t);
  return 1 - (Math.exp(-extra) * erfcx(Math.sqrt(height + extra))) / erfcx(Math.sqrt(height));
}

export const parabola: Approximation = {
  title: 'Open-boundary parabola',
  formula: String.raw`\frac{D\alpha\sqrt{H/2\pi}}{\operatorname{erfc}\sqrt H}\quad\times\frac{\exp[-H\coth(D\alpha t/2)]}{\sinh(D\alpha t/2)\sqrt{\sinh D\alpha t}}`,
  about: 'The usual fitting formula, from the height H and the curvature α at the barrier top.',
  curve({ mesh }) {
    const { height, rate } = singleBarrier(mesh.model);
    return (t) => Math.exp(logOpenParabola(height, rate, t));
  },
};

export const parabolaTail: Approximation = {
  title: 'Parabola’s tail',
  formula: String.raw`\frac{2D\alpha\sqrt{H/\pi}}{\operatorname{erfc}\sqrt H}\,e^{-H}e^{-D\alpha t}`,
  about: 'The open-boundary formula at long times.',
  curve({ mesh }) {
    const { height, rate } = singleBarrier(mesh.model);
    return (t) => Math.exp(logAmplitude(height, rate) - rate * t);
  },
};
