/** What is asked of a landscape between two walls. The JSON, the report, the page and the intervals follow from this. */
import { linearSpace } from '../../numerics/index.ts';
import { crossingOf } from '../landscape/crossing.ts';
import { domainOf } from '../landscape/domain.ts';
import { staysAt } from '../landscape/dwelling.ts';
import type { Walls } from '../landscape/landscape.ts';
import { estimateOf, mapInterval, mapVersions, plain, positive, unbounded } from './intervals.ts';
import type { Estimate, Interval, Measure, Version } from './intervals.ts';
import { ROWS, type Ground, type Site } from './survey.ts';
import { wellsAcross, wellsOf } from './wells.ts';

export interface Quantity {
  label: string;
  about: string;
  dimension: 'energy' | 'time' | 'rate';
  /** Whether it is given both ways round, as `forward` and `backward`. */
  directed?: true;
  /** Whether it is taken between the wells beside the barrier, and not the walls. It is null where there are none. */
  atWells?: true;
  /** Whether it belongs to the answer, and not to the details. */
  leads?: true;
  measure(version: Version<Site>, ground: Ground): Interval;
}

/** The highest U between the walls, less U at the first. Each end of the interval is the highest of that end's band. */
export function highestRise(version: Version<Site>): Interval {
  const rises = linearSpace(0, 1, ROWS).map((share) =>
    plain<Site>(({ energy, walls: [from, to] }) => energy(from + share * (to - from)) - energy(from))(version),
  );
  const top = rises.reduce((highest, rise) => (rise.value > highest.value ? rise : highest));
  return { value: top.value, low: Math.max(0, top.low), high: Math.max(...rises.map(({ high }) => high)) };
}

function dwellTime(site: Site, { range, period }: Ground): number {
  const milestones = site.walls.toSorted((a, b) => a - b);
  return staysAt(site, milestones, range, period)[milestones.indexOf(site.walls[0])].lifetime;
}

export const QUANTITIES = {
  mean: {
    label: 'True mean',
    about: 'The mean duration of a transition path, from wall to wall',
    dimension: 'time',
    leads: true,
    measure: positive((site) => crossingOf(site, site.walls).mean),
  },
  barrier: {
    label: 'Barrier',
    about: 'From the well on the starting side up to the top',
    dimension: 'energy',
    directed: true,
    atWells: true,
    leads: true,
    measure: highestRise,
  },
  dwell: {
    label: 'Dwell',
    about: 'The mean time from first reaching one wall to first reaching the other',
    dimension: 'time',
    directed: true,
    leads: true,
    measure: (version, ground) => positive((site: Site) => dwellTime(site, ground))(version),
  },
  rates: {
    label: 'Rate',
    about: 'One over the dwell time',
    dimension: 'rate',
    directed: true,
    measure: (version, ground) => positive((site: Site) => 1 / dwellTime(site, ground))(version),
  },
  barrierHeight: {
    label: 'Rise from the wall',
    about: 'The highest U between the walls, less U at the starting wall',
    dimension: 'energy',
    measure: highestRise,
  },
} satisfies Record<string, Quantity>;

export interface Directed {
  forward: Estimate;
  backward: Estimate;
}

type Held<Row> =
  (Row extends { directed: true } ? Directed : Estimate) | (Row extends { atWells: true } ? null : never);

/** A well. Its time runs from first reaching its bottom to first reaching another's. */
export interface State {
  position: number;
  population: Estimate;
  /** null where there is no other well. */
  lifetime: Estimate | null;
}

export type Quantities = { [Key in keyof typeof QUANTITIES]: Held<(typeof QUANTITIES)[Key]> } & { states: State[] };

/** They are left `open` where the data cannot fix the landscape between these walls. */
export function quantitiesOf(versions: Version<Site>[], ground: Ground, open: boolean): Quantities {
  const { range, period } = ground;
  const estimate = <T>(sites: Version<T>[], measure: Measure<T>): Estimate =>
    open ? unbounded(estimateOf(sites.slice(0, 1), measure)) : estimateOf(sites, measure);
  const { centre } = versions[0];
  const wells = wellsOf(versions[0], ground);
  const pair = wellsAcross(centre, wells, centre.walls, period);

  const entries = Object.entries<Quantity>(QUANTITIES).map(([key, { measure, directed, atWells }]) => {
    if (atWells && !pair) return [key, null];
    const [forward, backward] = (directed ? [false, true] : [false]).map((reversed) => {
      const ends = ({ walls }: Site): Walls => (atWells && pair) || walls;
      const sites = mapVersions(versions, (site) => ({
        ...site,
        walls: (reversed ? ends(site).toReversed() : ends(site)) as Walls,
      }));
      return estimate(sites, (version) => measure(version, ground));
    });
    return [key, directed ? { forward, backward } : forward];
  });

  const stays = mapVersions(versions, (site) => ({ ...site, stays: staysAt(site, wells, range, period) }));
  type Staying = (typeof stays)[number]['centre'];
  const states = wells.map((well, i): State => {
    const odds = positive(({ stays }: Staying) => stays[i].population / (1 - stays[i].population));
    const share: Measure<Staying> = (version) => mapInterval(odds(version), (value) => 1 / (1 + 1 / value));
    const position = domainOf(period).near(well, (range[0] + range[1]) / 2);
    if (wells.length === 1) return { position, population: { value: 1, low: 1, high: 1 }, lifetime: null };
    return {
      position,
      population: estimate(stays, share),
      lifetime: estimate(
        stays,
        positive(({ stays }) => stays[i].lifetime),
      ),
    };
  });
  return { ...Object.fromEntries(entries), states: states.sort((a, b) => a.position - b.position) };
}
