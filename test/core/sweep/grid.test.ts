import { expect, test } from 'vitest';
import { sweepPoints } from '../../../core/sweep/grid.ts';
import { balanceShards } from '../../../core/sweep/shards.ts';
import { specOf } from '../../support/models.ts';

const pointsOf = (...vary) => sweepPoints({ spec: specOf('H*x/W'), vary, settings: null });

test('lists and ranges make a grid of tidy values', () => {
  expect(pointsOf('H=-0.1:0.2:4').map(({ H }) => H)).toEqual([-0.1, 0, 0.1, 0.2]);
  expect(pointsOf('D=1e-3:1:4:log,5,1').map(({ D }) => D)).toEqual([0.001, 0.01, 0.1, 1, 5]);
  expect(pointsOf('H=1,2', 'W=3,4')).toEqual([
    { H: 1, W: 3 },
    { H: 1, W: 4 },
    { H: 2, W: 3 },
    { H: 2, W: 4 },
  ]);
});

test.each([
  [['H=1:2'], /not a range/],
  [['H=0:1:5:log'], /zero/],
  [['H=1,,2'], /must be a number/],
  [['K=1'], /no parameter "K"/],
  [['H=1', 'H=2'], /twice/],
  [['dt=1'], /no effect on theory/],
  [['temperature=300'], /no effect on energies in kT/],
  [['H=1:2:1000', 'W=1:2:1000'], /limit of 100,000/],
  [['H=1:2:1e12'], /100,000/],
  [[], /something to vary/],
])('refuses %j', (vary, message) => {
  expect(() => pointsOf(...vary)).toThrow(message);
});

test('shards get equal work, not equal numbers of points', () => {
  expect(balanceShards([1, 1, 6, 1, 1, 2], 2)).toEqual([1, 1, 0, 1, 1, 1]);
});
