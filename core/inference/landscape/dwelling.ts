/** How long x stays: by the same integrals of e^U/D and e^(−U) as a crossing's mean, and as accurate. */
import { dot, sum } from '../../numerics/index.ts';
import { halfwaySums } from './crossing.ts';
import { cellsOf, type Landscape, type Range } from './landscape.ts';

export interface Stay {
  /** The share of the time in which this was the last milestone reached. */
  population: number;
  /** The mean time from first reaching it to first reaching another; Infinity if there is none. */
  lifetime: number;
}

const CELLS = 200;
/** In kT. The bound keeps every product finite. */
const FURTHEST = 300;

/** For milestones in increasing order. On a line x keeps within the range, and on a ring it may go either way round. */
export function staysAt({ energy, diffusion }: Landscape, milestones: number[], range: Range, period?: number): Stay[] {
  const zero = energy(milestones[0]);
  const weightAt = (x: number): number => Math.exp(Math.max(-FURTHEST, Math.min(zero - energy(x), FURTHEST)));
  const weights = milestones.map(() => 0);
  const outflows = milestones.map(() => 0);
  milestones.forEach((from, i) => {
    const next = (i + 1) % milestones.length;
    if (!next && !period) return;
    const x = cellsOf([from, milestones[next] + (next ? 0 : (period ?? 0))], CELLS);
    const width = x[1] - x[0];
    const own = x.map(weightAt);
    const resistances = x.map((at, cell) => width / own[cell] / diffusion(at));
    const total = sum(resistances);
    // The splitting probability shares each cell's time between the two milestones.
    weights[next] += (width * dot(own, halfwaySums(resistances))) / total;
    weights[i] += (width * dot(own.toReversed(), halfwaySums(resistances.toReversed()))) / total;
    if (next !== i) for (const end of [i, next]) outflows[end] += 1 / total;
  });
  const beyond = (ends: Range): number => (sum(cellsOf(ends, CELLS).map(weightAt)) * (ends[1] - ends[0])) / CELLS;
  if (!period) {
    weights[0] += beyond([range[0], milestones[0]]);
    weights[weights.length - 1] += beyond([milestones[milestones.length - 1], range[1]]);
  }
  return weights.map((weight, i) => ({ population: weight / sum(weights), lifetime: weight / outflows[i] }));
}
