/** What the two ways of following the density in time have in common. */
import { findRoot } from '../../numerics/index.ts';

/** The density between two times, outside which there is next to no probability. */
export interface Traced {
  from: number;
  to: number;
  density(t: number): number;
}

/** The density is followed from where it last rises through this share of its height. */
export const ONSET = 1e-6;
/** It has risen once it is above this share of its height. Until then its error is held against that level. */
export const RISEN = 1e-4;
/** It is followed until ρ_b t, the probability for each factor of e in time, is below this. */
export const FADED = 1e-8;
/** The most that the last terms of a series may add to the density, relative to it. */
export const TOLERANCE = 1e-4;

/** The last time at which the density is at its onset before it has risen; undefined if `times` start too late. */
export function onsetTime(density: (t: number) => number, times: number[], height: number): number | undefined {
  const excess = (t: number): number => density(t) - ONSET * height;
  const risen = times.findIndex((t) => density(t) > RISEN * height);
  const below = times.findLastIndex((t, k) => k < risen && excess(t) <= 0);
  return below < 0 ? undefined : findRoot(excess, times[below], times[below + 1], 1e-9 * times[below]);
}
