/**
 * Chooses the grid and Δt for two coordinates, from the curvature of W averaged over where walkers spend their time:
 * e^(−W) q(1 − q) for transition paths, with q the committor, and e^(−W) for long trajectories. The constants come from
 * measured errors (`npm run bench -- shooting-accuracy`), and keep the mean within 0.2%.
 */
import { InputError } from '../../errors.ts';
import { clamp, logAdd } from '../../numerics/index.ts';
import { largestStep } from '../time-step.ts';
import type { Committor } from './committor.ts';
import { LAYER, MARGIN } from './field.ts';
import type { PlaneGrid } from './plane-grid.ts';
import { logPartition } from './starts.ts';

/** The root mean square second difference of W, in kT, that a grid aims for, and the most that it may keep. */
const FINE_ENOUGH = 0.03;
const TOO_COARSE = 0.3;
const MOST_NODES = 2 ** 21;
/** Bounds on Δt times the curvature's rate, and on Δt times the mean square drift into a reflecting boundary over D. */
const MOST_CURVATURE = 0.11;
const MOST_PRESSURE = 0.01;
/** In kT. A plain barrier counts as less. */
const SHALLOW_TRAP = 3;
/** The largest share of the time that may be spent within a step of an obstacle's corners. */
const MOST_CONTACT = 0.004;
const LEAST_STEPS = 50;
/** How many times the weight of all transition paths the shots' starts may have beside the walls. */
const MOST_WASTE = 10;
/** Nodes with less than e^(−40) of the weight are passed over. */
const NEGLIGIBLE = 40;

export interface Survey {
  grid: PlaneGrid;
  /** Root mean square second differences. */
  bendX: number;
  bendY: number;
  twist: number;
  /** The time spent on the boundary of the sampled region, times D|∂W/∂n|: D(∂W/∂n)² where a slope presses on it. */
  pressure: number;
  /** The share of the time spent at nodes that have an obstacle beside them along x. */
  contact: number;
  /** ln of the sum of the weights. */
  logWeight: number;
}

/** −ln of the time that transition paths spend at each node of a grid from wall to wall. */
export function pathEnergies({ energies, cellsX, cellsY, stride }: PlaneGrid, committor: Committor): Float64Array {
  return energies.map((energy, k) => {
    const logs = committor.at(Math.floor(k / stride) / cellsX, (k % stride) / cellsY);
    return logs ? energy - logs[0] - logs[1] : Infinity;
  });
}

function finiteOrZero(value: number): number {
  return Number.isFinite(value) ? value : 0;
}

/** The slope at a node that has a neighbour on one side only. */
function boundarySlope(before: number, here: number, after: number): number {
  if (before < Infinity && after < Infinity) return 0;
  return finiteOrZero(Math.abs(Math.min(before, after) - here));
}

/** Each node is weighted by e^(−rarity). */
export function surveyOf(grid: PlaneGrid, rarities: Float64Array): Survey {
  const logWeight = logPartition(rarities);
  const sums = { bendX: 0, bendY: 0, twist: 0, pressure: 0, contact: 0 };
  for (let i = 1; i < grid.cellsX; i++) {
    for (let j = 0; j <= grid.cellsY; j++) {
      const rarity = rarities[i * grid.stride + j] + logWeight;
      if (!(rarity < NEGLIGIBLE)) continue;
      const weight = Math.exp(-rarity);
      const here = grid.energy(i, j);
      const west = grid.energy(i - 1, j);
      const east = grid.energy(i + 1, j);
      const south = grid.energy(i, j - 1);
      const north = grid.energy(i, j + 1);
      sums.bendX += weight * finiteOrZero(west - 2 * here + east) ** 2;
      sums.bendY += weight * finiteOrZero(south - 2 * here + north) ** 2;
      sums.twist += weight * finiteOrZero(grid.energy(i + 1, j + 1) - east - north + here) ** 2;
      sums.pressure += weight * grid.diffusionX * boundarySlope(west, here, east);
      sums.pressure += weight * grid.diffusionY * boundarySlope(south, here, north);
      if (west === Infinity || east === Infinity) sums.contact += weight;
    }
  }
  const { bendX, bendY, twist, ...rest } = sums;
  return { grid, bendX: Math.sqrt(bendX), bendY: Math.sqrt(bendY), twist: Math.sqrt(twist), ...rest, logWeight };
}

