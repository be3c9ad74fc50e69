/** The model as the kernel reads it: for each pair of nodes, the chance of the move and the normal law of z. */
import { NUDGE } from '../../../numerics/index.ts';
import { instrumentFrom, type Calibration } from '../instrument/instrument.ts';
import { bridgesOf, type Bridges } from './bridges.ts';
import { filterNodes, nodeAt, type Grid } from './grid.ts';
import type { Walk } from './walk.ts';

export interface Tables {
  /** A multiple of four. A ring is laid out over three periods. */
  nodes: number;
  periodNodes: number;
  reach: number;
  /** The density of a glitch in z. */
  flat: number;
  /** Oldest first. */
  lags: number[];
  /** The heights of the emission's curves, each twice as wide as the one before. */
  tails: number[];
  positions: Float32Array;
  start: Float32Array;
  into: Float32Array;
  outOf: Float32Array;
}

/** z is never taken as narrower than this share of the filter's spacing, or it could fall between two moves. */
const NARROWEST = 0.25;
const TWO_LN_2 = 2 * Math.LN2;

/** The bridges with the law of z in place of the signal's. */
function throughInstrument({ grid, instrument }: FilterModel, bridges: Bridges): Bridges {
  const { reach, stride } = grid;
  const { see } = instrumentFrom(instrument);
  const mean = bridges.mean.slice();
  const variance = bridges.variance.slice();
  for (let node = 0, pair = 0; node < filterNodes(grid); node++) {
    const from = grid.x[node * stride];
    const narrowest = NARROWEST * (nodeAt(grid, (node + 1) * stride) - from);
    for (let move = -reach; move <= reach; move++, pair++) {
      const to = nodeAt(grid, (node + move) * stride);
      const seen = see({ from, to, mean: mean[pair], variance: variance[pair] }, narrowest);
      mean[pair] = seen.mean;
      variance[pair] = seen.variance;
    }
  }
  return { chance: bridges.chance, mean, variance };
}

function kernelNodes(grid: Grid): number {
  return grid.periodic ? 3 * filterNodes(grid) : 4 * Math.ceil(filterNodes(grid) / 4);
}

/** Where a node's first field stands, in a table of `fields` vectors for each vector of nodes and each move. */
function place(reach: number, fields: number, node: number, move: number): number {
  return 4 * fields * ((node >> 2) * (2 * reach + 1) + reach + move) + (node & 3);
}

/** Visits each possible move, with its index in the bridges and the turns of a ring by which it is displaced. */
function eachMove(
  grid: Grid,
  { chance }: Bridges,
  visit: (node: number, move: number, pair: number, turns: number) => void,
): void {
  const { reach, periodic } = grid;
  const count = filterNodes(grid);
  const end = periodic ? 3 * count : count;
  for (let node = 0; node < end; node++) {
    const turns = periodic ? Math.floor(node / count) - 1 : 0;
    for (let move = Math.max(-reach, -node); move <= Math.min(reach, end - 1 - node); move++) {
      const pair = (node % count) * (2 * reach + 1) + reach + move;
      if (chance[pair] > 0) visit(node, move, pair, turns);
    }
  }
}

interface Background {
  /** The chance of each of the filter's nodes at a segment's start. */
  start: number[];
  glitchShare: number;
  /** The density over which glitches are spread, in z. */
  glitchDensity: number;
}

/** A model on its grid, as plain data. */
export interface FilterModel {
  grid: Grid;
  walk: Walk;
  /** The share of a frame over which the signal is averaged. */
  window: number;
  instrument: Calibration;
  background: Background;
}

export function lawOf(model: FilterModel): Bridges {
  return throughInstrument(model, bridgesOf(model.grid, model.walk, model.window));
}

export function packTables(model: FilterModel, law = lawOf(model)): Tables {
  const { grid, instrument, background } = model;
  const { reach, stride, periodic } = grid;
  const { start, glitchShare, glitchDensity } = background;
  const { lagWeights, tails } = instrumentFrom(instrument);
  const nodes = kernelNodes(grid);
  const periodNodes = periodic ? filterNodes(grid) : 0;
  const into = new Float32Array(4 * nodes * (2 * reach + 1));
  const outOf = new Float32Array(into.length);
  eachMove(grid, law, (node, move, pair, turns) => {
    const source = place(reach, 4, node, move);
    const target = place(reach, 4, node + move, move);
    const variance = law.variance[pair];
    into[target] = outOf[source] = law.mean[pair] + turns;
    into[target + 4] = outOf[source + 4] = 1 / Math.sqrt(TWO_LN_2 * variance);
    into[target + 8] = outOf[source + 8] = ((1 - glitchShare) * law.chance[pair]) / Math.sqrt(2 * Math.PI * variance);
    into[target + 12] = outOf[source + 12] = law.chance[pair];
  });
  return {
    nodes,
    periodNodes,
    reach,
    flat: glitchShare * glitchDensity,
    lags: lagWeights.toReversed(),
    tails: tails.map((share, k) => share / 2 ** k),
    positions: Float32Array.from({ length: nodes }, (_, node) => nodeAt(grid, (node - periodNodes) * stride)),
    start: Float32Array.from({ length: nodes }, (_, node) => start[periodic ? node % periodNodes : node] ?? 0),
    into,
    outOf,
  };
}

/** The variance of the true signal in each move, laid out for the kernel. */
export function packSignals({ grid, walk, window }: FilterModel): Float32Array {
  const bridges = bridgesOf(grid, walk, window);
  const signals = new Float32Array(kernelNodes(grid) * (2 * grid.reach + 1));
  eachMove(grid, bridges, (node, move, pair) => (signals[place(grid.reach, 1, node, move)] = bridges.variance[pair]));
  return signals;
}

/** The tables, and the factors that turn the kernel's counts into scores, from the model after a NUDGE of each parameter. */
export function tablesWithJacobian(
  model: FilterModel,
  nudged: FilterModel[],
): { tables: Tables; jacobian: Float32Array } {
  const { grid, walk, window } = model;
  const bridges = bridgesOf(grid, walk, window);
  const law = throughInstrument(model, bridges);
  const changed = nudged.map((one) => throughInstrument(one, bridgesOf(grid, one.walk, window, { walk, bridges })));
  const size = 3 * kernelNodes(grid) * (2 * grid.reach + 1);
  const jacobian = new Float32Array(size * changed.length);
  eachMove(grid, law, (node, move, pair) => {
    const variance = law.variance[pair];
    const byMean = Math.sqrt(TWO_LN_2 / variance) / NUDGE;
    const byVariance = Math.LN2 / variance / NUDGE;
    changed.forEach((other, parameter) => {
      if (other.chance[pair] === 0) return;
      const at = parameter * size + place(grid.reach, 3, node, move);
      jacobian[at] = (other.chance[pair] / law.chance[pair] - 1) / NUDGE;
      jacobian[at + 4] = (other.mean[pair] - law.mean[pair]) * byMean;
      jacobian[at + 8] = (other.variance[pair] - variance) * byVariance;
    });
  });
  return { tables: packTables(model, law), jacobian };
}
