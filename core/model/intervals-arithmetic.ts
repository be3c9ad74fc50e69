/** Arithmetic on intervals: each result holds every value that its operands allow, to within rounding. */
import { UNARY } from './formula-functions.ts';

export interface Interval {
  low: number;
  high: number;
}

export const EVERYTHING: Interval = { low: -Infinity, high: Infinity };

/** Where the functions that are not defined everywhere are. Loose bounds may reach outside. */
const DOMAINS: Record<string, Interval | undefined> = {
  ...Object.fromEntries(['sqrt', 'log', 'ln', 'log10', 'log2'].map((name) => [name, { low: 0, high: Infinity }])),
  ...Object.fromEntries(['asin', 'acos', 'atanh'].map((name) => [name, { low: -1, high: 1 }])),
  acosh: { low: 1, high: Infinity },
};
const TURNING_AT_ZERO = new Set(['abs', 'cosh', 'sech']);

export function point(value: number): Interval {
  return { low: value, high: value };
}

/** What is not a number could be anything. */
function between(first: number, second: number): Interval {
  if (first <= second) return { low: first, high: second };
  return second < first ? { low: second, high: first } : EVERYTHING;
}

export function hull(a: Interval, b: Interval): Interval {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

export function holdsZero({ low, high }: Interval): boolean {
  return low <= 0 && high >= 0;
}

export function add(a: Interval, b: Interval): Interval {
  return between(a.low + b.low, a.high + b.high);
}

export function subtract(a: Interval, b: Interval): Interval {
  return between(a.low - b.high, a.high - b.low);
}

/** Zero times an endless bound is zero. */
export function multiply(a: Interval, b: Interval): Interval {
  const fromLow = between(a.low * b.low || 0, a.low * b.high || 0);
  return hull(fromLow, between(a.high * b.low || 0, a.high * b.high || 0));
}

export function divide(a: Interval, b: Interval): Interval {
  return multiply(a, power(b, -1));
}

export function power(base: Interval, exponent: number): Interval {
  if (exponent === 1) return base;
  if (!Number.isInteger(exponent)) return between(Math.max(base.low, 0) ** exponent, base.high ** exponent);
  const ends =
    exponent === 2
      ? between(base.low * base.low, base.high * base.high)
      : between(base.low ** exponent, base.high ** exponent);
  if (!holdsZero(base)) return ends;
  if (exponent % 2 === 0) return hull(ends, point(0 ** exponent));
  return exponent > 0 || base.low === 0 ? ends : EVERYTHING;
}

/** Whether `first` plus some multiple of `period` lies in the interval. */
function recurs({ low, high }: Interval, first: number, period: number): boolean {
  return first + period * Math.ceil((low - first) / period) <= high;
}

/** One of the functions that a formula may call. Those not named here are monotonic. */
export function rangeOf(name: string, argument: Interval): Interval {
  const apply = UNARY[name];
  const domain = DOMAINS[name] ?? EVERYTHING;
  const ends = between(apply(Math.max(argument.low, domain.low)), apply(Math.min(argument.high, domain.high)));
  if (name === 'tan') return recurs(argument, Math.PI / 2, Math.PI) ? EVERYTHING : ends;
  if (name !== 'sin' && name !== 'cos')
    return TURNING_AT_ZERO.has(name) && holdsZero(argument) ? hull(ends, point(apply(0))) : ends;
  const crest = name === 'sin' ? Math.PI / 2 : 0;
  return {
    low: recurs(argument, crest + Math.PI, 2 * Math.PI) ? -1 : Math.max(-1, ends.low),
    high: recurs(argument, crest, 2 * Math.PI) ? 1 : Math.min(1, ends.high),
  };
}
