import { describe, expect, test } from 'vitest';
import { planRun } from '../../../core/sampling/plan.ts';
import { METHODS } from '../../../core/sampling/methods.ts';
import { exactOf, exactOfRow, reference, simulate, systemFrom } from '../../support/models.ts';

const run = (name, settings) => simulate(exactOfRow(reference(name)), settings);

/** The mean is within `bias` of the reference, beyond three standard errors. */
function expectMean({ mean, meanError }, expected, bias) {
  expect(Math.abs(mean - expected)).toBeLessThan(bias * expected + 3 * meanError);
}

describe('conditioned dynamics at the default step', () => {
  test.each([
    ['free', 4e6],
    ['linear-uphill', 2e6],
    ['parabola-20', 1e6],
    ['double-well-100', 5e5],
    ['tilted-well', 1e6],
    ['varying-diffusion', 2e6],
    ['hairpin-nm-seconds', 2e6],
    ['cusp', 2e5],
    ['rough-well', 1e5],
  ])('on %s has its mean within 5 in 10,000', (name, events) => {
    const result = run(name, { events });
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
  // With the misprinted sign of the drift, the Metropolis mean at H = 10 is over 200% high.
  test.each([
    ['metropolis', 'double-well-3', 1e5],
    ['metropolis', 'double-well-10', 1e5],
    ['brute-force', 'double-well-3', 5e4],
  ])('misprint: %s on %s is within 5 in 1,000 with corrected walls', (method, name, events) => {
    const result = run(name, { method, events });
    expectMean(result, reference(name).moments[0], 5e-3);
    expect(result.verdict).toBe('agrees');
  });

  test('plain walls make Metropolis 5 to 6% high, and it says so', () => {
    const { mean, meanError, verdict, advice } = run('double-well-10', {
      method: 'metropolis',
      walls: 'plain',
      dt: 1e-3,
      events: 4e5,
    });
    expectMean({ mean, meanError }, 1.055 * reference('double-well-10').moments[0], 0.005 / 1.055);
    expect([verdict, advice]).toEqual(['disagrees', expect.stringContaining('corrected walls')]);
  });

  test('Metropolis reports that it is stuck at H = 100', () => {
    expect(run('double-well-100', { method: 'metropolis', events: 1e4 })).toMatchObject({
      verdict: 'unconverged',
      advice: expect.stringContaining('conditioned'),
    });
  });

  test('a maximum duration samples the density on its window', () => {
    // Free diffusion below t = 0.0208 holds 5 in 100,000 events. Integrating the first image's term gives its mean.
    const [end, erfcAtEnd] = [0.0208, 9.443043861123402e-7];
    const result = run('free', { method: 'metropolis', maxDuration: end, events: 3e4 });
    const below = (2 / Math.sqrt(Math.PI * end)) * Math.exp(-1 / (4 * end));
    const mean = end - (4 * Math.sqrt(end / Math.PI) * Math.exp(-1 / (4 * end)) - 2 * erfcAtEnd) / below;
    expect(result.exact.mean / mean).toBeCloseTo(1, 4);
    expect(Math.max(...result.durations())).toBeLessThanOrEqual(end);
    expectMean(result, mean, 5e-3);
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
