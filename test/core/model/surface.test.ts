import { expect, test } from 'vitest';
import { buildModel } from '../../../core/model/model.ts';
import { surfaceEnergy } from '../../../core/model/surface-energy.ts';
import { proposeSurfaceWalls } from '../../../core/model/surface.ts';
import { extent, linearSpace } from '../../../core/numerics/arrays.ts';
import { ExactDistribution } from '../../../core/theory/exact.ts';
import { solvePlane } from '../../../core/theory/plane/solve.ts';
import { exactOf, relativeError, specOf } from '../../support/models.ts';

const well = (x) => 5 * (1 - x * x) ** 2;
const X = linearSpace(-1.2, 1.2, 49);
const tabulate = (energy, x, y, more) => ({
  source: 'fes',
  x,
  y,
  values: x.flatMap((at) => y.map((to) => energy(at, to))),
  ...more,
});
const modelOf = (surface, more) => buildModel(specOf('0', -1, 1, { surface, ...more }));

test('a table of the curved channel, in kJ/mol and Å, gives the formula’s result', () => {
  const kT = 8.314462618e-3 * 300;
  const channel = (x, y) => kT * (well(x / 10) + 6 * (y / 10 - 1 + (x / 10) ** 2) ** 2);
  const surface = tabulate(channel, linearSpace(-12, 12, 49), linearSpace(-18, 28, 47), {
    lengthUnit: 'Å',
    yUnit: 'Å',
  });
  const model = modelOf(surface, { energyUnit: 'kJ/mol', temperature: 300, lengthUnit: 'nm' });
  expect(relativeError(solvePlane(model.dynamics).mean, 0.41993499)).toBeLessThan(1e-4);
  expect(relativeError(new ExactDistribution(model).mean, exactOf('5*(1-x^2)^2').mean)).toBeLessThan(1e-4);
  expect(proposeSurfaceWalls(surface, kT)).toEqual([-10, 10]);
});

test('a channel across the seam of a periodic y is the same channel as one in the middle', () => {
  const y = linearSpace(-Math.PI, Math.PI, 41);
  const [across, within] = [Math.PI, 0].map((centre) => {
    const channel = (x, at) => well(x) - 6 * Math.cos(at - centre - 0.7 * x);
    return solvePlane(modelOf(tabulate(channel, X, y, { periodY: 2 * Math.PI })).dynamics);
  });
  expect(relativeError(across.mean, within.mean)).toBeLessThan(1e-5);
  expect(across.committor(0.1, Math.PI + 0.2)).toBeCloseTo(within.committor(0.1, 0.2), 4);
  expect(across.warnings).toEqual([]);
});

test('an unsampled region reflects like an end of y, with a warning', () => {
  const y = linearSpace(-1.8, 2.8, 47);
  const channel = (x, at) => well(x) + 6 * (at - 1 + x * x) ** 2;
  const cut = solvePlane(modelOf(tabulate((x, at) => (at > 1.15 ? null : channel(x, at)), X, y)).dynamics);
  const formula = buildModel(specOf('5*(1-x^2)^2+6*(y-1+x^2)^2', -1, 1, { yRange: [-1.8, 1.1] }));
  expect(relativeError(cut.mean, solvePlane(formula.dynamics).mean)).toBeLessThan(2e-4);
  expect(cut.warnings).toEqual([expect.stringMatching(/beside an unsampled part/)]);
  expect(cut.committor(0, 2)).toBeNaN();
});

test('walls and ranges that the table does not join are refused', () => {
  const y = linearSpace(0, 1, 11);
  const gap = tabulate((x) => (Math.abs(x) < 0.01 ? null : 0), X, y);
  const diagonal = tabulate((x, at) => (Math.abs(at - 0.5 - x) < 0.12 ? null : 0), X, y);
  expect(() => modelOf(gap)).toThrow(/unsampled from -0\.05 to 0\.05/);
  expect(() => modelOf(diagonal, { to: '2' })).toThrow(/walls are outside the table/);
  expect(() => modelOf(diagonal, { yRange: [0, 2] })).toThrow(/y runs from 0 to 1/);
  expect(() => solvePlane(modelOf(diagonal).dynamics)).toThrow(/No route joins/);
});

test('a cliff digs no well beside it, and smoothing takes out noise', () => {
  const y = linearSpace(-1, 1, 21);
  const fine = linearSpace(-1, 1, 301);
  const capped = surfaceEnergy(tabulate((x, at) => (x + at > 0.33 ? 1000 : 0), X, y));
  expect(extent(fine.flatMap((x) => fine.map((at) => capped(x, at))))[0]).toBeGreaterThan(-1e-9);
  const ripple = (x, at) => x + Math.cos(20 * Math.PI * x) + Math.cos(10 * Math.PI * at);
  expect(surfaceEnergy(tabulate(ripple, X, y, { smoothing: 0.1 }))(0.3, 0.2)).toBeCloseTo(0.3, 3);
});
