import { expect, test } from 'vitest';
import { merge } from '../../../renderer/editing/merge.ts';

const base = { parameters: { H: 1, W: 1 }, unit: 'nm', panels: [1, 2] };

test('changes, additions and removals in different places all hold', () => {
  const mine = { ...base, parameters: { H: 2, W: 1, constructor: 5 } };
  const theirs = { parameters: { H: 1, W: 3 }, panels: [2, 1] };
  const value = { parameters: { H: 2, W: 3, constructor: 5 }, panels: [2, 1] };
  expect(merge(base, mine, theirs)).toEqual({ value, clashed: false });
  expect(merge(base, theirs, mine)).toEqual({ value, clashed: false });
});

test('a clash keeps their change there, and mine elsewhere', () => {
  const mine = { ...base, unit: 'um', panels: [1, 2, 3] };
  const theirs = { ...base, panels: [2] };
  expect(merge(base, mine, theirs)).toEqual({ value: { ...base, unit: 'um', panels: [2] }, clashed: true });
  expect(merge(base, theirs, theirs).clashed).toBe(false);
});
