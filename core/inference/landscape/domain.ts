/** Where x lives: on a line, or on a ring. */
import { clamp } from '../../numerics/index.ts';

export interface Domain {
  period?: number;
  /** The same place as x, in the turn nearest to another point. */
  near(x: number, other: number): number;
  /** One of `count` points in a row. Past their ends, a ring goes round and a line stops. */
  index(index: number, count: number): number;
  /** How many runs of `length` neighbours there are among `count` points. */
  runs(count: number, length: number): number;
}

const LINE: Domain = {
  near: (x) => x,
  index: (index, count) => clamp(index, 0, count - 1),
  runs: (count, length) => count - length + 1,
};

export function domainOf(period: number | undefined): Domain {
  if (!period) return LINE;
  return {
    period,
    near: (x, other) => x - period * Math.round((x - other) / period),
    index: (index, count) => index - count * Math.floor(index / count),
    runs: (count) => count,
  };
}

/** In scaled positions a ring has the period 1. */
export function scaledDomain(ring: boolean): Domain {
  return domainOf(Number(ring));
}
