/**
 * Refines the mesh until polynomials of two degrees agree on it. The higher degree is the answer, and its distance
 * from the lower one is the error that is reported, which overstates it for a smooth surface.
 */
import { diffusionAt } from '../../model/index.ts';
import { extent, quadrature } from '../../numerics/index.ts';
import type { Terrain } from './cells.ts';
import { dissect, eliminationCost } from './dissection.ts';
import { cutGrid, firstGrid, reachableCells, tooFine, type Cuts, type Grid } from './grid.ts';
import { relevance, stripErrors, type StripErrors } from './indicator.ts';
import { lobatto } from './lobatto.ts';
import { buildNetwork, DEEPEST, type ShearedPlane } from './network.ts';
import { solveNetwork, tilt, type Solution, type Tilted } from './solution.ts';
import { noRoute, survey } from './survey.ts';

export interface Converged {
  solution: Solution;
  /** The relative error of the mean and the sd, and a tenth of that of the density at short times. */
  error: number;
  /** Whether a basin as low as the pass was left out because no route leads into it. */
  hasIsland: boolean;
}

const COARSE = lobatto(6);
const FINE = lobatto(8);
const TARGET = 5e-5;
/** A table that needs this many nodes is rough. Its own noise is far above this target, and more would take long. */
const ROUGH_NODES = 12_000;
const ROUGH_TARGET = 1e-3;
/** Noise and the corners of unsampled regions converge slowly, so that the two degrees differ by about the error. */
const ROUGH_MARGIN = 2;
/** Strips are cut until the estimated error of each is below this, before the two degrees are first compared. */
const FIRST_TOLERANCE = 1e-3;
/** Strips whose error is below this share of the worst wait, since the worst may be its cause. */
const WORTH_CUTTING = 0.03;
/** Places this far above the pass are left out, in kT. */
const CEILING = 25;
/** The ceiling is raised, with some kT to spare, if those places could carry more than this share of the flux. */
const NEGLIGIBLE_FLUX = 1e-7;
const SPARE = 8;
const ROUGHLY_RIGHT = 0.1;
/** A cell that holds less than this share of every integral is one that paths shun. */
const SHUNNED = 1e-8;
const MOST_ROUNDS = 60;
const MOST_NODES = 60_000;
const MOST_MULTIPLICATIONS = 3e8;

/** (∫dx/√D)², the time scale of the fastest crossings. */
export function crossingTime(plane: ShearedPlane): number {
  const { nodes, weights } = quadrature(plane.a, plane.b, 16);
  return nodes.reduce((total, x, i) => total + weights[i] / Math.sqrt(diffusionAt(plane, x)), 0) ** 2;
}

/** Rates that pick out the rise of the density, and the fastest crossings where those are far faster still. */
function tiltRates({ sd, mean, network }: Solution): number[] {
  const rising = 8 / (sd > 0 ? sd : Math.abs(mean));
  const fastest = 100 / crossingTime(network.plane);
  return fastest > 10 * rising ? [rising, fastest] : [rising];
}

function disagreement(coarse: Solution, tilts: Tilted[], fine: Solution): number {
  const relative = (first: number, second: number): number => Math.abs(first / second - 1);
  const early = tilts.map(
    (tilted) => (relevance(tilted, fine.mean) * relative(tilted.transform, tilt(fine, tilted.s).transform)) / 10,
  );
  return Math.max(relative(coarse.mean, fine.mean), relative(coarse.sd, fine.sd), ...early);
}

function stripsAbove(errors: StripErrors, threshold: number): Cuts {
  const above = (values: Float64Array): Set<number> => new Set([...values.keys()].filter((k) => values[k] > threshold));
  return { x: above(errors.x), y: above(errors.y) };
}

/** The energy above which the whole plane could carry only a negligible share of the flux. */
function neededCeiling({ network: { plane, zero }, flux }: Solution): number {
  const openFlux = ((plane.b - plane.a) * (plane.yRange[1] - plane.yRange[0])) / crossingTime(plane);
  return zero + Math.log(openFlux / flux / NEGLIGIBLE_FLUX);
}

/** A solution at the lower degree, on the cells that paths can reach. */
interface Round {
  solution: Solution;
  tilts: Tilted[];
  errors: StripErrors;
  hasIsland: boolean;
}

/** Undefined if the mesh is past what can be solved in a few seconds. */
function solveCoarse(terrain: Terrain, grid: Grid): Round | undefined {
  const { cells, joined } = reachableCells(grid, terrain.plane.periodic);
  if (!joined) throw noRoute();
  const network = buildNetwork(terrain, COARSE, { ...grid, cells });
  const fronts = dissect(network);
  if (network.size > MOST_NODES || eliminationCost(fronts) > MOST_MULTIPLICATIONS) return undefined;
  const solution = solveNetwork(network, fronts);
  const reached = new Set(cells);
  const hasIsland = grid.cells.some((cell) => !reached.has(cell) && cell.lowest < terrain.survey.pass);
  const tilts = tiltRates(solution).map((s) => tilt(solution, s));
  return { solution, tilts, errors: stripErrors(solution, tilts), hasIsland };
}

function solveFine(terrain: Terrain, { solution: coarse, tilts, errors, hasIsland }: Round): Converged {
  const { elements, grid } = coarse.network;
  const shunned = elements.filter(({ lowered }, e) => lowered.length && errors.importance[e] < SHUNNED);
  const solution = solveNetwork(buildNetwork(terrain, FINE, grid, new Set(shunned.map(({ cell }) => cell))));
  return { solution, error: disagreement(coarse, tilts, solution), hasIsland };
}

function refine(terrain: Terrain): Converged {
  let grid = firstGrid(terrain, COARSE);
  let tolerance = FIRST_TOLERANCE;
  let latest: Round | undefined;
  let result: Converged | undefined;
  for (let n = 0; n < MOST_ROUNDS; n++) {
    const round = solveCoarse(terrain, grid);
    if (!round) break;
    const { errors } = round;
    const worst = Math.max(extent(errors.x)[1], extent(errors.y)[1]);
    const ceiling = neededCeiling(round.solution);
    if (worst < ROUGHLY_RIGHT && ceiling > round.solution.network.zero + DEEPEST) throw tooFine();
    if (worst < ROUGHLY_RIGHT && ceiling > terrain.ceiling) return refine({ ...terrain, ceiling: ceiling + SPARE });
    if (worst < ROUGHLY_RIGHT && ceiling + SPARE < terrain.ceiling) {
      terrain = { ...terrain, ceiling: ceiling + SPARE };
      grid = { ...grid, cells: grid.cells.filter((cell) => cell.lowest < ceiling + SPARE) };
    }
    latest = round;
    const isRough = terrain.plane.knots !== undefined && round.solution.network.size > ROUGH_NODES;
    result = worst <= tolerance || (isRough && worst < ROUGHLY_RIGHT) ? solveFine(terrain, round) : undefined;
    if (result && isRough) result.error *= ROUGH_MARGIN;
    if (result && result.error <= (isRough ? ROUGH_TARGET : TARGET)) break;
    if (worst <= tolerance) tolerance = worst / 8;
    if (!(worst > 0)) break;
    grid = cutGrid(terrain, COARSE, grid, stripsAbove(errors, Math.max(tolerance, WORTH_CUTTING * worst)));
  }
  if (!latest) throw tooFine();
  return result ?? solveFine(terrain, latest);
}

/** The best solution within reach. Its error may be far above the target. */
export function converge(plane: ShearedPlane): Converged {
  const surveyed = survey(plane);
  return refine({ plane, survey: surveyed, ceiling: surveyed.pass + CEILING });
}
