/** The paper's results. A test marked "misprint" fails for the form that the preprint has. */
import { expect, test } from 'vitest';
import { findPreset, presetModel } from '../../../core/model/presets.ts';
import { buildModel } from '../../../core/model/model.ts';
import { dot, linearSpace, logarithmicSpace } from '../../../core/numerics/arrays.ts';
import { quadrature } from '../../../core/numerics/chebyshev.ts';
import { approximate } from '../../../core/theory/approximations/index.ts';
import { momentRatios } from '../../../core/theory/estimates.ts';
import { meanFirstPassage } from '../../../core/theory/first-passage.ts';
import { Landscape } from '../../../core/theory/landscape.ts';
import { PathIntegral } from '../../../core/theory/optimal-path.ts';
import { effectivePotentialProfile, momentProfiles, splittingProbability } from '../../../core/theory/profiles.ts';
import { assess, headline } from '../../../core/theory/report.ts';
import { spectrum } from '../../../core/theory/spectrum.ts';
import { exactOf, exactOfRow, reference, relativeError, worstError } from '../../support/models.ts';

const curveOf = (key, exact, order = 5) => approximate(key, exact, { order });
const well = exactOf('10*(1-x^2)^2');

test('splitting probabilities and T₁(b, x) have their closed forms', () => {
  const x = [0.01, 0.3, 0.77];
  expect(
    worstError(
      splittingProbability(exactOf('18*x', 0, 1), 'b', x),
      x.map((at) => Math.expm1(18 * at) / Math.expm1(18)),
    ),
  ).toBeLessThan(1e-9);
  expect(
    worstError(
      momentProfiles(exactOf('0', 0, 1), 1, x)[0],
      x.map((at) => (1 - at * at) / 6),
    ),
  ).toBeLessThan(1e-12);
});

test.each(['free', 'linear-uphill'])('both series and the closed-form mean are exact for %s', (name) => {
  const row = reference(name);
  const exact = exactOfRow(row);
  expect(worstError(row.times.slice(1).map(curveOf('eigenSeries', exact)), row.density.slice(1))).toBeLessThan(1e-9);
  expect(worstError(row.times.slice(0, -1).map(curveOf('imageSeries', exact)), row.density.slice(0, -1))).toBeLessThan(
    1e-9,
  );
  expect(relativeError(headline(exact).estimates.linearMean.value, row.moments[0])).toBeLessThan(1e-12);
});

test.each([
  [5, 0.26],
  [10, 0.13],
  [20, 0.065],
])('the open-boundary formula at H = %d is off by %d of the peak', (height, error) => {
  const exact = exactOf(`${height}*(1-x^2)`);
  expect(relativeError(assess({ projection: exact, exact }).accuracy.parabola.error, error)).toBeLessThan(0.03);
});

test('the open-boundary formula is normalised at 500 kT, and ends in its tail', () => {
  const exact = exactOf('500*(1-x^2)');
  const { nodes, weights } = quadrature(1e-3, 0.05, 100);
  expect(dot(weights, nodes.map(curveOf('parabola', exact)))).toBeCloseTo(1, 9);
  expect(curveOf('parabolaTail', exact)(0.04) / curveOf('parabola', exact)(0.04)).toBeCloseTo(1, 9);
});

test('the estimates have their published values', () => {
  expect(headline(exactOf('10*(1-x^2)')).estimates.parabolaMean.value).toBeCloseTo(0.17863, 5);
  expect(headline(well).estimates.highBarrierLambda1.value).toBeCloseTo(37, 5);
  expect(headline(exactOf('100*(1-x^2)^2')).estimates.highBarrierLambda1.value).toBeCloseTo(397, 4);
  expect(
    relativeError(headline(well).estimates.kramers.value, (2 * Math.PI * Math.exp(10)) / Math.sqrt(40 * 80)),
  ).toBeLessThan(1e-6);
});

test('the high-barrier λ₁ has the Morse potential’s exact a − 1 on an asymmetric barrier', () => {
  expect(headline(exactOf('-30*(exp(-x)+x)', -1, 2)).estimates.highBarrierLambda1.value).toBeCloseTo(29, 2);
});

test('the mean first-passage time up and down a slope with a reflecting start', () => {
  const { mesh } = exactOf('4*x + 0*sqrt(x*(1-x))', 0, 1);
  expect(relativeError(meanFirstPassage(mesh, true), (Math.expm1(4) - 4) / 16)).toBeLessThan(1e-10);
  expect(relativeError(meanFirstPassage(mesh, false), (Math.expm1(-4) + 4) / 16)).toBeLessThan(1e-10);
});

test('the mean first-passage time counts the well behind the wall', () => {
  expect(
    relativeError(meanFirstPassage(exactOf('4*abs(x)', 0, 1).mesh, true), (2 * Math.expm1(4) - 4) / 16),
  ).toBeLessThan(1e-10);
});

test('a steep or singular potential behind a wall does not spoil the rest', () => {
  expect(headline(exactOf('4*(x^-120 - x^-60) + 1e-3*x^-600', 1.02, 2)).firstPassage).toBeGreaterThan(0);
  expect(headline(exactOf('x^2 + ln(abs(x+1.2345))/9', -1, 1)).firstPassage).toBeNaN();
});

test('ratios of moments converge to λ₁ and C₁', () => {
  const { lambda1, c1 } = momentRatios(well, 99);
  expect(relativeError(lambda1[98], reference('double-well-10').lambda1)).toBeLessThan(1e-10);
  expect(relativeError(c1[98], reference('double-well-10').c1)).toBeLessThan(1e-9);
  expect(relativeError(curveOf('longTime', well)(1.5), reference('double-well-10').density[5])).toBeLessThan(1e-7);
});

