import { expect, test } from 'vitest';
import { analyseEvents, durationsOf, findEvents } from '../../core/data/events.ts';
import { systemOf } from '../../core/dynamics/system.ts';
import { fitDurations } from '../../core/statistics/fit.ts';
import { durationsFrom, expectNear, well } from '../support/fits.ts';
import { reference, relativeError, simulate, specOf } from '../support/models.ts';
import { doubleWellTrace } from '../support/synthetic.ts';

test('intervals cover the truth, and p-values allow for the fitting', () => {
  const fits = Array.from({ length: 100 }, (_, seed) =>
    fitDurations(well({ H: 3 }), { values: durationsFrom(3, 2, 200, seed) }, { free: ['D'] }),
  );
  expect(fits.filter(({ parameters: { D } }) => D.low < 2 && D.high > 2).length).toBeGreaterThan(
    95 - 3 * Math.sqrt(4.75),
  );
  expect(Math.abs(fits.reduce((total, { pValue }) => total + pValue, 0) / 100 - 0.5)).toBeLessThan(3 / Math.sqrt(1200));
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

test('the corrected mean covers the truth, and clean durations have no outliers', () => {
  const truth = reference('double-well-3').moments[0] / 2;
  const fits = Array.from({ length: 100 }, (_, seed) =>
    fitDurations(well({ H: 3 }), { values: durationsFrom(3, 2, seed % 2 ? 30 : 300, seed) }, { free: ['D', 'H'] }),
  );
  expect(fits.filter(({ mean }) => mean.low < truth && mean.high > truth).length).toBeGreaterThan(
    95 - 3 * Math.sqrt(4.75),
  );
  expect(fits.filter(({ withoutOutliers }) => withoutOutliers)).toEqual([]);
});

test.each([0.003, 0.02, 0.06, 0.2])('clean traces with frames of %d get no word of noise or glitches', (frameTime) => {
  for (const seed of [1, 2, 3]) {
    const substeps = Math.ceil(frameTime / 0.004);
    const values = doubleWellTrace({
      height: 3,
      diffusion: 1,
      frameTime,
      frames: Math.round(2000 / frameTime),
      seed,
      substeps,
    });
    const { report, durations } = analyseEvents({ values, starts: [0], frameTime }, -0.8, 0.8);
    expect(report.noise).toMatchObject({ sd: 0, smoothing: 0 });
    const model = { ...well({ H: 3 }), from: '-0.8', to: '0.8' };
    expect(fitDurations(model, durations, { free: ['D'] }).withoutOutliers).toBeNull();
  }
});

const MEMORY = specOf('4*(1-x^2)^2', -1, 1, { memory: [[0.6, 0.2]] });
const CHANNEL = specOf('5*(1-x^2)^2+6*(y-1+x^2)^2', -1, 1, { yRange: [-1.8, 2.8], diffusionY: 0.5 });

test.each([
  ['memoryShare', 0.6, MEMORY, { memory: [[0.3, 0.2]] }],
  ['memoryTime', 0.2, MEMORY, { memory: [[0.6, 0.4]] }],
  ['diffusionY', 0.5, CHANNEL, { diffusionY: 2 }],
])('%s comes back from durations that shooting gave', (name, truth, model, start) => {
  const values = simulate(systemOf(model), { events: 2000, method: 'shooting' }).durations();
  const fit = fitDurations({ ...model, ...start }, { values }, { free: [name] });
  expectNear(fit.parameters[name], truth);
  expect(fit.verdict).toBe('agrees');
});
