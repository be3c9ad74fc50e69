/**
 * The nodes on which x lives. They are evenly spaced in units of the local step √(2D), so that a walk which moves
 * one node in a third of its substeps matches the diffusion to fourth order. The filter sees every `stride`-th node.
 */
import { clamp, dot, linearSpace, sum } from '../numerics/index.ts';
import { boltzmannWeights, type Landscape, type Range } from './landscape.ts';

export interface Grid {
  /** The walk's nodes. On a ring they fill one period. */
  x: number[];
  periodic: boolean;
  substeps: number;
  stride: number;
  /** How many of the filter's nodes x can move in a frame. */
  reach: number;
}

/** The filter's spacing in steps, where there is no noise. The sums over nodes are then right to about 1e-5 a frame. */
const SPACING = 0.71;
/** Past this spacing, in steps, every `stride`-th node would not sample a frame's step evenly. */
const WIDEST_SAMPLED = 1.1;
const FEWEST_NODES = 44;
export const MOST_NODES = 2048;
const MOST_SUBSTEPS = 108;
/** The largest step that a grid can follow, as a share of its range. */
export const LARGEST_STEP = Math.sqrt(MOST_SUBSTEPS / 3) / 32;
/** In steps, besides the drift. Longer moves have a chance below 1e-6. */
const REACH = 4.5;
/** The fastest relaxation in the wells, per frame, that the filter follows. */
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
  const x = linearSpace(range[0] + width / 2, range[1] - width / 2, SAMPLES);
  const steps = x.map((at) => stepAt(landscape, range, at));
  const energies = x.map(landscape.energy);
  const weights = boltzmannWeights(energies);
  const rises = energies.map((value, i) => clamp(value - (energies[i - 1] ?? value), -3, 3));
  const rates = rises.map((rise, i) => ((rise * steps[i]) / width) ** 2 / 2);
  return { length: sum(steps.map((step) => width / step)), step: dot(weights, steps), relaxation: dot(weights, rates) };
}

/** The spacing, in steps, that the filter needs. Noise widens its distribution to √(noise·step). */
export function spacingFor({ length, step, relaxation }: Scales, noise: number): number {
  const wellWidth = 1 / Math.sqrt(2 * relaxation);
  const wanted = Math.min(Math.max(SPACING, Math.sqrt(noise / step) / 2.5), 0.9 * wellWidth);
  return Math.max(wanted, length / MOST_NODES);
}

/** `noise` is the standard deviation of the whitened signal. A `fineness` of 2 halves every spacing. */
export function gridFor(landscape: Landscape, range: Range, periodic: boolean, noise: number, fineness = 1): Grid {
  const scales = scalesOf(landscape, range);
  const { length, relaxation } = scales;
  const finest = Math.sqrt(3 / MOST_SUBSTEPS);
  const resolving = Math.min(length / FEWEST_NODES, 0.55 / Math.sqrt(2 * relaxation));
  let spacing = Math.max(finest, spacingFor(scales, noise));
  let stride = Math.max(1, Math.ceil(spacing / Math.max(resolving, finest, length / MOST_NODES) - 0.15));
  // Without noise to hide them, the tails of a step show, and a finer walk has truer ones.
  if (spacing === SPACING && length < MOST_NODES / 4) stride = Math.max(stride, 2);
  if (stride > 1 && spacing > WIDEST_SAMPLED) {
    stride = resolving > WIDEST_SAMPLED / 2 ? 1 : Math.ceil(WIDEST_SAMPLED / resolving);
    spacing = stride === 1 ? resolving : WIDEST_SAMPLED;
  }
  let fine = Math.max(finest, spacing / stride) / fineness;
  if (fine < Math.sqrt(3)) fine = Math.sqrt(3 / Math.ceil(3 / fine ** 2 - 1e-6));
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
  const reach = Math.round((REACH + Math.sqrt(Math.min(relaxation, 16))) / (fine * stride));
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
