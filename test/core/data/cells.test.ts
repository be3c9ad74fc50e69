import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../../../core/data/text/cells.ts';
import { scanRows } from '../../../core/data/text/scan.ts';

/** The quick way's value, or undefined where it leaves the line to the general way. */
function scanned(text) {
  const values = new Float64Array(1);
  const rows = scanRows(
    { bytes: Buffer.from(`${text}\n`), position: 0 },
    { separator: ',', decimal: '.' },
    [values],
    0,
    1,
  );
  return rows ? values[0] : undefined;
}

test('a decimal of any length is the nearest double', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?(\d{1,10}\.?\d{0,25}|\.\d{1,17})([eE][-+]?\d{1,2})?$/), (text) => {
      expect(parseNumber(text, '.')).toBe(Number(text));
      expect(scanned(text) ?? Number(text)).toBe(Number(text));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('doubles as NumPy and pandas print them take the quick way, bit for bit', () => {
  const values = Array.from({ length: 10_000 }, (_, i) => Math.sin(i) * 10 ** ((i % 40) - 25));
  expect(
    values.filter((value) => scanned(value.toExponential(18)) !== value || scanned(String(value)) !== value),
  ).toEqual([]);
  // Exactly half way between two doubles.
  expect(scanned('9007199254740993')).toBeUndefined();
});

test.each(['', '-', '.', '-.', '1.2.3', '1-2', '--1', '0x10'])('%j is not a number', (text) => {
  expect(parseNumber(text, '.')).toBeNaN();
  expect(scanned(text)).toBeUndefined();
});
