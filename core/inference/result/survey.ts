/** A landscape and its deviations as tables, from which every quantity follows at any walls, with no new fit. */
import type { ModelSpec, Profile, RealFunction } from '../../model/index.ts';
import { clamp, extent, linearSpace, monotoneCubic, NUDGE } from '../../numerics/index.ts';
import { domainOf } from '../landscape/domain.ts';
import type { Landscape, Range, Walls } from '../landscape/landscape.ts';
import type { Version } from './intervals.ts';

/** A landscape with the walls of a crossing, which may move with a formula's parameters. */
export interface Site extends Landscape {
  walls: Walls;
}

/** Evenly spaced over the survey's range. A constant D has one row. */
export interface Table {
  energy: number[];
  logDiffusion: number[];
  walls: number[];
}

export interface Ground {
  /** Holds the walls and where x goes. On a ring, one period. */
  range: Range;
  visited: Range;
  period?: number;
}

export interface Survey extends Ground {
  versions: { centre: Table; deviations: Table[]; probe?: boolean }[];
}

/** The mean duration then errs by about 10⁻⁴. */
export const ROWS = 201;
export const SOURCE = 'the inferred landscape';

/** U is 0 at the first wall. */
export function tableOf({ energy, diffusion, walls }: Site, { range }: Ground): Table {
  const x = linearSpace(...range, ROWS);
  const logDiffusion = x.map((at) => Math.log(diffusion(at)));
  const [least, most] = extent(logDiffusion);
  const zero = energy(walls[0]);
  return { energy: x.map((at) => energy(at) - zero), logDiffusion: least === most ? [least] : logDiffusion, walls };
}

function combined(first: Table, second: Table, combine: (a: number, b: number) => number): Table {
  const column = (name: keyof Table): number[] => first[name].map((a, i) => combine(a, second[name][i] ?? a));
  return { energy: column('energy'), logDiffusion: column('logDiffusion'), walls: column('walls') };
}

export function surveyOf(versions: Version<Site>[], ground: Ground): Survey {
  // Five digits are ample for an error, and keep the stored result small.
  const slope = (here: number, moved: number): number => Number(((moved - here) / NUDGE).toPrecision(5));
  return {
    ...ground,
    versions: versions.map(({ centre, nudged, probe }) => {
      const table = tableOf(centre, ground);
      const deviations = nudged.map((site) => combined(table, tableOf(site, ground), slope));
      return { centre: table, deviations, ...(probe ? { probe } : {}) };
    }),
  };
}

export function siteOf(table: Table, { range, period }: Ground, walls = table.walls as Walls): Site {
  const domain = domainOf(period);
  const curve = (values: number[]): RealFunction => {
    if (values.length === 1) return () => values[0];
    const through = monotoneCubic(linearSpace(...range, values.length), values);
    return (x) => through(clamp(domain.near(x, (range[0] + range[1]) / 2), ...range));
  };
  const logDiffusion = curve(table.logDiffusion);
  return { energy: curve(table.energy), diffusion: (x) => Math.exp(logDiffusion(x)), walls };
}

/** At the survey's own walls, unless others are given. */
export function sitesOf(survey: Survey, walls?: Walls): Version<Site>[] {
  const nudge = (here: number, slope: number): number => here + NUDGE * slope;
  return survey.versions.map(({ centre, deviations, probe }) => ({
    centre: siteOf(centre, survey, walls),
    nudged: deviations.map((deviation) => siteOf(combined(centre, deviation, nudge), survey, walls)),
    probe,
  }));
}

/** The survey's best landscape as an ordinary model. */
export function modelOf({ range, period, versions: [{ centre }] }: Survey, walls: Walls): ModelSpec {
  const rows = period ? ROWS - 1 : ROWS;
  const x = linearSpace(...range, ROWS).slice(0, rows);
  const table = (values: number[]): Profile => ({
    source: SOURCE,
    x,
    values: values.slice(0, rows),
    ...(period ? { period } : {}),
  });
  const diffusion = centre.logDiffusion.map(Math.exp);
  return {
    potential: table(centre.energy),
    diffusion: diffusion.length > 1 ? table(diffusion) : String(Number(diffusion[0].toPrecision(8))),
    parameters: {},
    from: String(walls[0]),
    to: String(walls[1]),
    energyUnit: 'kT',
  };
}
