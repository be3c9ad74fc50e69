/** Numbers as people read them. */

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function superscript(exponent: number): string {
  return String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
}

/** A number that can be typed back in, without the noise of binary fractions. */
export function plainNumber(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** A duration from its count of steps, to the nine digits that hold a single-precision count whole. */
export function storedDuration(steps: number, dt: number): number {
  return Number((steps * dt).toPrecision(9));
}

/** A typeset number: −0.25, 1.5 × 10⁻⁶. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  if (exponent >= -3 && exponent < 6) return plainNumber(value, digits).replace('-', '−');
  const power = `10${superscript(exponent)}`;
  return mantissa === 1 ? power : `${String(mantissa).replace('-', '−')} × ${power}`;
}

/** A value and its error, the error to two digits and the value to the same place. */
export function formatWithError(value: number, error: number | null): string {
  if (!error || !Number.isFinite(error)) return formatNumber(value);
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(value), error)));
  const exponent = magnitude >= -3 && magnitude < 6 ? 0 : magnitude;
  const decimals = Math.min(15, Math.max(0, exponent + 1 - Math.floor(Math.log10(error))));
  const fixed = (part: number): string => (part / 10 ** exponent).toFixed(decimals).replace('-', '−');
  const pair = `${fixed(value)} ± ${fixed(error)}`;
  return exponent === 0 ? pair : `(${pair}) × 10${superscript(exponent)}`;
}

/** A value with its interval, all to the digits that the interval's width supports. */
export function formatInterval({
  value,
  low,
  high,
}: {
  value: number;
  low: number | null;
  high: number | null;
}): string {
  const width = low === null || high === null ? Math.abs(value) : high - low;
  const digits = (part: number): number =>
    Math.min(8, Math.max(2, 2 + Math.floor(Math.log10(Math.abs(part))) - Math.floor(Math.log10(width)) || 2));
  const [middle, from, to] = [value, low, high].map((part) =>
    part === null ? 'unbounded' : formatNumber(part, digits(part)),
  );
  return `${middle} (${from} to ${to})`;
}

export function formatPercent(fraction: number, digits = 2): string {
  return `${formatNumber(100 * fraction, digits)}%`;
}

export function formatCount(count: number): string {
  return Math.round(count).toLocaleString('en-US');
}

/** "1 event", "2,000 events". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${Math.round(count) === 1 ? '' : 's'}`;
}

function inLargestUnit(value: number, units: [string, number][]): string {
  const [name, size] = units.findLast(([, unit]) => value >= 2 * unit) ?? units[0];
  return `${formatNumber(value / size, 2)} ${name}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 1) return 'under 1 s';
  return inLargestUnit(seconds, [
    ['s', 1],
    ['min', 60],
    ['hours', 3600],
    ['days', 86_400],
    ['years', 31_557_600],
  ]);
}

export function formatBytes(bytes: number): string {
  return inLargestUnit(bytes, [
    ['kB', 1e3],
    ['MB', 1e6],
    ['GB', 1e9],
  ]);
}
