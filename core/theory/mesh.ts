/**
 * Cuts [a, b] into cells on which 16 Chebyshev nodes resolve p = e^U/D and w = e^(−U) to about 1e-13.
 * Kinks and jumps need no marking: halving closes in on them until the cell that holds one is too small to matter.
 * A grid of probes catches features that fall between the nodes, and a formula's bounds those between the probes.
 *
 * Times are in units of `timeScale` ≈ (∫dx/√D)², and each cell has its own zero of energy, so nothing overflows.
 */
import { InputError } from '../errors.ts';
import { formatCount, plainNumber } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { diffusionAt, notFinite, notPositive, type Model } from '../model/index.ts';
import { extent, integral, interpolate, linearSpace, NODES, ORDER, sum, unresolvedPart } from '../numerics/index.ts';
import { modelBounders, searchBetweenNodes, type Outcome } from './hidden-features.ts';
import { nodeValues } from './node-values.ts';

export interface Cell {
  left: number;
  right: number;
  /** With ξ from −1 to 1 across the cell, p dx = e^level · up dξ and w dx = e^(−level) · down dξ. */
  level: number;
  up: Float64Array;
  down: Float64Array;
  /** ∫dx/√D across the cell. */
  width: number;
}

export interface Mesh {
  model: Model;
  timeScale: number;
  cells: Cell[];
  /** The sum of the cells' widths, close to 1. */
  length: number;
  /** Where U or D is discontinuous. */
  jumps: number[];
  /** Where a formula's bounds could not rule out a feature that the cells miss. */
  doubts: number[];
}

type Scaled = Pick<Mesh, 'model' | 'timeScale'>;

const TOLERANCE = 2e-12;
const PROBES = 1024;
const FIRST_CELLS = 8;
const MOST_EXTRA_CELLS = 40_000;
const HIGHEST_JUMP = 300;
/** The search between the nodes: its finest interval as a share of b − a, its cuts, and the least change in ∫p or ∫w. */
const NARROWEST_SEARCH = 1e-8;
const MOST_CUTS = 50_000;
const LEAST_EFFECT = 1e-8;

function energyAt(model: Model, x: number): number {
  const energy = model.energy(x);
  if (!Number.isFinite(energy)) throw notFinite(x);
  return energy;
}

const geometricMean = nodeValues();

export function sampleCell({ model, timeScale }: Scaled, left: number, right: number, flat = false): Cell {
  const middle = (left + right) / 2;
  const half = (right - left) / 2;
  const energy = energyAt(model, middle);
  const diffusion = diffusionAt(model, middle);
  const step = half / Math.sqrt(diffusion) / Math.sqrt(timeScale);
  const up = nodeValues();
  const down = nodeValues();
  for (let i = 0; i < ORDER; i++) {
    const x = flat ? middle : i === 0 ? left : i === ORDER - 1 ? right : middle + half * NODES[i];
    const boltzmann = Math.exp(energyAt(model, x) - energy);
    const slowness = diffusion / diffusionAt(model, x);
    up[i] = step * boltzmann * slowness;
    down[i] = step / boltzmann;
    geometricMean[i] = step * Math.sqrt(slowness);
  }
  return { left, right, level: energy - Math.log(diffusion) / 2, up, down, width: integral(geometricMean) };
}

function logSpread(values: Float64Array): number {
  const [low, high] = extent(values);
  return Math.log(high / low);
}

/** Gives p at x by the cell's polynomial, over its true value. */
function fidelity(model: Model, { left, right, up }: Cell): (x: number) => number {
  const middle = (left + right) / 2;
  const half = (right - left) / 2;
  const energy = model.energy(middle);
  const diffusion = model.diffusion(middle);
  const centre = interpolate(up, 0);
  return (x) => {
    const actual = (centre * Math.exp(energyAt(model, x) - energy) * diffusion) / diffusionAt(model, x);
    return interpolate(up, (x - middle) / half) / actual;
  };
}

function isResolved(model: Model, cell: Cell, variation: number, probes: number[]): boolean {
  const { left, right, up, down } = cell;
  if (variation > 6) return false;
  const middle = (left + right) / 2;
  const half = (right - left) / 2;
  const rounding = 8 * Number.EPSILON * (Math.abs(model.energy(middle)) + (Math.abs(middle) * variation) / half);
  const tolerance = TOLERANCE + Math.min(1e-5, rounding);
  if (![up, down].every((values) => unresolvedPart(values) <= tolerance * values[ORDER / 2])) return false;
  const ratioAt = fidelity(model, cell);
  const spacing = (model.b - model.a) / probes.length;
  for (let k = Math.max(0, Math.floor((left - model.a) / spacing)); k < probes.length && probes[k] < right; k++) {
    if (probes[k] > left && !(Math.abs(ratioAt(probes[k]) - 1) <= 100 * tolerance)) return false;
  }
  return true;
}

