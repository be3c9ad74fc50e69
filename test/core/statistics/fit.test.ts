import { expect, test } from 'vitest';
import { durationsOf, findEvents } from '../../../core/data/events.ts';
import { fitDurations } from '../../../core/statistics/fit.ts';
import { exactOf, reference, relativeError, simulate, specOf } from '../../support/models.ts';
import { doubleWellTrace, uniformSource } from '../../support/synthetic.ts';

const well = (parameters) => specOf('H*(1-(x/W)^2)^2', '-W', 'W', { parameters: { W: 1, ...parameters } });
const durationsFrom = (height, diffusion, events, seed = 1) =>
  simulate(exactOf(`${height}*(1-x^2)^2`, -1, 1, { diffusion: String(diffusion) }), { events, seed }).durations();

/** Within the interval widened to three standard errors. */
function expectNear({ value, low, high }, truth) {
  expect(truth).toBeGreaterThan(value - 1.53 * (value - low));
  expect(truth).toBeLessThan(value + 1.53 * (high - value));
}

test.each([1, 5, 30])('2,000 durations give D and H back, starting from H = %d', (start) => {
  const fit = fitDurations(well({ H: start }), { values: durationsFrom(6, 2.5e5, 2000) }, { free: ['D', 'H'] });
  expectNear(fit.parameters.D, 2.5e5);
  expectNear(fit.parameters.H, 6);
  expect(fit.parameters.H.high - fit.parameters.H.low).toBeLessThan(2.5);
  expect(fit.verdict).toBe('agrees');
  expect(fit.openBoundary.height.low).toBeGreaterThan(fit.parameters.H.value);
});

test('intervals cover the truth, and p-values allow for the fitting', () => {
  const fits = Array.from({ length: 100 }, (_, seed) =>
    fitDurations(well({ H: 3 }), { values: durationsFrom(3, 2, 200, seed) }, { free: ['D'] }),
  );
  expect(fits.filter(({ parameters: { D } }) => D.low < 2 && D.high > 2).length).toBeGreaterThan(
    95 - 3 * Math.sqrt(4.75),
  );
  expect(Math.abs(fits.reduce((total, { pValue }) => total + pValue, 0) / 100 - 0.5)).toBeLessThan(3 / Math.sqrt(1200));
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

test('a trace with 20 frames to a mean event gives D within 3%', () => {
  const frameTime = reference('double-well-3').moments[0] / 2 / 20;
  const trace = {
    values: doubleWellTrace({ height: 3, diffusion: 2, frameTime, frames: 3e6, seed: 1 }),
    starts: [0],
    frameTime,
  };
  const durations = durationsOf(trace, findEvents(trace, -1, 1));
  const fit = fitDurations(well({ H: 3 }), durations, { free: ['D'] });
  expect(relativeError(fit.parameters.D.value, 2)).toBeLessThan(0.03);
  expect(fit.verdict).toBe('agrees');
  expect(fitDurations(well({ H: 3 }), { values: durations.values }, { free: ['D'] }).parameters.D.value).toBeLessThan(
    1.75,
  );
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
