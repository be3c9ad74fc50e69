import { describe, expect, test } from 'vitest';
import { exactOfRow, reference, simulate } from '../support/models.ts';
import { expectMean } from '../support/sampling.ts';

const run = (name, settings) => simulate(exactOfRow(reference(name)), settings);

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
});
