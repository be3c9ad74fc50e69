import { expect, test } from 'vitest';
import { autocorrelationTime } from '../../../core/sampling/autocorrelation.ts';
import { runHistogram } from '../../../core/statistics/histogram.ts';
import { Expectation } from '../../../core/statistics/run-data.ts';
import { chiSquareTail, sameDistributionTail, studentTail } from '../../../core/statistics/tails.ts';
import { exactOfRow, reference, relativeError, simulate } from '../../support/models.ts';
import { uniformSource } from '../../support/synthetic.ts';

const row = reference('double-well-3');
const exact = exactOfRow(row);

test('tail probabilities have their closed forms', () => {
  for (const x of [0.1, 3, 9, 200])
    expect(relativeError(chiSquareTail(x, 4), Math.exp(-x / 2) * (1 + x / 2))).toBeLessThan(1e-11);
  for (const t of [0.1, 2, 50])
    expect(relativeError(studentTail(t, 1), 1 - (2 * Math.atan(t)) / Math.PI)).toBeLessThan(1e-11);
  expect(studentTail(1.959964, 1e6)).toBeCloseTo(0.05, 6);
  expect(studentTail(2.228139, 10)).toBeCloseTo(0.05, 6);
});

test('the two-sample test has Kolmogorov’s 5% point', () => {
  const values = Float64Array.from({ length: 20_000 }, (_, i) => i);
  expect(
    sameDistributionTail(
      values,
      values.map((value) => value + 271.5),
    ),
  ).toBeCloseTo(0.05, 2);
});

test('an autoregressive series has τ = (1 + ρ)/(1 − ρ)', () => {
  const uniform = uniformSource(1);
  let x = 0;
  expect(
    relativeError(autocorrelationTime(new Float32Array(200_000).map(() => (x = 0.8 * x + uniform()))), 9),
  ).toBeLessThan(0.1);
});

test.each(['conditioned', 'metropolis'])('the residuals of %s have unit spread, and no event is lost', (method) => {
  const { data, plan, effectiveEvents } = simulate(exact, { method, events: 1e5 });
  const { residuals, values, times, outside } = runHistogram(data, new Expectation(exact, plan), effectiveEvents, {
    from: 0,
    to: 1,
    bins: 100,
  });
  const kept = residuals.filter((residual) => residual !== null);
  expect(
    Math.abs(Math.sqrt(kept.reduce((total, residual) => total + residual ** 2, 0) / kept.length) - 1),
  ).toBeLessThan(0.3);
  expect(values.reduce((a, b) => a + b) * (times[1] - times[0]) + outside).toBeCloseTo(1, 9);
});
