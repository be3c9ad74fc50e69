/** An axis's range, ticks and labels. */
import { InputError } from '../../errors.ts';
import { superscript } from '../../format.ts';
import { extent } from '../../numerics/index.ts';
import type { Axis } from '../figure.ts';

export interface Range {
  min: number;
  max: number;
  log: boolean;
}

export interface Scale extends Range {
  major: { at: number; label: string }[];
  minor: number[];
  /** With the unit, and any power of ten taken out of the tick labels. */
  title: string;
}

/** From 0 at the range's minimum to 1 at its maximum; NaN where a logarithmic axis cannot show it. */
export function shareOf({ min, max, log }: Range, value: number): number {
  if (!log) return (value - min) / (max - min);
  return value > 0 ? (Math.log(value) - Math.log(min)) / (Math.log(max) - Math.log(min)) : NaN;
}

export function valueAt({ min, max, log }: Range, share: number): number {
  return log ? Math.exp(Math.log(min) + share * (Math.log(max) - Math.log(min))) : min + share * (max - min);
}

/** Covers the values with a margin, except where the axis sets its own ends. */
export function rangeOf(axis: Axis, values: number[], margin: number): Range {
  const log = axis.scale === 'log';
  if (log && [axis.min, axis.max].some((end) => end !== undefined && end <= 0)) {
    throw new InputError('A logarithmic axis needs a range above zero.', 'range');
  }
  if (axis.min !== undefined && axis.max !== undefined && !(axis.max - axis.min > 1e-13 * Math.abs(axis.max))) {
    throw new InputError('An axis’s minimum must be below its maximum.', 'range');
  }
  const to = log ? Math.log10 : Number;
  const from = log ? (power: number): number => 10 ** power : Number;
  const [least, most] = extent(values.filter((value) => Number.isFinite(value) && (!log || value > 0)));
  let low = to(axis.min ?? least);
  let high = to(axis.max ?? most);
  if (!Number.isFinite(low)) low = Number.isFinite(high) ? high : 0;
  if (!(high >= low)) {
    if (axis.max === undefined) high = low;
    else low = high;
  }
  const pad = high - low > 1e-11 * Math.abs(high) ? margin * (high - low) : log ? 0.5 : Math.abs(high) / 10 || 1;
  return { min: axis.min ?? from(low - pad), max: axis.max ?? from(high + pad), log };
}

function multiples(step: number, min: number, max: number): number[] {
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

function linearTicks({ min, max }: Range, most: number): Pick<Scale, 'major' | 'minor'> & { exponent: number } {
  const power = Math.floor(Math.log10((max - min) / most));
  const digit = [1, 2, 5].find((candidate) => candidate * 10 ** power * most >= max - min) ?? 10;
  const step = digit * 10 ** power;
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
  const exponent = magnitude < -2 || (magnitude > 4 && power > 2) ? 3 * Math.floor(magnitude / 3) : 0;
  const decimals = Math.min(20, Math.max(0, exponent - power - (digit === 10 ? 1 : 0)));
  const label = (at: number): string => (at === 0 ? '0' : (at / 10 ** exponent).toFixed(decimals).replace('-', '−'));
  return {
    major: multiples(step, min, max).map((at) => ({ at, label: label(at) })),
    minor: multiples(step / (digit === 2 ? 4 : 5), min, max),
    exponent,
  };
}

function logarithmicTicks(range: Range, most: number): ReturnType<typeof linearTicks> {
  const low = Math.log10(range.min);
  const high = Math.log10(range.max);
  const inside = (digits: number[]): number[] =>
    multiples(1, Math.floor(low), high)
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((at) => at >= range.min * (1 - 1e-9) && at <= range.max * (1 + 1e-9));
  const every = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  if (multiples(1, low, high).length < 2) {
    if (inside([1, 2, 5]).length < 3) return linearTicks(range, most);
    const exponent = low < -3 || high > 5 ? Math.floor(low) : 0;
    const major = inside([1, 2, 5]).map((at) => ({ at, label: String(Number((at / 10 ** exponent).toPrecision(3))) }));
    return { major, minor: inside(every), exponent };
  }
  const stride = [1, 2, 3, 5, 10, 20, 50].find((candidate) => (high - low) / candidate <= most + 1) ?? 100;
  const major = multiples(stride, low, high).map((power) => ({ at: 10 ** power, label: `10${superscript(power)}` }));
  return { major, minor: inside(stride <= 2 && high - low <= 2 * most ? every : stride <= 10 ? [1] : []), exponent: 0 };
}

/** A tick's label with the power of ten that the title would have held. */
function inFull(label: string, exponent: number): string {
  if (label === '0') return label;
  const value = Number(label.replace('−', '-'));
  const decimals = label.split('.')[1]?.length ?? 0;
  if (exponent === -3) return (value / 1000).toFixed(decimals + 3).replace('-', '−');
  return `${label}×10${superscript(exponent)}`;
}

/** `most` is about the largest number of labels that fit. */
export function scaleOf(axis: Axis, range: Range, most: number): Scale {
  const { power = 0 } = axis;
  const size = 10 ** power;
  const shown = { ...range, min: range.min / size, max: range.max / size };
  const ticks = range.log ? logarithmicTicks : linearTicks;
  const roomy = ticks(shown, Math.max(2.5, most));
  // One label alone gives no scale.
  const { major, minor, exponent } = roomy.major.length > 1 ? roomy : ticks(shown, 2 * Math.max(2.5, most));
  // The title can take a power of ten from the labels only if neither is the user's.
  const spelledOut = exponent !== 0 && (axis.ownLabel || axis.power !== undefined);
  const inTitle = spelledOut ? power : power + exponent;
  const factor = inTitle ? `${axis.unit ? '' : '×'}10${superscript(inTitle)}` : '';
  const unit = [factor, axis.unit].filter(Boolean).join(' ');
  return {
    ...range,
    major: major.map(({ at, label }) => ({ at: at * size, label: spelledOut ? inFull(label, exponent) : label })),
    minor: minor.map((at) => at * size),
    title: unit && !axis.ownLabel ? `${axis.label} (${unit})` : axis.label,
  };
}
