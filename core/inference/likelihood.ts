/**
 * The likelihood of a trace and its gradient, in one forward and one backward pass. Each block of frames has a score,
 * the gradient of ln L(block | earlier frames). Scores are uncorrelated, so Σ score·scoreᵀ is the Fisher information.
 */
import { clamp, dot } from '../numerics/index.ts';
import { bridgesOf } from './bridges.ts';
import { landscapeOf, neighboursOf, NUDGE, type Candidate } from './candidate.ts';
import { filterNodes, scalesOf } from './grid.ts';
import { gainOf, lagWeights, MOST_TERMS, whitenedVariance } from './instrument.ts';
import { addOuter, zeros, type Matrix } from './matrix.ts';
import { framesIn } from './pieces.ts';
import { filterModelOf, type Problem, type Stage } from './stage.ts';
import { packJacobian, packTables, throughInstrument, type Tables } from './tables.ts';
import type { PieceScores } from './task.ts';

export interface Evaluation {
  candidate: Candidate;
  /** Of the scaled values. */
  logLikelihood: number;
  gradient: number[];
  information: Matrix;
  /** The gradient from each of PARTS consecutive parts of the trace. */
  parts: number[][];
  /** The frames that count. */
  frames: number;
  /** The expected number of frames at each of the filter's nodes. */
  occupancy: number[];
  glitches: number;
  restarts: number;
}

export const PARTS = 16;
const BLOCKS = 2000;
const LONGEST_BLOCK = 1024;

/** Many blocks fix the information well, but each costs the filter's memory in frames. */
function blockLength({ pieces }: Problem, candidate: Candidate): number {
  const frames = framesIn(pieces);
  const { step } = scalesOf(landscapeOf(candidate), candidate.family.range);
  const memory = Math.sqrt(Math.abs(whitenedVariance(candidate.instrument))) / step;
  return Math.round(clamp(Math.max(frames / BLOCKS, Math.min(32 + 10 * memory, frames / 400)), 2, LONGEST_BLOCK));
}

export function tablesWithJacobian(stage: Stage, candidate: Candidate): { tables: Tables; jacobian: Float32Array } {
  const { grid, window } = stage;
  const model = filterModelOf(stage, candidate);
  const bridges = bridgesOf(grid, model.walk, window);
  const law = throughInstrument(grid, bridges, candidate.instrument);
  const changed = neighboursOf(candidate).map((neighbour) => {
    const moved = bridgesOf(grid, filterModelOf(stage, neighbour).walk, window, { walk: model.walk, bridges });
    return throughInstrument(grid, moved, neighbour.instrument);
  });
  return { tables: packTables(model, law), jacobian: packJacobian(grid, law, changed, NUDGE) };
}

/** For each parameter, the derivatives of what leads a block's row: −ln gain for each frame, and the lag weights. */
function whiteningSlopes(candidate: Candidate): number[][] {
  const leading = ({ instrument }: Candidate): number[] => [
    -Math.log(gainOf(instrument)),
    ...lagWeights(instrument).reverse(),
  ];
  const here = leading(candidate);
  return neighboursOf(candidate).map((neighbour) => leading(neighbour).map((value, i) => (value - here[i]) / NUDGE));
}

export async function evaluate(problem: Problem, stage: Stage, candidate: Candidate): Promise<Evaluation> {
  const shared = { ...tablesWithJacobian(stage, candidate), block: blockLength(problem, stage.candidate) };
  const results = (await Promise.all(
    problem.pieces.map((piece) => problem.run({ kind: 'scores', ...shared, piece })),
  )) as PieceScores[];
  const total = (of: (result: PieceScores) => number): number => results.reduce((sum, one) => sum + of(one), 0);

  const slopes = whiteningSlopes(candidate);
  const width = 1 + MOST_TERMS + slopes.length;
  const blocks = total(({ rows }) => rows.length / width);
  const information = zeros(slopes.length);
  const parts = Array.from({ length: PARTS }, () => slopes.map(() => 0));
  const score = slopes.map(() => 0);
  let frames = 0;
  let block = 0;
  for (const { rows } of results) {
    for (let row = 0; row < rows.length; row += width) {
      const part = parts[Math.floor((PARTS * block++) / blocks)];
      const own = rows.subarray(row, row + width);
      for (let i = 0; i < score.length; i++) {
        score[i] = own[1 + MOST_TERMS + i] + dot(slopes[i], own);
        part[i] += score[i];
      }
      addOuter(information, score);
      frames += own[0];
    }
  }
  const gradient = slopes.map((_, i) => parts.reduce((sum, part) => sum + part[i], 0));
  // Away from the peak, the scores' mean is no part of their scatter.
  addOuter(information, gradient, -1 / blocks);

  const nodes = filterNodes(stage.grid);
  const occupancy = new Array<number>(nodes).fill(0);
  for (const result of results) result.occupancy.forEach((visits, node) => (occupancy[node % nodes] += visits));
  return {
    candidate,
    logLikelihood: total((result) => result.logLikelihood) - frames * Math.log(gainOf(candidate.instrument)),
    gradient,
    information,
    parts,
    frames,
    occupancy,
    glitches: total((result) => result.glitches),
    restarts: total((result) => result.restarts),
  };
}
