/** Inference from 4 × 10⁵ frames of U = 4(1 − (x/5)²)², through each effect of an instrument. Takes six minutes. */
import { inferTrace } from '../../core/inference/index.ts';
import { doubleWell, trueValues } from '../support/noisy-traces.ts';
import { HUM, realTrace, twoSpeeds, unevenNoise } from '../support/real-instruments.ts';

const WALLS = { from: -4, to: 4 };
const FRAMES = 400_000;
const OVERSAMPLED = { D: 0.08, noise: 3, substeps: 4 };
const CASES = {
  'A ramp of 2': { drift: 2 },
  'A random walk, sd 0.6': { wander: 0.6 },
  'Hum of 0.7, and a harmonic': HUM,
  'Noise from 0.6 to 1.4': { noise: unevenNoise },
  'Rounded to 1': { rounding: 1 },
  'Student’s law, 4 degrees': { student: 4 },
  'Bessel filter at 0.1': { ...OVERSAMPLED, bessel: 0.1 },
  'Running mean of 5': { ...OVERSAMPLED, mean: 5 },
  'All together': {
    ...OVERSAMPLED,
    ...HUM,
    ...{ drift: 2, wander: 0.6, noise: (x) => 3 * unevenNoise(x), student: 4, bessel: 0.1, rounding: 1 },
  },
};

function against({ value, low, high }, truth) {
  const [error, from, to] = [value, low, high].map((one) =>
    one === null ? 'open' : (100 * (one / truth - 1)).toFixed(1),
  );
  return `${error}% (${from} to ${to})`;
}

export default async function instrumentAccuracy(_, report) {
  for (const [index, [name, { D = 0.4, ...options }]] of Object.entries(CASES).entries()) {
    const system = doubleWell(4, D);
    const result = await inferTrace(realTrace(system, { frames: FRAMES, seed: 11 + index, ...options }), WALLS);
    const errors = `D ${against(result.parameters.D, D)}, mean ${against(result.mean, trueValues(system, -4, 4).mean)}`;
    const outcome = `${result.adequacy.grade}, ${result.verdict}, stride ${result.stride}`;
    report(`${name} (goal ${D === 0.4 ? 7 : 10}%)`, `${errors}; ${outcome}`);
  }
  const { adequacy } = await inferTrace(twoSpeeds(20_000, 1), WALLS);
  report('Two speeds (goal poor)', adequacy.grade);
}
