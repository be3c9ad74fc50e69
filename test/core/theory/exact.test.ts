import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dot, linearSpace } from '../../../core/numerics/arrays.ts';
import { quadrature } from '../../../core/numerics/chebyshev.ts';
import { exactOf, exactOfRow, REFERENCE, reference, relativeError, worstError } from '../../support/models.ts';

const BUDGET = 1e-9;

function errorsAgainst(row, exact, unit = 1) {
  return {
    moments: worstError(
      exact.logMoments(6).map((value, n) => Math.exp(value) / unit ** (n + 1)),
      row.moments,
    ),
    lambda1: relativeError(exact.lambda1 * unit, row.lambda1),
    c1: relativeError(Math.exp(exact.logC1) * unit, row.c1),
    density: worstError(
      row.times.map((t) => exact.density(t * unit) * unit),
      row.density,
    ),
    cdf: worstError(
      row.times.map((t) => exact.cdf(t * unit)),
      row.cdf,
    ),
  };
}

function expectRow(row, exact, unit) {
  for (const [name, error] of Object.entries(errorsAgainst(row, exact, unit))) expect(error, name).toBeLessThan(BUDGET);
}

/** ∫ f(t) ρ_b(t) dt. */
function expectation(exact, f) {
  const { nodes, weights } = quadrature(
    Math.log(exact.quantile(1e-25)),
    Math.log(1.3 * exact.quantile(1 - 1e-15)),
    120,
  );
  return dot(
    weights,
    nodes.map(Math.exp).map((t) => t * f(t) * exact.density(t)),
  );
}

test.each(REFERENCE)('$name meets the reference table', (row) => expectRow(row, exactOfRow(row)));

test.each([
  ['a large constant offset', ['1e13 + 10*(1-x^2)^2'], 1],
  ['an offset inside a product', ['2*(5*(1-x^2)^2 - 1e12)'], 1],
  ['a distant origin', ['10*(1-(x-1e4)^2)^2', 9999, 10_001], 1],
  ['SI-sized numbers', ['10*(1-(x/1e-9)^2)^2', -1e-9, 1e-9, { diffusion: '1e-12' }], 1e-6],
  ['reversed walls', ['10*(1-x^2)^2', 1, -1], 1],
])('%s changes nothing', (_, model, unit) => expectRow(reference('double-well-10'), exactOf(...model), unit));

test('a kink that no cell boundary meets', () => {
  // In y = x + x²/5 − 0.3, with D = (dx/dy)² and U shifted by ½ ln D, this is the reference cusp.
  const [a, b] = [-1, 1].map((y) => (Math.sqrt(1 + 0.8 * (y + 0.3)) - 1) / 0.4);
  expectRow(reference('cusp'), exactOf('7*(1-abs(x+x^2/5-0.3)) - ln(1+0.4*x)', a, b, { diffusion: '(1+0.4*x)^-2' }));
});

describe('against the closed-form transform of a flat stretch and a ramp', () => {
  // U = 0 on [−c, 0] and kx on [0, 1]. The steep ramp is almost a pure delay, the hardest case for the contour.
  function psi(k, c, s) {
    const [value, slope] = s ? [Math.sinh(c * Math.sqrt(s)) / Math.sqrt(s), Math.cosh(c * Math.sqrt(s))] : [c, 1];
    const root = Math.sqrt((k * k) / 4 + s);
    return value * Math.cosh(root) + ((slope - (k * value) / 2) * Math.sinh(root)) / root;
  }

  test.each([
    [5, 0.7],
    [100, 0.02],
    [500, 0.005],
    [500, 0.03],
    [500, 0.3],
  ])('k = %d, c = %d', (k, c) => {
    const exact = exactOf(`max(0, ${k}*x)`, -c, 1);
    for (const s of [0, 0.5 / exact.mean, 5 / exact.mean]) {
      expect(
        relativeError(
          expectation(exact, (t) => Math.exp(-s * t)),
          psi(k, c, 0) / psi(k, c, s),
        ),
      ).toBeLessThan(BUDGET);
    }
  });
});