/** Surveys ever finer grids, until one resolves W. */
export function resolved<Found extends Survey>(
  look: (cellsX: number, cellsY: number) => Found,
  cellsX: number,
  cellsY: number,
): Found {
  const shrink = Math.min(1, Math.sqrt(MOST_NODES / (cellsX * cellsY)));
  const found = look(Math.ceil(shrink * cellsX), Math.ceil(shrink * cellsY));
  const worst = Math.max(found.bendX, found.bendY);
  if (worst <= FINE_ENOUGH || (shrink < 1 && worst <= TOO_COARSE)) return found;
  if (shrink < 1) {
    throw new InputError('U(x, y) jumps, or varies too fast for a simulation’s grid.', 'potential', {
      action: 'Smooth it, or narrow the range of y',
      setting: 'yRange',
    });
  }
  const growth = (bend: number): number =>
    bend > FINE_ENOUGH ? clamp(1.1 * Math.sqrt(bend / FINE_ENOUGH), 1.3, 3) : 1;
  return resolved(look, Math.ceil(cellsX * growth(found.bendX)), Math.ceil(cellsY * growth(found.bendY)));
}

/** The root mean square of the rate at which the drift draws neighbouring walkers together or apart. */
function curvatureRate({ grid, bendX, bendY, twist }: Survey): number {
  const { diffusionX, diffusionY } = grid;
  return Math.hypot(diffusionX * bendX, diffusionY * bendY, Math.sqrt(2 * diffusionX * diffusionY) * twist);
}

/** Steps of length σ are slowed along a staircase of treads s, by contact × σ, and by (σ/s)^⅓ of that once σ < s. */
function stepAmongObstacles({ grid, contact }: Survey): number {
  const lines = grid.plane.knots?.x.filter((x) => x > grid.plane.a && x < grid.plane.b).length;
  const tread = lines === undefined ? 1 : (grid.right - grid.left) / (lines + 1);
  const long = MOST_CONTACT / contact;
  const sigma = long > tread ? long : tread * (long / tread) ** (3 / 4);
  return (sigma * sigma) / (2 * grid.diffusionX);
}

export function localTimeStep(survey: Survey): number {
  return Math.min(stepAmongObstacles(survey), MOST_CURVATURE / curvatureRate(survey), MOST_PRESSURE / survey.pressure);
}

/** ln of the weight, within each number of columns from a wall, of points that are bound for the other wall. */
function misplacedWeights(grid: PlaneGrid, committor: Committor): number[] {
  const within: number[] = [];
  let total = -Infinity;
  for (let depth = 0; depth <= grid.cellsX; depth++) {
    for (let j = 0; j <= grid.cellsY; j++) {
      const nearA = committor.at(depth / grid.cellsX, j / grid.cellsY);
      const nearB = committor.at(1 - depth / grid.cellsX, j / grid.cellsY);
      if (nearA && nearA[1] > nearA[0]) total = logAdd(total, -grid.energy(depth, j));
      if (nearB && nearB[0] > nearB[1]) total = logAdd(total, -grid.energy(grid.cellsX - depth, j));
    }
    within.push(total);
  }
  return within;
}

/** The time that transition paths spend between the walls, over their number. */
export function roughDuration({ logWeight }: Survey, { logFlux }: Committor): number {
  return Math.exp(logWeight - logFlux);
}

/** `survey` is of transition paths. A step's error acts like one in the temperature, which a deep trap magnifies. */
export function pathTimeStep(survey: Survey, committor: Committor): number {
  const { grid, logWeight } = survey;
  const duration = roughDuration(survey, committor);
  const trapDepth = Math.log1p(duration * curvatureRate(survey));
  const freeDuration = grid.cellsX ** 2 / (6 * grid.diffusionX);
  const accurate = Math.min(
    localTimeStep(survey) / Math.max(1, trapDepth / SHALLOW_TRAP),
    Math.min(duration, freeDuration) / LEAST_STEPS,
  );
  const misplaced = misplacedWeights(grid, committor);
  return largestStep(accurate, (dt) => {
    const depth = Math.floor((MARGIN + LAYER) * Math.sqrt(2 * grid.diffusionX * dt));
    return depth === 0 || misplaced[depth] <= logWeight + Math.log(MOST_WASTE);
  });
}
