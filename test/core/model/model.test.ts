import { expect, test } from 'vitest';
import { buildModel } from '../../../core/model/model.ts';
import { presetModel, PRESETS } from '../../../core/model/presets.ts';
import { proposeWalls } from '../../../core/model/proposed-walls.ts';
import { withValues } from '../../../core/model/spec.ts';
import { diffusionConversion, thermalEnergy } from '../../../core/model/units.ts';
import { linearSpace } from '../../../core/numerics/arrays.ts';
import { ExactDistribution } from '../../../core/theory/exact.ts';
import { exactOf, reference, relativeError, specOf } from '../../support/models.ts';

const table = (x, f, more = {}) => ({ source: 'table.dat', x, values: x.map(f), ...more });
const doubleWell = (x) => 3 * (1 - x * x) ** 2;

test('one kT at 300 K', () => {
  expect(thermalEnergy('kJ/mol', 300)).toBeCloseTo(2.494, 3);
  expect(thermalEnergy('kcal/mol', 300)).toBeCloseTo(0.5962, 4);
  expect(thermalEnergy('pN·nm', 300)).toBeCloseTo(4.142, 3);
  expect(thermalEnergy('eV', 300)).toBeCloseTo(0.025852, 6);
});

test('1 cm²/s is 10⁷ Å²/ns', () => {
  expect(relativeError(diffusionConversion('cm^2/s', 'Å', 'ns'), 1e7)).toBeLessThan(1e-14);
});

test.each(PRESETS)('the preset $name is a model as it stands', (preset) => {
  expect(new ExactDistribution(buildModel(presetModel(preset))).mean).toBeGreaterThan(0.05);
});

test('a fine table gives the formula’s mean, in another length unit too', () => {
  const profile = table(linearSpace(-0.15, 0.15, 601), (x) => 1e9 + doubleWell(10 * x), { lengthUnit: 'nm' });
  expect(
    relativeError(exactOf(profile, -1, 1, { lengthUnit: 'angstrom' }).mean, reference('double-well-3').moments[0]),
  ).toBeLessThan(1e-5);
});

test('a periodic table wraps round its seam', () => {
  const profile = table(linearSpace(0, 4, 401), (x) => doubleWell(x > 2 ? x - 4 : x), { period: 4 });
  expect(relativeError(exactOf(profile).mean, reference('double-well-3').moments[0])).toBeLessThan(1e-4);
});

test('smoothing removes a zigzag and keeps a slope', () => {
  const profile = table(linearSpace(-1, 2, 301), (x, i) => 18 * x + (-1) ** i, { smoothing: 0.03 });
  expect(relativeError(exactOf(profile, 0, 1).mean, reference('linear-uphill').moments[0])).toBeLessThan(1e-6);
});

test('walls are proposed beside the main barrier, not beside a bump or the steep ends', () => {
  const profile = table(linearSpace(-2, 2, 41), (x, i) => doubleWell(x) + (i === 2 ? 9 : 0));
  expect(proposeWalls(profile)).toEqual([-1, 1]);
});

test('a formula’s own D comes before the factor on the diffusion', () => {
  expect(withValues(specOf('D*x'), { D: 2 })).toMatchObject({ parameters: { D: 2 } });
  expect(withValues(specOf('x'), { D: 2 })).toMatchObject({ diffusionFactor: 2, parameters: {} });
});

test.each([
  [['x', 1, 1], /walls are equal/],
  [['x', 'x', 1], /cannot depend on x/],
  [['1/x'], /not finite/],
  [['1/(x-0.3)^2'], /not finite.*0\.[23]/],
  [['log(abs(x-0.3))'], /not finite at x = 0\.3/],
  [['sqrt(x)'], /not finite at x = -/],
  [['x + 1/0'], /not finite/],
  [['5000*x'], /2,000 kT/],
  [['400*x^2'], /so deep/],
  [['x', -1, 1, { diffusion: '0' }], /D must be positive/],
  [['x', -1, 1, { diffusion: '(x-0.3)^2' }], /is 0 at x = 0\.3/],
  [['x', -1, 1, { energyUnit: 'kJ/mol' }], /need a temperature/],
  [[table([0, 1, 2], Number), 0, 3], /outside the table.*0 to 2/],
  [[table([0, 1, 2, 3, 4], (x) => (x === 2 ? null : x)), 0, 4], /unsampled from 1 to 3/],
])('refuses bad model %#', (model, message) => {
  expect(() => exactOf(...model)).toThrow(message);
});
