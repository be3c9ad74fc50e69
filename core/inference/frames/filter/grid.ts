/**
 * The nodes on which x lives. They are evenly spaced in units of the local step √(2D), so that a walk which moves
 * one node in a third of its substeps matches the diffusion to fourth order. The filter sees every `stride`-th node.
 */
import { clamp, dot, NUDGE, sum } from '../../../numerics/index.ts';
import { boltzmannWeights, cellsOf, type Landscape, type Range } from '../../landscape/landscape.ts';

export interface Grid {
  /** The walk's nodes. On a ring they fill one period. */
  x: number[];
  periodic: boolean;
  substeps: number;
  stride: number;
  /** How many of the filter's nodes x can move in a frame. */
  reach: number;
}

/** A sum over nodes 1.27 standard deviations apart gives the integral of a normal curve to 1e-5. */
const RESOLVING = 1.27;
/** The filter's spacing in steps, where there is no noise: a frame then leaves x known to 0.56 steps. */
const SPACING = 0.56 * RESOLVING;
/** Past this spacing, in steps, every `stride`-th node would not sample a frame's step evenly. */
const WIDEST_SAMPLED = 1.1;
/** The walk's nodes: enough for each knot of U to have about two, and few enough for the kernel's memory. */
export const NODES = { fewest: 44, most: 2048 };
/** In steps. The walk then takes 108 substeps a frame, and its cost grows as their square. */
const FINEST = 1 / 6;
/** The largest step that the finest walk can follow, as a share of its range. */
export const LARGEST_STEP = 1 / FINEST / 32;
/** In steps, besides the drift. Longer moves have a chance below 1e-5. */
const REACH = 4.5;
/** The fastest relaxation in the wells, per frame, that the filter follows: x then keeps 5% of its place. */
export const FASTEST_RELAXATION = 3;
const SAMPLES = 256;

export function stepAt({ diffusion }: Landscape, [low, high]: Range, x: number): number {
  return Math.min(Math.sqrt(2 * diffusion(x)), LARGEST_STEP * (high - low));
}

export interface Scales {
  /** The range, in steps. */
  length: number;
  /** A typical step. */
  step: number;
  /** ⟨D U′²⟩: in a parabolic well, the rate of relaxation per frame. */
  relaxation: number;
}

export function scalesOf(landscape: Landscape, range: Range): Scales {
  const width = (range[1] - range[0]) / SAMPLES;
  const x = cellsOf(range, SAMPLES);
  const steps = x.map((at) => stepAt(landscape, range, at));
  const energies = x.map(landscape.energy);
  const weights = boltzmannWeights(energies);
  // A cliff between two samples is no well.
  const rises = energies.map((value, i) => clamp(value - (energies[i - 1] ?? value), -3, 3));
  const rates = rises.map((rise, i) => ((rise * steps[i]) / width) ** 2 / 2);
  return { length: sum(steps.map((step) => width / step)), step: dot(weights, steps), relaxation: dot(weights, rates) };
}

/** The standard deviation of x in a well, in steps. */
function wellWidth({ relaxation }: Scales): number {
  return 1 / Math.sqrt(2 * relaxation);
}

/** The spacing, in steps, that the filter needs. Noise widens its distribution to √(noise·step), which gets 2.5 nodes. */
export function spacingFor(scales: Scales, noise: number): number {
  const wanted = Math.max(SPACING, Math.sqrt(noise / scales.step) / 2.5);
  return Math.max(Math.min(wanted, (RESOLVING * wellWidth(scales)) / Math.SQRT2), scales.length / NODES.most);
}

/** `noise` is the standard deviation of the whitened signal. A `fineness` of 2 halves every spacing. */
export function gridFor(landscape: Landscape, range: Range, periodic: boolean, noise: number, fineness = 1): Grid {
  const scales = scalesOf(landscape, range);
  const { length, relaxation } = scales;
  // The walk's error is of fourth order, so it needs about two nodes to a well's width, give or take 15%.
  const resolving = Math.min(length / NODES.fewest, (WIDEST_SAMPLED / 2) * wellWidth(scales));
  let spacing = Math.max(FINEST, spacingFor(scales, noise));
  let stride = Math.max(1, Math.ceil(spacing / Math.max(resolving, FINEST, length / NODES.most) - 0.15));
  // Without noise to hide them, the tails of a step show, and a finer walk has truer ones.
  if (spacing === SPACING && length < NODES.most / 4) stride = Math.max(stride, 2);
  if (stride > 1 && spacing > WIDEST_SAMPLED) {
    stride = resolving > WIDEST_SAMPLED / 2 ? 1 : Math.ceil(WIDEST_SAMPLED / resolving);
    spacing = stride === 1 ? resolving : WIDEST_SAMPLED;
  }
  let fine = Math.max(FINEST, spacing / stride) / fineness;
  if (fine < Math.sqrt(3)) fine = Math.sqrt(3 / Math.ceil(3 / fine ** 2 - NUDGE));
  // A ring closes after a whole number of the kernel's vectors.
  const vector = periodic ? 4 * stride : stride;
  const cells = vector * Math.ceil(length / fine / vector);
  if (periodic) fine = length / cells;
  const substeps = Math.max(1, Math.round(3 / fine ** 2));
  const x = [range[0]];
  for (let i = 0; i < cells; i++) {
    const halfway = x[i] + (fine / 2) * stepAt(landscape, range, x[i]);
    x.push(x[i] + fine * stepAt(landscape, range, Math.min(halfway, range[1])));
  }
  const reach = Math.round((REACH + Math.min(Math.sqrt(relaxation), REACH)) / (fine * stride));
  return {
    x: periodic ? x.slice(0, -1).map((at) => range[0] + (at - range[0]) / (x[cells] - range[0])) : x,
    periodic,
    substeps,
    stride,
    reach: clamp(reach, 1, Math.min(Math.floor(substeps / stride), cells / stride)),
  };
}

/** How many nodes the filter has, on a ring in one period. */
export function filterNodes({ x, stride }: Grid): number {
  return Math.ceil(x.length / stride);
}

/** The position of one of the walk's nodes. Past its ends, a ring goes round and a line goes straight on. */
export function nodeAt({ x, periodic }: Grid, index: number): number {
  const last = x.length - 1;
  if (periodic) {
    const turns = Math.floor(index / x.length);
    return x[index - turns * x.length] + turns;
  }
  if (index < 0) return x[0] + index * (x[1] - x[0]);
  return index > last ? x[last] + (index - last) * (x[last] - x[last - 1]) : x[index];
}
