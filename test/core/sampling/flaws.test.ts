import { expect, test } from 'vitest';
import { average, variance } from '../../../core/numerics/index.ts';
import { noiseOf, withFlaws } from '../../../core/sampling/flaws.ts';

const TIMING = { frames: 20_000, frameTime: 0.001, seed: 1 };
const silence = new Float64Array(TIMING.frames);
const recorded = (flaws) =>
  [...withFlaws([silence.subarray(0, 777), silence.subarray(777)], flaws, TIMING)].flatMap((chunk) => [...chunk]);

test('the filter passes half the power at its cut-off, and a Bessel filter’s share at twice that', () => {
  const power = (frequency) => 2 * variance(recorded({ hum: [[frequency, 1]], filter: 5 }).slice(2000));
  expect(power(5)).toBeCloseTo(0.5, 2);
  // |105/θ₄(iω)|², with ω = 2 × 2.11392.
  const w = 2 * 2.11392;
  expect(power(10)).toBeCloseTo(105 ** 2 / ((w ** 4 - 45 * w * w + 105) ** 2 + (105 * w - 10 * w ** 3) ** 2), 3);
});

test('the baseline has the size that is asked for, and the values lie on their levels', () => {
  const baseline = recorded({ drift: 2 });
  expect(Math.sqrt(variance(baseline))).toBeCloseTo(2, 1);
  expect(Math.abs(average(baseline))).toBeLessThan(0.05);
  expect(recorded({ drift: 2, round: 0.5 }).every((value) => Number.isInteger(2 * value))).toBe(true);
});

test('the noise goes from one wall’s size to the other’s, and keeps its variance with heavy tails', () => {
  expect([-9, 0, 4].map(noiseOf({ noise: 1, noiseFar: 3 }, [4, -4], 1))).toEqual([3, 2, 1]);
  const size = noiseOf({ noise: 2, tails: 8 }, [0, 1], 1);
  // The mean of 20,000 squares has a standard error of 0.02.
  expect(Math.abs(average(silence.map((x) => size(x) ** 2)) - 4)).toBeLessThan(0.08);
});
