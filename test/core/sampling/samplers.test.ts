import { describe, expect, test } from 'vitest';
import { planRun } from '../../../core/sampling/plan.ts';
import { METHODS } from '../../../core/sampling/methods.ts';
import { expectMean } from '../../support/sampling.ts';
import { exactOf, exactOfRow, reference, simulate, systemFrom } from '../../support/models.ts';

const run = (name, settings) => simulate(exactOfRow(reference(name)), settings);

describe('conditioned dynamics at the default step', () => {
  test.each(['linear-uphill', 'double-well-10', 'varying-diffusion'])('agrees on %s', (name) => {
    const result = run(name, { events: 1e5 });
    expectMean(result, reference(name).moments[0], 5e-4);
    expect(result.verdict).toBe('agrees');
  });

  test('a coarse step is found out', () => {
    expect(run('tilted-well', { events: 1e6, dt: 0.08 })).toMatchObject({
      verdict: 'disagrees',
      advice: expect.stringContaining('smaller Δt'),
    });
  });

  test('small batches do not favour short paths', () => {
    const exact = exactOf('0', 0, 1);
    const means = Array.from({ length: 300 }, (_, seed) => simulate(exact, { events: 40, seed }).mean);
    expect(Math.abs(means.reduce((a, b) => a + b) / 300 - 1 / 6)).toBeLessThan(
      (3 * Math.sqrt(1 / 90)) / Math.sqrt(12_000),
    );
  });
});

describe('the paper’s samplers', () => {
  test.each([
    ['metropolis', 'double-well-10', 1e4],
    ['brute-force', 'double-well-3', 2000],
  ])('%s agrees on %s', (method, name, events) => {
    const result = run(name, { method, events });
    expectMean(result, reference(name).moments[0], 5e-3);
    expect(result.verdict).toBe('agrees');
  });

  test('brute force at an unstable step ends, and disagrees', () => {
    expect(run('double-well-3', { method: 'brute-force', dt: 0.15, events: 1000 }).verdict).toBe('disagrees');
  });

  test('brute force gives both directions and their first-passage times', () => {
    // U = 2|x| confines on both sides, and its passage times between 0 and 1 have closed forms.
    const { forward, backward } = simulate(exactOf('2*abs(x)', 0, 1), { method: 'brute-force', events: 2e4 });
    expectMean(
      { mean: forward.firstPassage.mean, meanError: forward.firstPassage.error },
      (2 * Math.expm1(2) - 2) / 4,
      0.01,
    );
    expectMean({ mean: backward.firstPassage.mean, meanError: backward.firstPassage.error }, 0.5, 0.01);
    for (const { duration } of [forward, backward])
      expectMean({ mean: duration.mean, meanError: duration.error }, (1 / Math.tanh(1) - 1) / 2, 5e-3);
  });
});

describe.each(METHODS)('%s', (method) => {
  const exact = exactOf('2*(1-x^2)^2');

  test('a shorter run is the start of a longer one, and another seed differs', () => {
    const [short, long, other] = [
      [300, 1],
      [500, 1],
      [300, 2],
    ].map(([events, seed]) => simulate(exact, { method, events, seed }).durations());
    expect(long.subarray(0, 300)).toEqual(short);
    expect(other).not.toEqual(short);
  });

  test('keeps a bounded sample of paths that go from wall to wall', () => {
    const { paths } = simulate(exact, { method, events: 2048 }).batches[0].sample;
    expect(paths.length).toBeGreaterThan(3);
    expect(paths.length).toBeLessThanOrEqual(20);
    for (const { positions } of paths) {
      expect(positions.length).toBeLessThan(403);
      expect(positions[0] * positions.at(-1)).toBeLessThan(-0.9);
    }
  });
});

test.each([
  [['30*(1-x^2)^2'], { method: 'brute-force' }, /estimated .* years.*conditioned dynamics/],
  [['-12*cos(4*x)', -1.2, 1.2], {}, /estimated .* years/],
  [['step(x)'], {}, /jumps/],
  [['x'], { events: 1e9 }, /100,000,000/],
  [['x'], { events: 10.5 }, /whole number/],
  [['x'], { dt: 1 }, /too large/],
  [['x'], { dt: -1 }, /above zero/],
  [['x'], { maxDuration: 1 }, /metropolis/],
])('refuses hopeless run %#', (model, settings, message) => {
  expect(() =>
    planRun(systemFrom(exactOf(...model)), {
      method: 'conditioned',
      events: 1e4,
      seed: 1,
      walls: 'corrected',
      ...settings,
    }),
  ).toThrow(message);
});
