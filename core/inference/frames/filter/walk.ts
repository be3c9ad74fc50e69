/**
 * The diffusion as a walk on a grid. In one substep δt it moves to a neighbour with the chance
 *
 *   (D δt / h²) · exp(−ΔU/2 − ΔU²/24 + δ²U/12),
 *
 * which keeps detailed balance. Where D δt / h² = 1/6, as the grid arranges, its error is of order h⁴.
 */
import { clamp } from '../../../numerics/index.ts';
import { scaledDomain } from '../../landscape/domain.ts';
import { nodeAt, stepAt, type Grid } from './grid.ts';
import type { Landscape, Range } from '../../landscape/landscape.ts';

/** The chances of a move from each node. */
export interface Walk {
  up: number[];
  down: number[];
}

/** The formula's chance peaks at this fall between nodes, in kT. Steeper ground counts as no steeper. */
const STEEPEST = 6;
/** A walk that always moved would swing between odd and even nodes. */
const MOST_MOVING = 0.98;

export function walkOn(grid: Grid, landscape: Landscape, range: Range): Walk {
  const count = grid.x.length;
  const domain = scaledDomain(grid.periodic);
  const links = domain.runs(count, 2);
  const widths = grid.x.map((_, i) => (nodeAt(grid, i + 1) - nodeAt(grid, i - 1)) / 2);
  const levels = grid.x.map((x, i) => landscape.energy(x) - Math.log(widths[i]));
  const rise = (link: number): number => {
    const from = domain.index(link, links);
    return clamp(levels[(from + 1) % count] - levels[from], -STEEPEST, STEEPEST);
  };
  const up = new Array<number>(count).fill(0);
  const down = new Array<number>(count).fill(0);
  for (let i = 0; i < links; i++) {
    const gap = nodeAt(grid, i + 1) - grid.x[i];
    const rate = (stepAt(landscape, range, grid.x[i] + gap / 2) / gap) ** 2 / (2 * grid.substeps);
    const bend = clamp((rise(i + 1) - rise(i - 1)) / 2, -STEEPEST / 2, STEEPEST / 2);
    const shared = rate * Math.exp(bend / 12 - rise(i) ** 2 / 24);
    up[i] = shared * Math.exp(-rise(i) / 2);
    down[(i + 1) % count] = shared * Math.exp(rise(i) / 2);
  }
  for (let i = 0; i < count; i++) {
    const excess = Math.max(1, (up[i] + down[i]) / MOST_MOVING);
    up[i] /= excess;
    down[i] /= excess;
  }
  return { up, down };
}
