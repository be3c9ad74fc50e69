/**
 * The integrals A(x) = ∫ₐˣ p and B(x) = ∫ₓᵇ p at every node, with Z = A + B. The splitting probabilities are
 * Π_b = A/Z and Π_a = B/Z, and w·A·B/Z is the time that a transition path spends at x. Each integral is summed from
 * its own end and scaled cell by cell, so it is accurate even where it is e^(−500) of Z.
 */
import { integral, integralFromLeft, integralToRight, logAdd, ORDER } from '../numerics/index.ts';
import type { Mesh } from './mesh.ts';
import { nodeValues } from './node-values.ts';

/** values·e^logScale at a cell's nodes, the largest value being 1. */
export interface ScaledValues {
  logScale: number;
  values: Float64Array;
}

export interface Splitting {
  behind: ScaledValues[];
  ahead: ScaledValues[];
  logTotal: number;
  /** The time spent at each node, per unit of the cell's ξ. */
  occupancy: Float64Array[];
}

/** The running integral of p (`up`) or w (`down`), from the left wall or from the right. */
export function runningIntegral({ cells }: Mesh, of: 'up' | 'down', from: 'left' | 'right'): ScaledValues[] {
  let logSoFar = -Infinity;
  const running = (from === 'left' ? cells : cells.toReversed()).map((cell) => {
    const level = of === 'up' ? cell.level : -cell.level;
    const logScale = logAdd(logSoFar, level + Math.log(integral(cell[of])));
    const carried = Math.exp(logSoFar - logScale);
    const own = Math.exp(level - logScale);
    const values = (from === 'left' ? integralFromLeft : integralToRight)(cell[of], nodeValues());
    for (let i = 0; i < ORDER; i++) values[i] = carried + own * values[i];
    logSoFar = logScale;
    return { logScale, values };
  });
  return from === 'left' ? running : running.reverse();
}

export function splittingIntegrals(mesh: Mesh): Splitting {
  const behind = runningIntegral(mesh, 'up', 'left');
  const ahead = runningIntegral(mesh, 'up', 'right');
  const logTotal = ahead[0].logScale;
  const occupancy = mesh.cells.map(({ level, down }, c) => {
    const scale = Math.exp(behind[c].logScale - level + (ahead[c].logScale - logTotal));
    const times = nodeValues();
    for (let i = 0; i < ORDER; i++) times[i] = scale * down[i] * behind[c].values[i] * ahead[c].values[i];
    return times;
  });
  return { behind, ahead, logTotal, occupancy };
}
