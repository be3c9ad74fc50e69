/**
 * One frame of the walk, for each pair of the filter's nodes: its chance, and the mean and variance of the signal
 * given both ends. The signal is x averaged over a window in the middle of the frame. The hidden states thus lie
 * between the observations, and even with no noise the signal has a spread of at least 0.29 steps, which the grid
 * resolves. Taking that spread as normal is exact in a parabolic well.
 */
import { clamp, NUDGE } from '../../../numerics/index.ts';
import { filterNodes, nodeAt, type Grid } from './grid.ts';
import type { Walk } from './walk.ts';

/** Each array is indexed by node·(2·reach + 1) + reach + the move in nodes. */
export interface Bridges {
  chance: Float64Array;
  mean: Float64Array;
  variance: Float64Array;
}

/** Rarer moves are left out: the filter would drop them. */
const RAREST = 1e-10;

/** The weight of each substep's position in the window's average, if x ran straight between them. */
function windowWeights(substeps: number, exposure: number): number[] {
  const half = Math.max(exposure * substeps, Math.sqrt(NUDGE)) / 2;
  const tentBelow = (offset: number): number => {
    const t = clamp(offset, -1, 1);
    return t < 0 ? (1 + t) ** 2 / 2 : 1 - (1 - t) ** 2 / 2;
  };
  return Array.from({ length: substeps + 1 }, (_, s) => {
    const centre = substeps / 2 - s;
    return (tentBelow(centre + half) - tentBelow(centre - half)) / (2 * half);
  });
}

/** What the motion within substeps adds to the variance, in squared steps: ¼ − exposure/6 less the weights' part. */
function unresolvedVariance(weights: number[], exposure: number): number {
  let later = 1;
  let resolved = 0;
  for (const weight of weights.slice(0, -1)) {
    later -= weight;
    resolved += (later - 0.5) ** 2 / (weights.length - 1);
  }
  return 0.25 - exposure / 6 - resolved;
}

/** Carries the chance of each node, and the first two moments of the window's sum so far, through a frame. */
class Spreader {
  readonly #grid: Grid;
  readonly #weights: number[];
  readonly #unresolved: number;
  /** How many of the walk's nodes are followed on each side of the start. */
  readonly radius: number;
  readonly #up: Float64Array;
  readonly #down: Float64Array;
  readonly #offset: Float64Array;
  readonly #moments: Float64Array[];

  constructor(grid: Grid, exposure: number) {
    this.#grid = grid;
    this.#weights = windowWeights(grid.substeps, exposure);
    this.#unresolved = unresolvedVariance(this.#weights, exposure);
    this.radius = Math.min(grid.substeps, (grid.reach + 1) * grid.stride);
    const blank = (): Float64Array => new Float64Array(2 * this.radius + 3);
    this.#up = blank();
    this.#down = blank();
    this.#offset = blank();
    this.#moments = [blank(), blank(), blank()];
  }

  #move(values: Float64Array, first: number, last: number): void {
    const up = this.#up;
    const down = this.#down;
    let inflow = 0;
    for (let k = first; k <= last; k++) {
      const outflow = values[k] * up[k] - values[k + 1] * down[k + 1];
      values[k] += inflow - outflow;
      inflow = outflow;
    }
  }

  #spread(walk: Walk, start: number): void {
    const { x, periodic, substeps } = this.#grid;
    const middle = this.radius + 1;
    const [chance, first, second] = this.#moments;
    for (let k = 1; k < 2 * middle; k++) {
      const index = start + k - middle;
      const node = periodic ? (index + 2 * x.length) % x.length : index;
      const inside = node >= 0 && node < x.length;
      this.#up[k] = inside && k < 2 * middle - 1 ? walk.up[node] : 0;
      this.#down[k] = inside && k > 1 ? walk.down[node] : 0;
      this.#offset[k] = nodeAt(this.#grid, index) - x[start];
    }
    for (const values of this.#moments) values.fill(0);
    chance[middle] = 1;
    let opened = false;
    for (let s = 1; s <= substeps; s++) {
      const low = Math.max(1, middle - s);
      const high = 2 * middle - low;
      this.#move(chance, low, high);
      if (opened) this.#move(first, low, high);
      if (opened) this.#move(second, low, high);
      const weight = this.#weights[s];
      if (weight === 0) continue;
      opened = true;
      for (let k = low; k <= high; k++) {
        const part = weight * this.#offset[k];
        second[k] += part * (2 * first[k] + part * chance[k]);
        first[k] += part * chance[k];
      }
    }
  }

  /** Fills in the bridges that leave one of the filter's nodes. */
  fill(bridges: Bridges, walk: Walk, node: number): void {
    const { x, stride, reach, substeps } = this.#grid;
    const start = node * stride;
    this.#spread(walk, start);
    const [chance, first, second] = this.#moments;
    const middle = this.radius + 1;
    const gap = this.#offset[middle + 1];
    const squaredStep = substeps * (walk.up[start] + walk.down[start]) * gap * gap;
    let total = 0;
    for (let move = -reach; move <= reach; move++) total += chance[middle + move * stride];
    for (let move = -reach; move <= reach; move++) {
      const k = middle + move * stride;
      const pair = node * (2 * reach + 1) + reach + move;
      const possible = chance[k] > RAREST * total;
      const mean = possible ? first[k] / chance[k] : 0;
      bridges.chance[pair] = possible ? chance[k] / total : 0;
      bridges.mean[pair] = x[start] + mean;
      bridges.variance[pair] = possible ? second[k] / chance[k] - mean * mean + this.#unresolved * squaredStep : 0;
    }
  }
}

/** Given the bridges of a `similar` walk, only those that pass a node where the two differ are worked out again. */
export function bridgesOf(
  grid: Grid,
  walk: Walk,
  exposure: number,
  similar?: { walk: Walk; bridges: Bridges },
): Bridges {
  const nodes = filterNodes(grid);
  const copy = (name: keyof Bridges): Float64Array =>
    similar?.bridges[name].slice() ?? new Float64Array(nodes * (2 * grid.reach + 1));
  const bridges = { chance: copy('chance'), mean: copy('mean'), variance: copy('variance') };
  const spreader = new Spreader(grid, exposure);
  const differs = walk.up.map((up, i) => up !== similar?.walk.up[i] || walk.down[i] !== similar.walk.down[i]);
  const first = differs.indexOf(true) - spreader.radius;
  const last = differs.lastIndexOf(true) + spreader.radius;
  const wraps = grid.periodic && (first < 0 || last >= differs.length);
  for (let node = 0; node < nodes; node++) {
    if (wraps || (node * grid.stride >= first && node * grid.stride <= last)) spreader.fill(bridges, walk, node);
  }
  return bridges;
}
