import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../../../core/data/cells.ts';

test('a decimal of any length is the nearest double', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?(\d{1,10}\.?\d{0,10}|\.\d{1,17})$/), (text) => {
      expect(parseNumber(text, '.')).toBe(Number(text));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test.each(['', '-', '.', '-.', '1.2.3', '1-2', '--1', '0x10'])('%j is not a number', (text) => {
  expect(parseNumber(text, '.')).toBeNaN();
});