test('a step in the potential', () => {
  // ∫w·A·B/Z over two unit stretches at levels 0 and 5.
  const rise = Math.exp(5);
  const mean = (1 / 6 + rise / 2 + 1 / 2 + rise / 6) / (1 + rise);
  expect(relativeError(exactOf('5*step(x-0.3)', -0.7, 1.3).mean, mean)).toBeLessThan(BUDGET);
});

test('a spike that falls between the first nodes is found', () => {
  const spike = (x) => Math.exp(8 * Math.exp(-(((x - 0.31) / 3e-4) ** 2)));
  const { nodes, weights } = quadrature(0.306, 0.314, 200);
  const resistance = 2 - 0.008 + dot(weights, nodes.map(spike));
  const { splitting, mesh } = exactOf('8*exp(-((x-0.31)/3e-4)^2)');
  expect(relativeError(Math.exp(splitting.logTotal) * Math.sqrt(mesh.timeScale), resistance)).toBeLessThan(BUDGET);
});

test('moments stay accurate to n = 100', () => {
  // Free diffusion: T_n = 2 n! η(2n) / π^{2n}, and η(200) is 1 to 60 digits.
  const logFactorial = linearSpace(1, 100, 100).reduce((total, n) => total + Math.log(n), 0);
  expect(exactOf('0', 0, 1).logMoments(100)[99]).toBeCloseTo(Math.log(2) + logFactorial - 200 * Math.log(Math.PI), 10);
});

test('the logarithm is right where the density underflows', () => {
  const exact = exactOf('0', 0, 1);
  const early = (t) => Math.log((1 - 2 * t) / (2 * Math.sqrt(Math.PI) * t ** 2.5)) - 1 / (4 * t);
  expect(relativeError(exact.logDensity(3e-4), early(3e-4))).toBeLessThan(1e-12);
  expect(relativeError(exact.logDensity(1e-7), early(1e-7))).toBeLessThan(1e-9);
  expect(relativeError(exact.logDensity(1e6), Math.log(2 * Math.PI ** 2) - Math.PI ** 2 * 1e6)).toBeLessThan(1e-12);
});

test('every model’s density is normalised, log-concave, reversible and no wider than its mean', () => {
  const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
  const models = fc.record({
    height: between(0, 500),
    tilt: between(-20, 20),
    kink: between(-0.9, 0.9),
    sharp: between(-8, 8),
    ripple: between(0, 2),
    slope: between(-2, 2),
  });
  const property = fc.property(models, ({ height, tilt, kink, sharp, ripple, slope }) => {
    const potential = (x) =>
      `${height}*(1-${x}^2)^2 + ${tilt}*${x} + ${sharp}*abs(${x}-(${kink})) + ${ripple}*sin(17*${x})`;
    const [exact, mirrored] = ['x', '(-x)'].map((x) =>
      exactOf(potential(x), -1, 1, { diffusion: `exp(${slope}*${x})` }),
    );
    expect(Math.abs(expectation(exact, () => 1) - 1)).toBeLessThan(BUDGET);
    expect(
      relativeError(
        expectation(exact, (t) => t),
        exact.mean,
      ),
    ).toBeLessThan(BUDGET);
    expect(exact.sd).toBeLessThanOrEqual(exact.mean);
    const times = linearSpace(exact.quantile(1e-9), exact.quantile(1 - 1e-9), 30);
    expect(
      worstError(
        times.map((t) => mirrored.density(t)),
        times.map((t) => exact.density(t)),
      ),
    ).toBeLessThan(BUDGET);
    const logs = times.map((t) => exact.logDensity(t));
    expect(Math.max(...logs.slice(2).map((value, i) => value - 2 * logs[i + 1] + logs[i]))).toBeLessThan(BUDGET);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});
