import { expect, test } from 'vitest';
import { analyseEvents } from '../../../core/data/events.ts';
import { estimateNoise } from '../../../core/data/noise.ts';
import { doubleWellTrace, withNoise } from '../../support/synthetic.ts';

/** 150 frames to a crossing between walls at ±0.8. */
const FINE = doubleWellTrace({ height: 3, diffusion: 1, frameTime: 0.0016, frames: 400_000, seed: 1, substeps: 1 });
const every = (stride, values = FINE) => values.filter((_, frame) => frame % stride === 0);
const traceOf = (values, more) => ({ values, starts: [0], frameTime: 1, ...more });
const eventsOf = (values) => analyseEvents(traceOf(values), -0.8, 0.8);

test.each([5, 10, 50, 200])('a clean trace shows no noise, even with one frame in %d', (stride) => {
  const { report, durations } = eventsOf(every(stride));
  expect(report.noise).toMatchObject({ sd: 0, smoothing: 0 });
  expect(durations.noise).toBeUndefined();
  expect(report.warnings.join()).not.toMatch(/noise|smoothed/);
});

test.each([0.1, 0.2, 0.4])('white noise of %d is measured, and goes with the durations', (sd) => {
  const { report, durations } = eventsOf(withNoise(every(10), sd));
  expect(Math.abs(report.noise.sd / sd - 1)).toBeLessThan(0.1);
  expect(report.noise.coloured).toBe(false);
  expect(durations.noise).toBeCloseTo(report.noise.sd, 2);
  expect(report.warnings[0]).toMatch(/noise.*infer/);
});

test('noise too small to matter is measured, without a warning', () => {
  const { report } = eventsOf(withNoise(FINE, 0.015));
  expect(Math.abs(report.noise.sd / 0.015 - 1)).toBeLessThan(0.1);
  expect(report.warnings).toEqual([]);
});

test('coloured noise is seen as such', () => {
  const { sd, coloured } = estimateNoise(traceOf(withNoise(FINE, 0.2, { frames: 3 })));
  expect(coloured).toBe(true);
  expect(Math.abs(sd / 0.2 - 1)).toBeLessThan(0.2);
});

test('an exposed trace is called smoothed', () => {
  const exposed = new Float64Array(FINE.length / 10).map(
    (_, frame) => FINE.subarray(10 * frame, 10 * frame + 10).reduce((a, b) => a + b) / 10,
  );
  expect(eventsOf(exposed).report.warnings[0]).toMatch(/smoothed/);
});

test('neither a seam, restarts nor glitches are noise', () => {
  const values = every(10);
  const wrapped = values.map((x) => (x + 4) % 4);
  expect(estimateNoise(traceOf(wrapped, { period: 4 })).sd).toBe(0);
  const starts = Array.from({ length: 400 }, (_, segment) => 100 * segment);
  const flipped = values.map((x, frame) => (Math.floor(frame / 100) % 2 ? -x : x));
  expect(estimateNoise(traceOf(flipped, { starts })).sd).toBe(0);
  expect(estimateNoise(traceOf(values.with(100, 1e4).with(9000, -30))).sd).toBe(0);
});
