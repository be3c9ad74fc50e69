/** U and D. While they are fitted, positions are scaled so that the data span about −½ to ½, and time is in frames. */
import type { RealFunction } from '../../model/index.ts';
import { extent, sum } from '../../numerics/index.ts';
import type { Blocks } from '../fitting/blocks.ts';

export type Range = [low: number, high: number];
export type Walls = [from: number, to: number];

export interface Landscape {
  energy: RealFunction;
  diffusion: RealFunction;
}

/** The landscapes that some named blocks describe. */
export interface Family {
  range: Range;
  landscape(blocks: Blocks): Landscape;
  /** The member of the same family over another range that comes closest to this one. */
  over(range: Range, blocks: Blocks): Candidate;
}

/** A model under trial: the blocks of its landscape, and of all that the recordings add. */
export interface Candidate {
  family: Family;
  blocks: Blocks;
}

export function landscapeOf({ family, blocks }: Candidate): Landscape {
  return family.landscape(blocks);
}

/** e^(−U) at the points, scaled to a sum of 1. */
export function boltzmannWeights(energies: number[]): number[] {
  const [lowest] = extent(energies);
  const weights = energies.map((value) => Math.exp(lowest - value));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** The middles of equal cells from one point to another. */
export function cellsOf([from, to]: Range, count: number): number[] {
  return Array.from({ length: count }, (_, cell) => from + ((to - from) * (cell + 0.5)) / count);
}
