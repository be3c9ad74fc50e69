/** The heavy step of inference: one pass over one piece of a trace, as a pure function of plain data. */
import { MOST_TERMS } from './instrument.ts';
import { loadFilter } from './kernel.ts';
import type { Piece } from './pieces.ts';
import { residualSums, type ResidualRequest, type ResidualSums } from './residual-sums.ts';
import type { Tables } from './tables.ts';

interface ScoreRequest {
  tables: Tables;
  jacobian: Float32Array;
  piece: Piece;
  /** Frames in a block. */
  block: number;
}

export interface PieceScores {
  logLikelihood: number;
  /** A row for each block: its observed frames, ∂ ln L by the lag weights (oldest first), then by the parameters. */
  rows: Float32Array;
  /** The expected number of frames at each of the kernel's nodes. */
  occupancy: Float32Array;
  glitches: number;
  restarts: number;
}

export type InferenceTask = ({ kind: 'scores' } & ScoreRequest) | ({ kind: 'residuals' } & ResidualRequest);
export type InferenceTaskResult = PieceScores | ResidualSums;
export type RunTask = (task: InferenceTask) => Promise<InferenceTaskResult>;

function pieceScores({ tables, jacobian, piece, block }: ScoreRequest): PieceScores {
  const { values, warmUp } = piece;
  const { code, output, occupancy } = loadFilter(tables, values, jacobian);
  code.filter(0, warmUp);
  code.logLikelihood.value = 0;
  code.glitches.value = 0;
  code.restarts.value = 0;
  const scores = output.subarray(0, MOST_TERMS + code.parameters.value);
  const width = 1 + scores.length;
  const rows = new Float32Array(width * Math.ceil((values.length - warmUp) / block));
  for (let first = warmUp, row = 0; first < values.length; first += block, row += width) {
    const end = Math.min(first + block, values.length);
    code.filter(first, end);
    rows[row] = code.score(first, end);
    rows.set(scores, row + 1);
  }
  return {
    logLikelihood: code.logLikelihood.value,
    rows,
    occupancy: occupancy.slice(),
    glitches: code.glitches.value,
    restarts: code.restarts.value,
  };
}

export function runInferenceTask(task: InferenceTask): InferenceTaskResult {
  return task.kind === 'scores' ? pieceScores(task) : residualSums(task);
}