test('the reconstruction has the first five moments, is within 0.3%, and turns negative far out', () => {
  const curve = curveOf('reconstruction', well);
  const { nodes, weights } = quadrature(0.005, 3, 200);
  const moments = [1, 2, 3, 4, 5].map((n) =>
    dot(
      weights,
      nodes.map((t) => t ** n * curve(t)),
    ),
  );
  const row = reference('double-well-10');
  expect(worstError(moments, row.moments.slice(0, 5))).toBeLessThan(1e-9);
  expect(worstError(row.times.slice(1, 4).map(curve), row.density.slice(1, 4))).toBeLessThan(0.003);
  expect(Math.min(...logarithmicSpace(0.5, 10, 50).map(curve))).toBeLessThan(0);
});

test('misprint: the reconstruction does not depend on the unit of time', () => {
  const slow = curveOf('reconstruction', exactOf('10*(1-x^2)^2', -1, 1, { diffusion: '1e-6' }));
  const times = [0.05, 0.15, 0.4];
  expect(
    worstError(
      times.map((t) => 1e6 * slow(1e6 * t)),
      times.map(curveOf('reconstruction', well)),
    ),
  ).toBeLessThan(1e-8);
});

test.each(['tilted-well', 'varying-diffusion', 'cusp'])('misprint: the short-time law is right on %s', (name) => {
  const row = reference(name);
  expect(relativeError(curveOf('shortTime', exactOfRow(row))(row.times[0]), row.density[0])).toBeLessThan(0.02);
});

test('misprint: the presets are a barrier and a double well', () => {
  const [parabola, double] = ['parabola', 'double-well'].map((name) =>
    buildModel(presetModel(findPreset(name), { H: 20 })),
  );
  expect([0, 1].map((x) => parabola.energy(x) + parabola.offset)).toEqual([20, 0]);
  expect([0, 1, 2].map((x) => double.energy(x) + double.offset)).toEqual([20, 0, 180]);
});

test('the effective potential of a double well is the paper’s sextic', () => {
  const x = linearSpace(-1, 1, 9);
  const found = effectivePotentialProfile(exactOf('8*(1-x^2)^2'), x);
  x.forEach((at, i) => expect(found[i]).toBeCloseTo(16 + 208 * at ** 2 - 512 * at ** 4 + 256 * at ** 6, 1));
});

test('the spectrum of a linear potential is a box’s, shifted', () => {
  const { eigenvalues, eigenfunctions, x } = spectrum(exactOf('18*x', 0, 1).mesh, 90, 4);
  expect(
    worstError(
      eigenvalues,
      [1, 2, 3, 4].map((n) => 81 + (n * Math.PI) ** 2),
    ),
  ).toBeLessThan(1e-7);
  expect(Math.max(...x.map((at, i) => Math.abs(eigenfunctions[1][i] - Math.sin(2 * Math.PI * at))))).toBeLessThan(1e-4);
});

test('the spectrum keeps a tiny λ₁, and both of a nearly equal pair', () => {
  const deep = reference('deep-intermediate');
  expect(relativeError(spectrum(exactOfRow(deep).mesh, deep.lambda1, 1).eigenvalues[0], deep.lambda1)).toBeLessThan(
    1e-7,
  );
  const { eigenvalues, eigenfunctions } = spectrum(exactOf('100*(1-x^2)^2').mesh, 397, 3);
  expect(eigenvalues[2] / eigenvalues[1]).toBeCloseTo(1, 7);
  expect(Math.abs(dot(eigenfunctions[1], eigenfunctions[2]))).toBeLessThan(1e-3);
});

test('on a parabola the optimal path and the quadratic propagator are exact', () => {
  const [alpha, diffusion, t] = [10, 2, 0.15];
  const k = alpha * diffusion;
  const path = new PathIntegral(new Landscape(exactOf('5*(1-x^2)', -1, 1, { diffusion: '2' }).mesh)).path(t);
  path.times.forEach((time, i) =>
    expect(path.positions[i]).toBeCloseTo(Math.sinh(k * (time - t / 2)) / Math.sinh((k * t) / 2), 4),
  );
  const spread = Math.expm1(2 * k * t) / alpha;
  expect(
    relativeError(
      path.propagator,
      Math.exp(-((1 + Math.exp(k * t)) ** 2) / (2 * spread)) / Math.sqrt(2 * Math.PI * spread),
    ),
  ).toBeLessThan(1e-4);
});

test('a path too slow to keep moving rests, and has no quadratic propagator', () => {
  const path = new PathIntegral(new Landscape(well.mesh)).path(0.5);
  expect(path.times.at(-1)).toBeCloseTo(0.5, 9);
  expect(path.rest).toBeGreaterThan(0.3);
  expect(path.propagator).toBeNull();
});

test.each([
  ['parabola', '7*(1-abs(x))', /sharp or flat/],
  ['parabola', '3*x', /no barrier top/],
  ['parabola', '3*cos(7*x)+x', /more than one barrier/],
  ['imageSeries', 'x^2', /only for a flat or linear/],
  ['semiclassical', '7*(1-abs(x-0.1))', /kink/],
  ['shortTime', 'step(x-0.1)', /jumps at x = 0.1/],
])('%s says why it does not apply to %s', (key, potential, reason) => {
  expect(curveOf(key, exactOf(potential))).toMatch(reason);
});
