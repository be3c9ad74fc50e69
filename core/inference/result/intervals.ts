/** 95% intervals of anything that follows from a fit, spanning every version of it that the data leave open. */
import { errorOf, type Uncertain } from '../../numerics/index.ts';
import type { Interval as Estimate } from '../../statistics/index.ts';

export type { Estimate };

export interface Interval extends Estimate {
  low: number;
  high: number;
}

/** A fit, with deviations as long as half a 95% interval. In a list, the first version gives the values. */
export interface Version<T> extends Uncertain<T> {
  /** A step towards a model that the data cannot rule out. A value that it moves by a standard error could go on. */
  probe?: boolean;
}

export type Measure<T> = (version: Version<T>) => Interval;

export function mapVersions<T, U>(versions: Version<T>[], change: (one: T) => U): Version<U>[] {
  return versions.map(({ centre, nudged, probe }) => ({ centre: change(centre), nudged: nudged.map(change), probe }));
}

/** `rising` must not decrease. */
export function mapInterval({ value, low, high }: Interval, rising: (value: number) => number): Interval {
  return { value: rising(value), low: rising(low), high: rising(high) };
}

export function plain<T>(quantity: (of: T) => number): Measure<T> {
  return (version) => {
    const value = quantity(version.centre);
    const half = errorOf(version, quantity);
    return { value, low: value - half, high: value + half };
  };
}

/** For a positive quantity: the interval of its logarithm, carried back, and kept finite for JSON. */
export function positive<T>(quantity: (of: T) => number): Measure<T> {
  const logarithm = plain((of: T) => Math.log(quantity(of)));
  return (version) => mapInterval(logarithm(version), (value) => Math.min(Math.exp(value), Number.MAX_VALUE));
}

export function spanned<T>(versions: Version<T>[], measure: Measure<T>): Interval {
  const intervals = versions.map(measure);
  const ends = intervals.flatMap(({ low, high }) => [low, high]);
  return { value: intervals[0].value, low: Math.min(...ends), high: Math.max(...ends) };
}

export function estimateOf<T>(versions: Version<T>[], measure: Measure<T>): Estimate {
  const { value, low, high } = spanned(versions, measure);
  const probe = versions.find((version) => version.probe);
  if (!probe) return { value, low, high };
  const moved = measure(probe).value;
  const settled = spanned(versions.slice(0, versions.indexOf(probe)), measure);
  // Halfway to the end of a 95% interval is a standard error.
  const halfway = (end: number): number => (value + end) / 2;
  return { value, low: moved < halfway(settled.low) ? null : low, high: moved > halfway(settled.high) ? null : high };
}

export function unbounded({ value }: Estimate): Estimate {
  return { value, low: null, high: null };
}
