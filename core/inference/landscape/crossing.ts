/** The mean duration, ∫ e^U/D · ∫ e^(−U) q (1 − q), by the midpoint rule: to 1e-4 for barriers of up to 30 kT. */
import { cellsOf, type Landscape, type Walls } from './landscape.ts';

export const CELLS = 600;

export interface Crossing {
  /** The middles of equal cells from one wall to the other. */
  x: number[];
  /** The chance of reaching the second wall before the first. */
  splitting: number[];
  mean: number;
  /** The constant D that would give the same mean. */
  diffusion: number;
}

/** Running sums up to the middle of each cell. */
export function halfwaySums(values: number[]): number[] {
  let total = 0;
  return values.map((value) => (total += value) - value / 2);
}

export function crossingOf({ energy, diffusion }: Landscape, walls: Walls): Crossing {
  const x = cellsOf(walls, CELLS);
  const energies = x.map(energy);
  const top = Math.max(...energies);
  // The bound keeps the inverses finite.
  const weights = energies.map((value) => Math.max(Math.exp(value - top), 1e-260));
  const solve = (resistances: number[]): { splitting: number[]; mean: number } => {
    const behind = halfwaySums(resistances);
    const ahead = halfwaySums(resistances.toReversed()).reverse();
    const total = behind[0] + ahead[0];
    const mean = weights.reduce((sum, weight, i) => sum + ((behind[i] / weight) * ahead[i]) / total, 0);
    return { splitting: behind.map((value) => value / total), mean: mean * (x[1] - x[0]) ** 2 };
  };
  const { splitting, mean } = solve(weights.map((weight, i) => weight / diffusion(x[i])));
  return { x, splitting, mean, diffusion: solve(weights).mean / mean };
}
