import { expect, test } from 'vitest';
import { stretchOf } from '../../../core/data/stretch.ts';

const trace = { values: Float64Array.from({ length: 10 }, (_, frame) => frame), starts: [0, 2, 5, 8], frameTime: 0.1 };

test('a stretch keeps its frames and the restarts among them', () => {
  const { trace: part, first } = stretchOf(trace, { start: 0.3, end: 0.8 });
  expect([first, [...part.values], part.starts]).toEqual([3, [3, 4, 5, 6, 7], [0, 2]]);
  expect(stretchOf(trace, {}).trace).toEqual(trace);
});

test('a stretch outside the trace is refused', () => {
  expect(() => stretchOf(trace, { start: 2 })).toThrow('lasts from 0 to 1');
  expect(() => stretchOf(trace, { start: 0.5, end: 0.2 })).toThrow('must come after');
});
