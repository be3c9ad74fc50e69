import { beforeAll, describe, expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { inferTrace } from '../../../core/inference/frames/infer.ts';
import { inferredPath } from '../../../core/inference/frames/findings/path.ts';
import { runInferenceTask } from '../../../core/inference/frames/filter/task.ts';
import { buildModel } from '../../../core/model/model.ts';
import { findPreset, presetModel } from '../../../core/model/presets.ts';
import { average } from '../../../core/numerics/arrays.ts';
import { ExactDistribution } from '../../../core/theory/exact.ts';
import { expectWithin } from '../../support/estimates.ts';
import { doubleWell, firstPassageTime, noisyTrace, systemOf, trueValues } from '../../support/noisy-traces.ts';

const WALLS = { from: -4, to: 4 };
const WELL = doubleWell(2);
const TRUTH = trueValues(WELL, -4, 4);
const PRESET = presetModel(findPreset('double-well'));

describe('a noisy trace with glitches', () => {
  const trace = noisyTrace(WELL, { frames: 20_000, seed: 1, noise: 1 });
  trace.values[500] = -9999;
  trace.values[7000] = -1.6 * Math.sign(trace.truth[7000]) * 5;
  let result;
  beforeAll(async () => void (result = await inferTrace(trace, WALLS)));

  test('gives the true values, and predicts the record through the instrument', () => {
    expectWithin(result.parameters.D, 0.4, 0.12);
    expectWithin(result.parameters.noise, 1, 0.03);
    expectWithin(result.mean, TRUTH.mean, 0.15);
    expectWithin(result.barrierHeight, TRUTH.barrierHeight, 0.3);
    // At one frame the record shows D + noise², less a little for the wells.
    expect(result.checks.diffusionAgainstLag.measured[0]).toBeCloseTo(1.37, 1);
    expect(result.durations.predictedMean / result.durations.measuredMean).toBeCloseTo(1, 0.5);
  });

  test('chooses white noise, counts the glitches, and does not take the noise for memory', () => {
    expect(result.instruments.filter(({ chosen }) => chosen).map(({ name }) => name)).toEqual(['white noise']);
    expect(result.instruments.map(({ terms }) => terms)).toEqual([0, 1, 1, 2, 3, 4]);
    expect(result).toMatchObject({
      verdict: 'agrees',
      glitches: 2,
      checks: { oneDimensional: { answer: 'consistent' } },
    });
    const { measured, ideal } = result.checks.transitionPaths;
    expect(Math.max(...ideal)).toBeCloseTo(0.5, 1);
    expect(Math.max(...measured)).toBeLessThan(0.45);
  });

  test('finds no drift, hum, filter, uneven noise, tails or rounding', () => {
    expect(result).toMatchObject({
      drift: null,
      lines: [],
      stride: 1,
      noiseProfile: null,
      tails: null,
      rounding: null,
    });
  });

  test('gives the wells, the barrier from them and the dwell times, and predicts what is counted', () => {
    expect(result.states.map(({ position }) => Math.round(position))).toEqual([-5, 5]);
    expectWithin(result.states[0].population, 0.5, 0.3);
    expectWithin(result.barrier.forward, 2, 0.3);
    expectWithin(result.dwell.forward, firstPassageTime(WELL, -4, 4), 0.3);
    expect(result.rates.backward.value * result.dwell.backward.value).toBeCloseTo(1, 9);
    expect(result.adequacy.grade).toBe('good');
    expect(result.adequacy.rows).toHaveLength(8);
    expect(buildModel(result.model).warnings).toEqual([]);
  });

  test('survives JSON, and its model has the mean that it reports', () => {
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect(new ExactDistribution(buildModel(result.model)).mean / result.mean.value).toBeCloseTo(1, 3);
  });

  test('gives a path as close to the true one as it claims, whichever frames are asked for', () => {
    const { position, sd } = inferredPath(trace, result.fitted);
    const error = Math.sqrt(average(position.map((x, frame) => (x - trace.truth[frame]) ** 2)));
    expect(error).toBeLessThan(0.7);
    expect(error / Math.sqrt(average(sd.map((value) => value ** 2)))).toBeCloseTo(1, 1);
    const part = inferredPath(trace, result.fitted, 6990, 7010).position;
    part.forEach((x, i) => expect(x).toBeCloseTo(position[6990 + i], 3));
  });
});

test('a preset starts at the trace’s own scale, and tasks may run elsewhere in any order', async () => {
  const { values } = noisyTrace(WELL, { frames: 6000, seed: 2, noise: 0.5 });
  const trace = { values: values.map((x) => x * 1e-9), starts: [0], frameTime: 1e-5 };
  const settings = { model: PRESET, free: ['D', 'H', 'W'] };
  const result = await inferTrace(trace, settings);
  expectWithin(result.parameters.H, 2, 0.2);
  expectWithin(result.parameters.W, 5e-9, 0.03);
  expectWithin(result.parameters.D, 4e-14, 0.15);
  expect(result.to).toBe(result.parameters.W.value);
  const run = async (task) => structuredClone(runInferenceTask(structuredClone(task)));
  expect(await inferTrace(trace, settings, { run })).toEqual(result);
});

test('a trace that never crosses gets no interval on the barrier or the mean', async () => {
  const result = await inferTrace(noisyTrace(doubleWell(14, 0.1), { frames: 2000, seed: 3, noise: 0.3 }), WALLS);
  expect(result).toMatchObject({ crossings: 0, mean: { low: null, high: null }, barrierHeight: { high: null } });
  expect(result.warnings[0]).toMatch(/too few crossings/);
  expect(result.checks.oneDimensional.answer).toBe('cannot tell');
  expect(result.adequacy.grade).toBe('unknown');
  expect(new ExactDistribution(buildModel(result.model)).warnings[0]).toMatch(/doubtful result.*too few crossings/);
});

test('a noise of 0 is no instrument at all, and one well has no barrier', async () => {
  const trace = noisyTrace(
    systemOf(
      (x) => (x * x) / 2,
      () => 0.1,
    ),
    { frames: 5000, seed: 5, start: 0 },
  );
  const result = await inferTrace(trace, { noise: 0 });
  expect(result.instruments.map(({ name }) => name)).toEqual(['no noise']);
  expect(result).toMatchObject({ barrier: null, states: [{ lifetime: null }], caveats: [{ kind: 'no-barrier' }] });
});

describe('bad input is refused, with its cause', () => {
  const trace = noisyTrace(WELL, { frames: 1000, seed: 4 });
  test.each([
    [{ values: new Float64Array(1000).fill(3) }, {}, /never moves/],
    [{ values: trace.values.slice(0, 100) }, {}, /needs 200 frames/],
    [{ values: trace.values.with(9, NaN) }, {}, /Frame 10 /],
    [{}, { from: 1 }, /Only one wall/],
    [{}, { from: 400, to: 500 }, /far from the trace/],
    [{}, { noise: -1 }, /noise must be/],
    [{}, { response: 1e4 }, /past the limit/],
    [{}, { exposure: 2 }, /share of a frame/],
    [{}, { drift: 1 }, /"fit" or 0/],
    [{}, { stride: 1.5 }, /stride/],
    [{}, { noise: 0, noiseShape: 'smooth' }, /has no shape/],
    [{}, { free: ['H'] }, /no parameters to name/],
    [{}, { model: PRESET, free: ['Q'] }, /no parameter "Q"/],
    [{}, { model: { ...PRESET, parameters: {} }, free: ['H'] }, /Unknown name "W"/],
    [{}, { model: presetModel(findPreset('free')), free: ['L'] }, /"L" changes neither/],
    [{}, { model: { ...PRESET, inertia: 1 } }, /one overdamped coordinate/],
    [{ lengthUnit: 'nm' }, { model: { ...PRESET, lengthUnit: 'Å' } }, /the trace is in nm/],
  ])('%#', async (change, settings, message) => {
    const error = await inferTrace({ ...trace, ...change }, settings).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
