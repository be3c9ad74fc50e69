/** What is asked of a landscape between two walls. The JSON, the report, the page and the intervals follow from this. */
import { linearSpace } from '../../numerics/index.ts';
import { crossingOf } from '../landscape/crossing.ts';
import { estimateOf, plain, positive, unbounded, type Estimate, type Interval, type Version } from './intervals.ts';
import { ROWS, type Site } from './survey.ts';

export interface Quantity {
  label: string;
  about: string;
  dimension: 'energy' | 'time';
  measure(version: Version<Site>): Interval;
}

/** The highest U between the walls, less U at the first. Each end of the interval is the highest of that end's band. */
export function highestRise(version: Version<Site>): Interval {
  const rises = linearSpace(0, 1, ROWS).map((share) =>
    plain<Site>(({ energy, walls: [from, to] }) => energy(from + share * (to - from)) - energy(from))(version),
  );
  const top = rises.reduce((highest, rise) => (rise.value > highest.value ? rise : highest));
  return { value: top.value, low: Math.max(0, top.low), high: Math.max(...rises.map(({ high }) => high)) };
}

export const QUANTITIES = {
  barrierHeight: {
    label: 'Barrier',
    about: 'The highest U between the walls, less U at the starting wall',
    dimension: 'energy',
    measure: highestRise,
  },
  mean: {
    label: 'True mean',
    about: 'The mean duration of a transition path',
    dimension: 'time',
    measure: positive((site) => crossingOf(site, site.walls).mean),
  },
} satisfies Record<string, Quantity>;

export type Quantities = Record<keyof typeof QUANTITIES, Estimate>;

/** They are left `open` where the data cannot fix the landscape between these walls. */
export function quantitiesOf(versions: Version<Site>[], open: boolean): Quantities {
  const entries = Object.entries(QUANTITIES).map(([key, { measure }]) => {
    const estimate = estimateOf(versions, measure);
    return [key, open ? unbounded(estimate) : estimate];
  });
  return Object.fromEntries(entries);
}
