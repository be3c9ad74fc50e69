import { describe, expect, test } from 'vitest';
import { inferTrace } from '../../core/inference/frames/infer.ts';
import { expectWithin } from '../support/estimates.ts';
import { KINDS, trial } from '../support/inference-kinds.ts';
import { doubleWell, noisyTrace, normalSource, systemOf, trueValues } from '../support/noisy-traces.ts';

const WALLS = { from: -4, to: 4 };
const WELL = doubleWell(2.5);
const TRUTH = trueValues(WELL, -4, 4);
const UNBOUNDED = { low: null, high: null };
const chosenOf = ({ instruments }) => instruments.find(({ chosen }) => chosen).name;
const infer = (system, recording, settings = {}) =>
  inferTrace(noisyTrace(system, { frames: 30_000, seed: 1, ...recording }), { ...WALLS, ...settings });

test('intervals of every kind of trace are as wide as their errors', async () => {
  const misses = [];
  const verdicts = [];
  for (const [index, kind] of [...Object.keys(KINDS), ...Object.keys(KINDS)].entries()) {
    const found = await trial(kind, index + 1);
    misses.push(...Object.values(found.misses));
    verdicts.push(found.result.verdict);
  }
  // Right intervals give 0.51. The benchmark measures the coverage itself, on many more traces.
  const typical = Math.sqrt(misses.reduce((sum, miss) => sum + miss ** 2, 0) / misses.length);
  expect(typical).toBeGreaterThan(0.35);
  expect(typical).toBeLessThan(0.7);
  expect(verdicts.filter((verdict) => verdict !== 'agrees').length).toBeLessThan(3);
});

describe('the instrument is found', () => {
  test('a bead, on a trace long enough to be fitted in pieces after a pilot', async () => {
    const result = await infer(WELL, { frames: 120_000, noise: 2, response: 3 });
    expect(chosenOf(result)).toBe('lag');
    expectWithin(result.parameters.response, 3, 0.1);
    expectWithin(result.parameters.D, 0.4, 0.2);
    expect(result.instruments[0].passes).toBe(false);
    expect(result.warnings.join()).toMatch(/cannot tell a slow instrument/);
  });

  test('coloured noise with no lag', async () => {
    const result = await infer(WELL, { noise: 1, noiseTime: 3 });
    expectWithin(result.mean, TRUTH.mean, 0.3);
    expect(result.checks.oneDimensional.answer).toBe('consistent');
  });

  test('an exposure that was not given', async () => {
    const result = await infer(WELL, { exposure: 1 }, { response: 0 });
    expectWithin(result.parameters.D, 0.4, 0.06);
    expect(result.warnings.join()).toMatch(/give the exposure/);
  });

  test('none, in many short segments', async () => {
    const { values } = noisyTrace(WELL, { frames: 30_000, seed: 1, noise: 1 });
    const starts = Array.from({ length: 600 }, (_, i) => 50 * i);
    const shuffled = values.map((_, frame) => values[(50 * 37 * Math.floor(frame / 50) + (frame % 50)) % 30_000]);
    const result = await inferTrace({ values: shuffled, starts, frameTime: 1 }, WALLS);
    expect([chosenOf(result), result.verdict]).toEqual(['white noise', 'agrees']);
    expectWithin(result.mean, TRUTH.mean, 0.15);
  });
});

test('a periodic coordinate, with walls on both sides of its seam', async () => {
  const system = systemOf(
    (x) => 1.2 * Math.cos(2 * x) + 0.5 * Math.sin(x),
    () => 0.02,
  );
  const result = await infer(system, { noise: 0.15, period: 2 * Math.PI }, { from: 1.8, to: 4.5 });
  const truth = trueValues(system, 1.8, 4.5);
  expectWithin(result.mean, truth.mean, 0.1);
  expectWithin(result.barrierHeight, truth.barrierHeight, 0.25);
  expect(result.model.potential.period).toBe(2 * Math.PI);
});

test('a bead on a ring, whose whitened noise reaches the opposite well', async () => {
  const system = systemOf(
    (x) => 1.2 * Math.cos(2 * x),
    () => 0.02,
  );
  const recording = { frames: 20_000, noise: 0.3, response: 2, period: 2 * Math.PI };
  const result = await infer(system, recording, { from: 1.6, to: 4.7 });
  expect(result.verdict).toBe('agrees');
  expectWithin(result.parameters.D, 0.02, 0.25);
});

test('states that jump within a frame get no interval, however slow the wells', async () => {
  const normal = normalSource(2);
  let wander = 0;
  const values = new Float64Array(6000).map((_, frame) => {
    wander = 0.97 * wander + 0.25 * normal();
    return (Math.floor(frame / 400) % 2 ? 5 : -5) + wander + 0.2 * normal();
  });
  const result = await inferTrace({ values, starts: [0], frameTime: 1 }, WALLS);
  expect(result.mean).toMatchObject(UNBOUNDED);
  expect(result.warnings.join()).toMatch(/too slow/);
});

test('walls are proposed at the wells', async () => {
  const { from, to } = await infer(WELL, { noise: 1 }, { from: undefined, to: undefined });
  expect(Math.abs(from + 5) + Math.abs(to - 5)).toBeLessThan(0.6);
});

describe('a wrong model is rejected', () => {
  test('a slow hidden coordinate, as memory', async () => {
    const result = await infer(WELL, { noise: 0.5, hidden: { diffusion: 0.02, spring: 0.3 } });
    expect(result).toMatchObject({ verdict: 'disagrees', checks: { oneDimensional: { answer: 'no' } } });
  });

  test('a constant D where it varies, but not as memory', async () => {
    const result = await infer(KINDS['smooth D'].system, { noise: 0.5 });
    expect(result).toMatchObject({ verdict: 'disagrees', checks: { oneDimensional: { answer: 'cannot tell' } } });
    expect(result.warnings.join()).toMatch(/Try a smooth D/);
  });
});

describe('no interval is given where the data cannot tell', () => {
  const normal = normalSource(1);
  test.each([
    [
      'frames slower than a crossing',
      () => infer(doubleWell(4, 8), { frames: 3000, noise: 0.5, substeps: 200 }),
      /too slow/,
    ],
    ['noise wider than the barrier', () => infer(WELL, { frames: 10_000, noise: 12 }), /noise is wider/],
    [
      'a drifting signal',
      () =>
        inferTrace({ values: new Float64Array(3000).map((_, i) => i / 200 + normal()), starts: [0], frameTime: 1 }, {}),
      /cannot fix/,
    ],
  ])('%s', async (_, run, cause) => {
    const result = await run();
    expect(result).toMatchObject({ mean: UNBOUNDED, barrierHeight: UNBOUNDED });
    expect(result.warnings.join()).toMatch(cause);
  });
});
