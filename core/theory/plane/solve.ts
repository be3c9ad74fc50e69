/**
 * The exact distribution of transition path times in two coordinates, between walls on x. The mean and the sd are
 * within `error`, which is below 1e-4 unless a warning says otherwise, and the density within ten times that.
 */
import { formatPercent } from '../../format.ts';
import { clamp, indexBelow } from '../../numerics/index.ts';
import { Cumulative } from '../cumulative.ts';
import type { Distribution } from '../distribution.ts';
import { localPosition } from './cells.ts';
import { Curve } from './curve.ts';
import { edgeWarnings } from './edges.ts';
import { tooFine } from './grid.ts';
import { laguerreSeries } from './laguerre.ts';
import { cardinalValues, valueAt } from './lobatto.ts';
import { lowestRate } from './lowest-rate.ts';
import { march } from './march.ts';
import type { Element, Network, ShearedPlane } from './network.ts';
import { converge, crossingTime } from './refinement.ts';
import { logMomentSequence, solveNetwork } from './solution.ts';

const PROMISED = 1e-4;
/** A table's own errors are far above this, so that a rough one is still worth solving. */
const LOOSEST_FOR_TABLES = 1e-2;
/** The two degrees can agree by chance to better than the series in time are summed. */
const LEAST_ERROR = 1e-7;

export class PlaneDistribution extends Cumulative implements Distribution {
  readonly mean: number;
  readonly sd: number;
  readonly lambda1: number;
  readonly error: number;
  readonly warnings: string[];
  readonly #network: Network;
  readonly #committor: Float64Array;
  readonly #elements: Map<string, Element>;
  readonly #curve: Curve;
  #logMoments: number[];

  constructor(plane: ShearedPlane) {
    super();
    const { solution, error, hasIsland } = converge(plane);
    const loosest = plane.knots ? LOOSEST_FOR_TABLES : PROMISED;
    if (!(error <= loosest)) throw tooFine();
    this.mean = solution.mean;
    this.sd = solution.sd;
    this.lambda1 = lowestRate(solution);
    const crossing = crossingTime(plane);
    const traced = laguerreSeries(solution, this.lambda1) ?? march(solution, this.lambda1, crossing);
    this.#curve = new Curve(traced, this.lambda1, crossing);
    this.error = Math.max(error, Math.abs(this.#curve.total - 1), LEAST_ERROR);
    if (!(this.error <= loosest)) throw tooFine();
    this.#network = solution.network;
    this.#committor = solution.committor.toB;
    this.#elements = new Map(solution.network.elements.map((each) => [`${each.cell.column} ${each.cell.row}`, each]));
    this.#logMoments = [Math.log(this.mean), Math.log(this.mean ** 2 + this.sd ** 2)];
    this.warnings = edgeWarnings(solution);
    if (hasIsland) this.warnings.push('A basin between the walls is left out, because no route leads into it.');
    if (this.error > PROMISED) {
      this.warnings.push(
        `The table is rough, so the exact result is good only to about ${formatPercent(this.error, 1)}.`,
      );
    }
  }

  /** ln T₁ … ln T_count. The factors are too large to keep, so that more than two moments cost a new factorisation. */
  logMoments(count: number): number[] {
    if (count > this.#logMoments.length) {
      const sequence = logMomentSequence(solveNetwork(this.#network));
      const all = Array.from({ length: count }, () => sequence.next().value);
      this.#logMoments = [...this.#logMoments, ...all.slice(this.#logMoments.length)];
    }
    return this.#logMoments.slice(0, count);
  }

  logDensity(t: number): number {
    return this.#curve.logDensity(t);
  }

  protected split(t: number): [number, number] {
    return this.#curve.split(t);
  }

  /**
   * The chance of reaching the wall b before the wall a. It is accurate where paths go, and NaN in the places that
   * are left out: unsampled ones, and those some 25 kT above the pass.
   */
  committor(x: number, y: number): number {
    const { plane, grid, basis } = this.#network;
    if (x <= plane.a) return 0;
    if (x >= plane.b) return 1;
    const [low, high] = plane.yRange;
    const turns = plane.periodic ? Math.floor((y - low) / (high - low)) : 0;
    const z = y - (plane.shear ?? 0) * x - turns * (high - low);
    const column = Math.min(indexBelow(grid.x, x), grid.x.length - 2);
    const row = Math.min(indexBelow(grid.y, z), grid.y.length - 2);
    const element = this.#elements.get(`${column} ${row}`);
    if (!element || (!plane.periodic && (z < low || z > high))) return NaN;
    const values = Float64Array.from(element.nodes, (node) => this.#committor[node]);
    const alongX = cardinalValues(basis, localPosition(element.cell.x, x));
    const alongY = cardinalValues(basis, localPosition(element.cell.y, z));
    return clamp(valueAt(values, alongX, alongY), 0, 1);
  }
}

/** Throws an InputError where it cannot converge. */
export function solvePlane(plane: ShearedPlane): PlaneDistribution {
  return new PlaneDistribution(plane);
}
