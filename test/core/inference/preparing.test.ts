import { describe, expect, test } from 'vitest';
import { corrected } from '../../../core/inference/frames/preparing/corrections.ts';
import { amplitudeOf } from '../../../core/inference/frames/preparing/hum.ts';
import { prepare } from '../../../core/inference/frames/preparing/prepare.ts';
import { average } from '../../../core/numerics/index.ts';
import { doubleWell, noisyTrace } from '../../support/noisy-traces.ts';
import { HUM, realTrace } from '../../support/real-instruments.ts';

const RECORDING = { frames: 40_000, seed: 1, substeps: 4 };
const traceWith = (options, D = 0.4) => realTrace(doubleWell(3, D), { ...RECORDING, ...options });

test('hum and its harmonic are found and taken out, past a wild value, and a stretch is corrected as the whole is', () => {
  // It stays in one well.
  const [trace, quiet] = [HUM, {}].map((options) => realTrace(doubleWell(16, 0.1), { ...RECORDING, ...options }));
  const preparation = prepare({ ...trace, values: trace.values.with(100, -9999) }, {});
  expect(preparation.lines).toHaveLength(2);
  preparation.lines.forEach((line, i) => {
    expect(line.frequency).toBeCloseTo(HUM.hum[i][0], 4);
    expect(amplitudeOf(line)).toBeCloseTo(HUM.hum[i][1], 1);
  });
  const { values } = corrected(trace, preparation);
  // The hum's own variance is 0.29.
  expect(average(values.map((value, frame) => (value - quiet.values[frame]) ** 2))).toBeLessThan(0.015);
  expect(corrected(trace, preparation, 5000, 5010).values).toEqual(values.slice(5000, 5010));
});

describe('a filter is thinned to about twice its cut-off', () => {
  test.each([
    [{ bessel: 0.1 }, 5],
    [{ bessel: 0.02 }, 25],
    [{ mean: 5 }, 5],
  ])('%j', (filter, frames) => {
    const { stride, lines } = prepare(traceWith({ noise: 3, ...filter }, 0.4 / frames), {});
    expect(stride / frames).toBeGreaterThanOrEqual(0.9);
    expect(stride / frames).toBeLessThanOrEqual(1.4);
    expect(lines).toEqual([]);
  });
});

test.each([
  {},
  { noise: 1 },
  { exposure: 1 },
  { response: 3 },
  { noise: 0.3, response: 10 },
  { noise: 1, noiseTime: 5 },
])('nothing is found in a trace with %j', (instrument) => {
  const found = prepare(noisyTrace(doubleWell(3), { ...RECORDING, ...instrument }), {});
  expect(found).toEqual({ lines: [], stride: 1, averaged: false, filterMemory: 1 });
});

test('rounding is found where it is coarse', () => {
  expect(prepare(traceWith({ rounding: 0.5 }), {}).rounding).toBeCloseTo(0.5, 9);
  expect(prepare(traceWith({ rounding: 0.01 }), {}).rounding).toBeUndefined();
});

test('an average stays within its segment, and takes the short way round a circle', () => {
  const trace = { values: Float64Array.of(1, 3, 5, 100, 359, 3), starts: [0, 3], frameTime: 1, period: 360 };
  const { values, starts, frameTime } = corrected(trace, { lines: [], stride: 2, averaged: true });
  expect([[...values], starts, frameTime]).toEqual([[2, 5, 361], [0, 2], 2]);
});
