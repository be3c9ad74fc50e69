/**
 * U and D as the fit sees them. Positions are scaled so that the trace spans about −½ to ½, and time is in frames.
 */
import type { RealFunction } from '../model/index.ts';
import { linearSpace } from '../numerics/index.ts';

export type Range = [low: number, high: number];

export interface Landscape {
  energy: RealFunction;
  diffusion: RealFunction;
}

/** A group of parameters whose differences of some order are drawn from one normal distribution. */
export interface Roughness {
  first: number;
  count: number;
  order: number;
  periodic: boolean;
}

/** Landscapes with parameters, each scaled so that a change of 1 is a large one, such as 1 kT. */
export interface Family {
  range: Range;
  landscape(parameters: number[]): Landscape;
  /** How far each parameter may move in one step of the fit. */
  strides: number[];
  roughness: Roughness[];
  /** The same family over another range, with the parameters that come closest to these. */
  over(range: Range, parameters: number[]): { family: Family; parameters: number[] };
}

const CELLS = 600;

export interface Crossing {
  /** The middles of equal cells from one wall to the other. */
  x: number[];
  /** The chance of reaching the second wall before the first. */
  splitting: number[];
  mean: number;
  /** The constant D that would give the same mean. */
  diffusion: number;
}

/** The mean duration, ∫ e^U/D · ∫ e^(−U) q (1 − q), by the midpoint rule: to 1e-4 for barriers of up to 30 kT. */
export function crossingOf({ energy, diffusion }: Landscape, from: number, to: number): Crossing {
  const width = (to - from) / CELLS;
  const x = linearSpace(from + width / 2, to - width / 2, CELLS);
  const energies = x.map(energy);
  const top = Math.max(...energies);
  const weights = energies.map((value) => Math.exp(Math.max(value - top, -600)));
  const solve = (resistances: number[]): { splitting: number[]; mean: number } => {
    const behind = halfwaySums(resistances);
    const ahead = halfwaySums(resistances.toReversed()).reverse();
    const total = behind[0] + ahead[0];
    const mean = weights.reduce((sum, weight, i) => sum + ((behind[i] / weight) * ahead[i]) / total, 0);
    return { splitting: behind.map((value) => value / total), mean: mean * width * width };
  };
  const { splitting, mean } = solve(weights.map((weight, i) => weight / diffusion(x[i])));
  return { x, splitting, mean, diffusion: solve(weights).mean / mean };
}

/** Running sums up to the middle of each cell. */
function halfwaySums(values: number[]): number[] {
  let total = 0;
  return values.map((value) => (total += value) - value / 2);
}

/** e^(−U) at the points, scaled to a sum of 1. */
export function boltzmannWeights(energies: number[]): number[] {
  const lowest = energies.reduce((least, value) => Math.min(least, value));
  const weights = energies.map((value) => Math.exp(lowest - value));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
