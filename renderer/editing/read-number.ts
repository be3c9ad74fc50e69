/** Numbers as people type and paste them: 100,000 and 100 000, 7,5 and 7.5, 1e-3 and 1.5 × 10⁻⁶. */

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const SIGNED = /^([+-]?)([\d.,' ]+?)(?:(?:e| ?[×x*·] ?10\^)([+-]?\d+))?$/i;
/** Digits in threes, and perhaps decimals after another mark. */
const GROUPED = /^([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const UNGROUPED = /^(\d+[.,]?\d*|[.,]\d+)$/;

function tidy(typed: string): string {
  return typed
    .trim()
    .replace(
      /[⁻⁰¹²³⁴-⁹]+/,
      (power) => `^${[...power].map((c) => (c === '⁻' ? '-' : SUPERSCRIPTS.indexOf(c))).join('')}`,
    )
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/\s+/g, ' ')
    .replace(/^([+-]?)10\^/, '$11×10^');
}

/**
 * What the text can mean: nothing, one number, or two to ask about. Only one mark before three digits is in doubt.
 * A point is then decimal and 100,000 is grouped, but 1,500 can be either. In a `whole` number the mark groups.
 */
export function readings(typed: string, whole = false): number[] {
  const [, sign, digits, exponent] = SIGNED.exec(tidy(typed)) ?? [];
  if (!digits) return [];
  const finite = (...texts: string[]): number[] =>
    texts.map((text) => Number(`${sign}${text}e${exponent ?? 0}`)).filter(Number.isFinite);

  const groups = GROUPED.exec(digits);
  const asGrouped = groups && `${groups[1].replace(/\D/g, '')}.${groups[3] ?? ''}`;
  const asDecimal = UNGROUPED.test(digits) ? digits.replace(',', '.') : undefined;
  if (!asGrouped) return asDecimal ? finite(asDecimal) : [];
  if (!asDecimal) return finite(asGrouped);

  if (exponent) return finite(asDecimal);
  if (digits.endsWith('.000') && whole) return finite(asDecimal, asGrouped);
  if (digits.endsWith(',000') || whole) return finite(asGrouped);
  return digits.includes('.') ? finite(asDecimal) : finite(asDecimal, asGrouped);
}

/** A number as a field shows it, to every digit. */
export function writeNumber(number: number | undefined): string {
  if (number === undefined) return '';
  const size = Math.abs(number);
  return size && (size < 1e-4 || size >= 1e7) ? number.toExponential().replace('+', '') : String(number);
}
