/** A landscape's wells, and walls that are proposed from them. */
import { proposeWalls } from '../../model/index.ts';
import { indexBelow, linearSpace } from '../../numerics/index.ts';
import { halfwaySums } from '../landscape/crossing.ts';
import { boltzmannWeights, type Landscape, type Walls } from '../landscape/landscape.ts';
import { plain, type Version } from './intervals.ts';
import { ROWS, SOURCE, type Ground } from './survey.ts';

type Where = Omit<Ground, 'range'>;

/** In kT. A dip is a well if it is surely `least` deep, or if it is `evident` however uncertain. */
const DEPTH = { least: 0.25, evident: 2 };
/** In kT over the lowest point. A dip that lies higher holds under a thousandth of the time. */
const HIGHEST_WELL = 7;

function highestBetween({ energy }: Landscape, ends: Walls): number {
  return linearSpace(...ends, ROWS).reduce((top, x) => (energy(x) > energy(top) ? x : top));
}

/** The minima that the data show, in order. A ring is cut open at its highest point. */
export function wellsOf<T extends Landscape>(version: Version<T>, { visited, period }: Where): number[] {
  const { centre } = version;
  const start = period ? highestBetween(centre, visited) - period : visited[0];
  const x = linearSpace(start, start + visited[1] - visited[0], 4 * ROWS);
  const energies = x.map(centre.energy);
  const lowest = Math.min(...energies);
  const wells: number[] = [];
  for (const [row, energy] of energies.entries()) {
    const isMinimum = energy < energies[row - 1] && energy <= energies[row + 1];
    if (energy > lowest + HIGHEST_WELL || !(isMinimum || energy === lowest)) continue;
    // Its depth is the least climb that leads to lower ground.
    const passes = [-1, 1].flatMap((way) => {
      let top = row;
      let next = row + way;
      for (; energies[next] >= energy; next += way) if (energies[next] > energies[top]) top = next;
      return energies[next] === undefined ? [] : [top];
    });
    const pass = passes.sort((a, b) => energies[a] - energies[b])[0];
    const depth = pass === undefined ? undefined : plain<T>((one) => one.energy(x[pass]) - one.energy(x[row]))(version);
    if (!depth || depth.low > DEPTH.least || depth.value > DEPTH.evident) wells.push(x[row]);
  }
  return wells;
}

/** Of several wells in a row, the lowest on either side of the main barrier. */
function mainPair(landscape: Landscape, wells: number[]): Walls | undefined {
  if (wells.length < 2) return undefined;
  const x = wells.flatMap((well, i) => (i ? [highestBetween(landscape, [wells[i - 1], well]), well] : [well]));
  return proposeWalls({ source: SOURCE, x, values: x.map(landscape.energy) });
}

/** The wells beside the main barrier that a crossing passes, in its direction. Undefined if it stays in one basin. */
export function wellsAcross(landscape: Landscape, own: number[], walls: Walls, period?: number): Walls | undefined {
  const wells = period ? [-1, 0, 1, 2].flatMap((turn) => own.map((well) => well + turn * period)) : own;
  const tops = wells.slice(1).map((well, i) => highestBetween(landscape, [wells[i], well]));
  const [first, last] = walls.map((wall) => tops.filter((top) => top < wall).length).sort((a, b) => a - b);
  const pair = mainPair(landscape, wells.slice(first, last + 1));
  return walls[0] < walls[1] ? pair : (pair?.toReversed() as Walls | undefined);
}

/** The main wells, or without a barrier, the ends of the range in which x spends nine tenths of its time. */
export function proposedWalls(version: Version<Landscape>, where: Where): Walls {
  const { visited, period } = where;
  const x = linearSpace(...visited, 2 * ROWS);
  const below = halfwaySums(boltzmannWeights(x.map(version.centre.energy)));
  const [low, high] = [0.05, 0.95].map((share) => x[indexBelow(below, share)]);
  const [from, to] = mainPair(version.centre, wellsOf(version, where)) ?? [low, high + (x[1] - x[0])];
  const turn = period && (from + to) / 2 < visited[0] ? period : 0;
  // They are rounded to a hundredth or so of their distance.
  const unit = 10 ** Math.round(Math.log10(to - from) - 2);
  return [from, to].map((wall) => Number((unit * Math.round((wall + turn) / unit)).toPrecision(14))) as Walls;
}
