import { describe, expect, test } from 'vitest';
import { inferredPath, inferTrace } from '../../core/inference/index.ts';
import { average } from '../../core/numerics/index.ts';
import { expectWithin } from '../support/estimates.ts';
import { EFFECTS } from '../support/inference-kinds.ts';
import { doubleWell, noisyTrace, normalSource, trueValues } from '../support/noisy-traces.ts';
import { HUM, realTrace, twoSpeeds, unevenNoise } from '../support/real-instruments.ts';

const WALLS = { from: -4, to: 4 };
const CASES = {
  drift: { drift: 3 },
  hum: HUM,
  'uneven noise': { noise: unevenNoise },
  filter: { D: 0.08, frames: 150_000, substeps: 4, noise: 3, bessel: 0.1 },
  rounding: { rounding: 1 },
  'heavy tails': { student: 4 },
};
const traceOf = ({ D = 0.4, ...options }) => realTrace(doubleWell(2.5, D), { frames: 30_000, seed: 1, ...options });
const rms = (values) => Math.sqrt(average(values.map((value) => value ** 2)));

test.each(Object.keys(CASES))('%s is found, alone, and the answer holds the truth', async (name) => {
  const { D = 0.4 } = CASES[name];
  const trace = traceOf(CASES[name]);
  const result = await inferTrace(trace, WALLS);
  expect(Object.keys(EFFECTS).filter((effect) => EFFECTS[effect].isFound(result))).toEqual([name]);
  expectWithin(result.parameters.D, D, 0.2);
  expectWithin(result.mean, trueValues(doubleWell(2.5, D), -4, 4).mean, 0.2);
  expect(result.verdict).toBe('agrees');
  // With some 80 crossings, one of eight rows misses its 95% interval too often for the grade itself to be a test.
  for (const { ratio } of result.adequacy.rows) expectWithin(ratio, 1, 1);
  expect(result).toMatchObject({ frames: trace.values.length, frameTime: 1 });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);

  // The path lies where the record does, as close to the truth as it claims.
  const { first, stride, position, sd } = inferredPath(trace, result.fitted, 6000, 26_000);
  const errors = position.map((x, i) => x - trace.truth[first + i * stride] - trace.baseline[first + i * stride]);
  expect(Math.abs(rms(errors) / rms(sd) - 1)).toBeLessThan(0.25);
});

describe('an effect that is ruled out is named as the cause', () => {
  test.each([
    ['drift', { drift: 0 }, { setting: 'drift', value: 'fit' }],
    ['uneven noise', { noiseShape: 'constant' }, { setting: 'noiseShape', value: 'smooth' }],
    ['filter', { stride: 1 }, { setting: 'stride' }],
  ])('%s', async (name, settings, cure) => {
    const result = await inferTrace(traceOf({ ...CASES[name], frames: 15_000 }), { ...WALLS, ...settings });
    expect(result.caveats[0]).toMatchObject({ gravity: 'grave', cure });
    expect(result.warnings.join()).not.toMatch(/too slow/);
    expect(result.model.origin.doubtful).toBe(true);
  });
});

test('two speeds are poor, and their durations show more than one pathway', async () => {
  const result = await inferTrace(twoSpeeds(60_000, 1), { ...WALLS, response: 0 });
  expect(result.adequacy.grade).toBe('poor');
  expect(result.checks.spread.passes).toBe(false);
  expect(result.warnings[0]).toMatch(/surely above 1.*more than one pathway/);
});

test('a few very long crossings fail the check of sd over mean, though they widen its own error', async () => {
  const { values } = noisyTrace(doubleWell(1.5), { frames: 40_000, seed: 2 });
  const normal = normalSource(3);
  // Twice, a crossing stalls on the barrier.
  for (const from of [10_000, 30_000]) {
    values.fill(-5, from - 1, from).fill(5, from + 500, from + 501);
    for (let frame = from; frame < from + 500; frame++) values[frame] = 0.6 * normal();
  }
  const { checks } = await inferTrace({ values, starts: [0], frameTime: 1 }, { ...WALLS, noise: 0 });
  expect(checks.spread.measured - checks.spread.predicted).toBeLessThan(3.7 * checks.spread.measuredError);
  expect(checks.spread.passes).toBe(false);
});
