import { expect, test } from 'vitest';
import { Recorded } from '../../../core/inference/frames/checks/recorded.ts';
import { staysAt } from '../../../core/inference/landscape/dwelling.ts';
import { adequacyOf, adequacyRow } from '../../../core/inference/result/adequacy.ts';
import { quantitiesOf } from '../../../core/inference/result/quantities.ts';
import { doubleWell, firstPassageTime } from '../../support/noisy-traces.ts';

const FLAT = { energy: () => 0, diffusion: () => 2 };

test('on flat ground, dwell times are the closed forms of a box and of a ring', () => {
  // From a to b, with a reflecting end at 0: (b² − a²)/2D. On a ring: d (P − d)/2D.
  const [forward, backward] = staysAt(FLAT, [1, 3], [0, 7]);
  expect(forward.lifetime).toBeCloseTo((9 - 1) / 4, 9);
  expect(backward.lifetime).toBeCloseTo((36 - 16) / 4, 9);
  expect(staysAt(FLAT, [1, 3], [0, 7], 7)[0].lifetime).toBeCloseTo((2 * 5) / 4, 9);
});

test('a wall up the far side of a well leaves the barrier from the well, and the rise from the wall its meaning', () => {
  const well = doubleWell(4);
  const ground = { range: [-9, 9], visited: [-9, 9] };
  const at = (walls) => quantitiesOf([{ centre: { ...well, walls }, nudged: [] }], ground, false);
  const { barrier, barrierHeight, dwell } = at([-7.5, 5]);
  expect(barrierHeight.value).toBe(0);
  expect(barrier.forward.value).toBeCloseTo(4, 3);
  expect(dwell.forward.value / firstPassageTime(well, -7.5, 5)).toBeCloseTo(1, 3);
  expect(at([3, 6]).barrier).toBeNull();
});

test('a dwell on a ring ends at the other wall, whichever way round it is reached', () => {
  const values = Float64Array.of(0.5, -0.1, 0.5, 1.1, 2, 3, -3, -2, -1, 0.1, 0.5);
  const { stays } = new Recorded({ values, starts: [0], frameTime: 1, period: 2 * Math.PI }, [0, 1]);
  expect(stays.map(({ forward, start, departed }) => [forward, start, departed])).toEqual([
    [true, 1, true],
    [false, 3, true],
    [true, 9, false],
  ]);
});

test.each([
  [1.14, 0.01, 'good'],
  [1.6, 0.5, 'good'],
  [1.3, 0.1, 'rough'],
  [0.75, 0.1, 'rough'],
  [0.7, 0.1, 'poor'],
  [1.5, 0.1, 'poor'],
])('a ratio of %d, within %d in its logarithm, is %s', (predicted, half, grade) => {
  const rows = [adequacyRow({ name: 'one', counted: 1, predicted }, half)];
  expect(adequacyOf(rows, true).grade).toBe(grade);
  expect(adequacyOf(rows, false).grade).toBe('unknown');
});
