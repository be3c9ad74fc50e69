import { expect, test } from 'vitest';
import { powerSpectrum } from '../../../core/data/index.ts';
import { withNoise } from '../../support/synthetic.ts';

const DT = 1e-4;
const traceOf = (values, more = {}) => ({ values: Float64Array.from(values), starts: [0], frameTime: DT, ...more });
const frames = (count, at) => Array.from({ length: count }, (_, j) => at(j));

test.each([256, 288])('a sine in %d frames has A²/2 of power, shared 1:4:1 among three bins', (count) => {
  const sine = traceOf(frames(count, (j) => 500 + 3 * Math.sin((2 * Math.PI * 8 * j) / 64 + 0.3)));
  const { frequencies, density, windows } = powerSpectrum(sine, 64);
  expect([windows, frequencies.length]).toEqual([count / 32 - 1, 33]);
  expect(frequencies[32]).toBeCloseTo(5000, 9);
  const shares = { 7: 1 / 6, 8: 4 / 6, 9: 1 / 6 };
  density.forEach((value, k) => expect(value * frequencies[1]).toBeCloseTo(4.5 * (shares[k] ?? 0), 10));
});

test('a signal that alternates keeps its whole variance at the highest frequencies', () => {
  const { frequencies, density } = powerSpectrum(traceOf(frames(64, (j) => (j % 2 ? 2 : -2))), 16);
  expect((density[7] + density[8]) * frequencies[1]).toBeCloseTo(4, 12);
});

test.each([0, 3])('noise correlated over %d frames has the spectrum of an autoregression', (memory) => {
  const trace = traceOf(withNoise(new Float64Array(2 ** 18), 2, { frames: memory }));
  const { frequencies, density, windows } = powerSpectrum(trace, 256);
  const r = Math.exp(-1 / memory);
  const exact = (f) => (2 * DT * 4 * (1 - r * r)) / (1 + r * r - 2 * r * Math.cos(2 * Math.PI * f * DT));
  for (let k = 2; k < 128; k++)
    expect(Math.abs(density[k] / exact(frequencies[k]) - 1)).toBeLessThan((4.5 * 1.03) / Math.sqrt(windows));
});

test('no window spans a restart', () => {
  const steps = traceOf(
    frames(300, (j) => (j < 100 ? 0 : j < 120 ? 7 : 50)),
    { starts: [0, 100, 120] },
  );
  const { density, windows } = powerSpectrum(steps, 32);
  expect(windows).toBe(5 + 0 + 10);
  expect(Math.max(...density)).toBe(0);
});

test('a periodic trace is unwrapped', () => {
  const angles = frames(512, (j) => 0.2 * j + 2 * Math.sin(j / 3));
  const wrapped = angles.map((angle) => Math.atan2(Math.sin(angle), Math.cos(angle)));
  const { density } = powerSpectrum(traceOf(wrapped, { period: 2 * Math.PI }), 128);
  powerSpectrum(traceOf(angles), 128).density.forEach((value, k) => expect(density[k]).toBeCloseTo(value, 12));
});

test('a window that is no power of two, or too long, is refused', () => {
  const trace = traceOf(frames(100, Math.sin));
  expect(() => powerSpectrum(trace, 48)).toThrow('power of two');
  expect(() => powerSpectrum(trace, 128)).toThrow('fits in no segment');
});