/** Gives a search of one cell. All of them draw on one budget. */
function featureSearch(model: Model): (cell: Cell, variation: number) => Outcome {
  const bounders = modelBounders(model);
  const length = model.b - model.a;
  const budget = { cuts: MOST_CUTS };
  return (cell, variation) => {
    const contradicts = (x: number, width: number): boolean => {
      const ratio = fidelity(model, cell)(x);
      const miss = Math.max(ratio, 1 / ratio) - 1;
      return miss > 1e-3 && miss * width > LEAST_EFFECT * length;
    };
    const slopeSeen = variation / (cell.right - cell.left);
    const search = { bounders, slopeSeen, contradicts, narrowest: NARROWEST_SEARCH * length, budget };
    return searchBetweenNodes(search, cell.left, cell.right);
  };
}

/** A pole or a logarithm keeps changing on the way in to x; a jump does not. */
function refuseDivergence(model: Model, x: number, near: number): void {
  for (const side of [-1, 1]) {
    const close = x + side * 4 * near;
    const far = x + side * 4e3 * near;
    if (far < model.a || far > model.b) continue;
    if (Math.abs(Math.log(diffusionAt(model, close) / diffusionAt(model, far))) > 0.05) {
      throw notPositive(x, model.diffusion(close) < model.diffusion(far) ? 0 : Infinity);
    }
    if (Math.abs(energyAt(model, close) - energyAt(model, far)) > 0.05) throw notFinite(x);
  }
}

function rangeGuard(): (energy: number, x: number) => void {
  let low = Infinity;
  let high = -Infinity;
  return (energy, x) => {
    low = Math.min(low, energy);
    high = Math.max(high, energy);
    if (high - low <= LIMITS.energyRange) return;
    const limit = `${formatCount(LIMITS.energyRange)} kT`;
    const problem = `The potential is not finite, or spans more than the limit of ${limit}, near x = ${plainNumber(x, 4)}`;
    throw new InputError(`${problem}. Check its unit, or move the walls.`, 'potential');
  };
}

export function buildMesh(model: Model, probeCount = PROBES): Mesh {
  const { a, b } = model;
  const probes: number[] = [];
  let slowness = 0;
  for (let k = 0; k < probeCount; k++) {
    probes.push(a + ((b - a) * (k + 0.381966)) / probeCount);
    slowness += 1 / Math.sqrt(diffusionAt(model, probes[k])) / probeCount;
  }
  const scaled = { model, timeScale: ((b - a) * slowness) ** 2 };
  if (!(scaled.timeScale > 1e-100 && scaled.timeScale < 1e100)) {
    throw new InputError('L²/D must be between 1e-100 and 1e100. Change the units.', 'diffusion');
  }
  const smallest = 1e-14 * Math.max(b - a, Math.abs(a), Math.abs(b));
  const inner = model.knots.filter((knot) => knot > a + smallest && knot < b - smallest);
  const guard = rangeGuard();
  const cells: Cell[] = [];
  const jumps: number[] = [];
  const doubts: number[] = [];
  const searchCell = featureSearch(model);

  const cover = (left: number, right: number): void => {
    const middle = (left + right) / 2;
    guard(energyAt(model, middle), middle);
    const cell = sampleCell(scaled, left, right);
    const variation = Math.max(logSpread(cell.up), logSpread(cell.down));
    const narrow = right - left <= ((b - a) / FIRST_CELLS) * 1.001;
    const outcome = narrow && isResolved(model, cell, variation, probes) ? searchCell(cell, variation) : undefined;
    if (outcome && !outcome.found) {
      cells.push(cell);
      if (outcome.doubtful !== undefined) doubts.push(outcome.doubtful);
    } else if (
      narrow &&
      !outcome &&
      (right - left <= smallest || (right - left < 1e-6 * (b - a) && variation * (right - left) <= 1e-15 * (b - a)))
    ) {
      if (!(variation < 1e-3)) {
        refuseDivergence(model, middle, right - left);
        if (!(variation < HIGHEST_JUMP)) throw notFinite(middle);
        jumps.push(middle);
      }
      cells.push(sampleCell(scaled, left, right, true));
    } else if (cells.length > MOST_EXTRA_CELLS + 4 * inner.length) {
      throw new InputError(
        `The model varies too fast to resolve near x = ${plainNumber(middle)}. Smooth it.`,
        'potential',
      );
    } else {
      cover(left, middle);
      cover(middle, right);
    }
  };
  const edges = inner.length ? [a, ...inner, b] : linearSpace(a, b, FIRST_CELLS + 1);
  edges.slice(1).forEach((right, i) => cover(edges[i], right));
  return { ...scaled, cells, jumps, doubts, length: sum(cells.map((cell) => cell.width)) };
}
