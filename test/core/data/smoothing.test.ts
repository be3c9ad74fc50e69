import { expect, test } from 'vitest';
import { proposeTraceWalls, smoothed } from '../../../core/data/index.ts';
import { doubleWellTrace, withNoise } from '../../support/synthetic.ts';

const traceOf = (values, more) => ({ values: Float64Array.from(values), starts: [0], frameTime: 1, ...more });

test('a running mean is centred, and stays within each segment', () => {
  const trace = traceOf([0, 3, 6, 0, 100, 106, 7], { starts: [0, 4, 6] });
  expect([...smoothed(trace, 3).values]).toEqual([1.5, 3, 3, 3, 103, 103, 7]);
  expect([...smoothed(trace, 99).values]).toEqual([2.25, 2.25, 2.25, 2.25, 103, 103, 7]);
});

test('a running mean of angles goes the short way round', () => {
  const { values } = smoothed(traceOf([170, 176, -178, -172, -166], { period: 360 }), 3);
  expect([...values]).toEqual([173, 176, -178, -172, -169]);
});

const WELLS = doubleWellTrace({ height: 4, diffusion: 1, frameTime: 0.004, frames: 200_000, seed: 1, substeps: 1 });

test.each([0, 1.3])('walls are proposed in the wells at ±1, under noise of %d', (sd) => {
  const values = withNoise(WELLS, sd);
  // A glitch, which is a well of its own in the histogram.
  values[5] = 7;
  // Within the wells' own width, 1/√(8H) = 0.18, and half a bin.
  proposeTraceWalls(traceOf(values)).forEach((wall, i) => expect(Math.abs(wall - (2 * i - 1))).toBeLessThan(0.3));
});

test('with one well, the walls are the means of its halves, ±σ√(2/π)', () => {
  const walls = proposeTraceWalls(traceOf(withNoise(new Float64Array(50_000).fill(600), 2)));
  expect(walls).toEqual([-1, 1].map((side) => expect.closeTo(600 + side * 2 * Math.sqrt(2 / Math.PI), 1)));
});
