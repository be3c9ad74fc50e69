/** A landscape's main wells, and walls that are proposed from them. */
import { proposeWalls } from '../../model/index.ts';
import { indexBelow, linearSpace } from '../../numerics/index.ts';
import { halfwaySums } from '../landscape/crossing.ts';
import { boltzmannWeights, type Landscape, type Walls } from '../landscape/landscape.ts';
import { ROWS, SOURCE, type Ground } from './survey.ts';

/** In kT. A lower hump is not taken for a barrier. */
const LOWEST_BARRIER = 0.25;
/** In kT over the lowest point. A dip that lies higher holds under a thousandth of the time. */
const HIGHEST_WELL = 7;

/** The minima on either side of the main barrier, if there is one. */
export function mainWells({ energy }: Landscape, { visited, period }: Omit<Ground, 'range'>): Walls | undefined {
  const x = linearSpace(...visited, 2 * ROWS - 1);
  const values = x.map(energy);
  const [from, to] = proposeWalls({ source: SOURCE, x, values, period });
  const top = Math.max(...linearSpace(from, to, ROWS).map(energy));
  const floor = Math.max(energy(from), energy(to));
  return top - floor > LOWEST_BARRIER && floor - Math.min(...values) < HIGHEST_WELL ? [from, to] : undefined;
}

/** To a hundredth or so of their distance. */
export function roundedWalls([from, to]: Walls): Walls {
  const unit = 10 ** Math.round(Math.log10(Math.abs(to - from)) - 2);
  return [from, to].map((wall) => Number((unit * Math.round(wall / unit)).toPrecision(14))) as Walls;
}

/** The main wells, or without a barrier, the ends of the range in which x spends nine tenths of its time. */
export function proposedWalls(landscape: Landscape, ground: Omit<Ground, 'range'>): Walls {
  const x = linearSpace(...ground.visited, 2 * ROWS - 1);
  const below = halfwaySums(boltzmannWeights(x.map(landscape.energy)));
  const [from, to] = [0.05, 0.95].map((share) => x[indexBelow(below, share)]);
  return roundedWalls(mainWells(landscape, ground) ?? [from, to + (x[1] - x[0])]);
}
