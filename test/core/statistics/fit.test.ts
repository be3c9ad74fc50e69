import { expect, test } from 'vitest';
import { fitDurations } from '../../../core/statistics/fit.ts';
import { durationsFrom, expectNear, well } from '../../support/fits.ts';
import { reference } from '../../support/models.ts';
import { uniformSource } from '../../support/synthetic.ts';

test.each([1, 5, 30])('2,000 durations give D and H back, starting from H = %d', (start) => {
  const fit = fitDurations(well({ H: start }), { values: durationsFrom(6, 2.5e5, 2000) }, { free: ['D', 'H'] });
  expectNear(fit.parameters.D, 2.5e5);
  expectNear(fit.parameters.H, 6);
  expect(fit.parameters.H.high - fit.parameters.H.low).toBeLessThan(2.5);
  expect(fit.verdict).toBe('agrees');
  expect(fit.openBoundary.height.low).toBeGreaterThan(fit.parameters.H.value);
});

test('a dead time removes the bias of missing short events, and says what it left out', () => {
  const all = durationsFrom(3, 1, 4000);
  const fit = fitDurations(well({ H: 3 }), { values: all }, { free: ['D'], deadTime: 0.3 });
  expectNear(fit.parameters.D, 1);
  expect(fit.excluded).toBe(all.filter((t) => t < 0.3).length);
  expect(fit.warnings.join()).toContain('below the dead time');
  expect(fitDurations(well({ H: 3 }), { values: all.filter((t) => t >= 0.3) }, { free: ['D'] }).verdict).toBe(
    'disagrees',
  );
});

test('the mean is the model’s own, although a dead time hides the short events', () => {
  const fit = fitDurations(well({ H: 3 }), { values: durationsFrom(3, 1, 2000) }, { free: ['D'], deadTime: 0.3 });
  expectNear(fit.mean, reference('double-well-3').moments[0]);
  expect(fit.mean.high / fit.mean.low).toBeLessThan(1.1);
});

test.each([
  ['one outlier', [20], /1 outlier too long for the model \(20\)/],
  ['two glitches', [0.004, 0.004], /2 durations too short for the model.*\(0.004, 0.004\)/],
  ['both', [0.004, 500], /too short.*too long/],
])('names %s, and gives the fit to the others', (_, wild, warning) => {
  const clean = durationsFrom(4, 1, 1830);
  const fit = (values) => fitDurations(well({ H: 4 }), { values }, { free: ['D', 'H'] });
  const expected = fit(clean);
  const { warnings, withoutOutliers } = fit(Float64Array.from([...clean, ...wild]));
  expect(expected.withoutOutliers).toBeNull();
  expect(warnings[0]).toMatch(warning);
  expect(withoutOutliers.outliers).toEqual(wild);
  expect(withoutOutliers.parameters.H.value).toBeCloseTo(expected.parameters.H.value, 1);
  expectNear(withoutOutliers.parameters.H, 4);
});

test('says when the model’s walls are not those of the durations', () => {
  const data = { values: durationsFrom(3, 1, 100), walls: [-0.5, 0.5] };
  expect(fitDurations(well({ H: 3 }), data, { free: ['D'] }).warnings.join()).toContain('walls 1 apart');
});

test('refuses inertia, which has no exact density', () => {
  const data = { values: durationsFrom(3, 1, 100) };
  const model = { ...well({ H: 3 }), inertia: 0.1 };
  expect(() => fitDurations(model, data, { free: ['D'] })).toThrow(/needs the model’s exact density/);
  expect(() => fitDurations(model, data, { free: ['inertia'] })).toThrow(/inertia cannot be fitted/);
});

test('two pathways disagree with any one double well', () => {
  const values = Float64Array.from([...durationsFrom(6, 1, 1000), ...durationsFrom(6, 4, 1000, 2)]);
  const fit = fitDurations(well({ H: 6 }), { values, forwardEvents: 1000 }, { free: ['D', 'H'] });
  expect(fit.verdict).toBe('disagrees');
  expect(fit.checks.symmetry.differs).toBe(true);
});

test('a spread above the mean rules out diffusion', () => {
  const uniform = uniformSource(1);
  const values = new Float64Array(1000).map((_, i) => 0.02 - Math.log(uniform()) * (i % 5 ? 0.1 : 2));
  expect(fitDurations(well({ H: 3 }), { values }, { free: ['D'] }).warnings.join()).toContain(
    'rules out any one-dimensional diffusion',
  );
});

test('D and the width cannot be told apart, since only W²/D matters', () => {
  const fit = fitDurations(well({ H: 3 }), { values: durationsFrom(3, 1, 500) }, { free: ['D', 'W'] });
  expect(fit.warnings.join()).toContain('cannot tell D and W apart');
  expect(fit.parameters.D).toMatchObject({ low: null, high: null });
});

test.each([
  [[0.1, 0.2, 0.3], ['D'], /Too few durations.*there are 3/],
  [new Array(30).fill(0.2), ['D'], /All the durations are equal/],
  [new Array(30).fill(0.2), ['K'], /no parameter "K"/],
])('refuses bad fit %#', (values, free, message) => {
  expect(() => fitDurations(well({ H: 3 }), { values: Float64Array.from(values) }, { free })).toThrow(message);
});
