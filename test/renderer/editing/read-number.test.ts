import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber } from '../../../core/format.ts';
import { readings, writeNumber } from '../../../renderer/editing/read-number.ts';

test.each([
  ['100,000', 1e5],
  ['100 000', 1e5],
  ['100\u202f000', 1e5],
  ['1’000’000', 1e6],
  ['1.234.567', 1234567],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['12 345,678', 12345.678],
  ['7,5', 7.5],
  ['−0,125', -0.125],
  ['1234,567', 1234.567],
  ['1.500', 1.5],
  [',5', 0.5],
  ['5.', 5],
  ['1,500E-3', 0.0015],
  ['2 x 10^5', 2e5],
  ['-10^3', -1000],
  ['1.5 × 10⁻⁶', 1.5e-6],
])('%s is %d', (text, number) => expect(readings(text)).toEqual([number]));

test.each(['', ' ', '.', '1,2,3', '1 2', '12,34,567', '1,234,5', '0x10', 'Infinity', '1e999', '1e', '--1', '5 nm'])(
  '"%s" is no number',
  (text) => expect(readings(text)).toEqual([]),
);

test('one mark before three digits is asked about, unless only one reading makes sense', () => {
  expect(readings('1,500')).toEqual([1.5, 1500]);
  expect(readings('-12,345')).toEqual([-12.345, -12345]);
  expect(readings('1,500', true)).toEqual([1500]);
  expect(readings('2.500', true)).toEqual([2500]);
  expect(readings('100.000', true)).toEqual([100, 1e5]);
});

test('whatever the window shows can be typed back', () => {
  const numbers = fc.double({ noNaN: true, min: -1e300, max: 1e300 }).filter((number) => Math.abs(number) > 1e-300);
  fc.assert(
    fc.property(numbers, (number) => {
      expect(readings(writeNumber(number))).toEqual([number]);
      expect(readings(formatNumber(number))).toEqual([Number(number.toPrecision(4))]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
