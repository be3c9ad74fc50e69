/** The heavy step of inference: one pass over one piece of a trace, as a pure function of plain data. */
import { MOST_TERMS } from '../instrument/instrument.ts';
import { loadFilter } from './kernel.ts';
import { HEAD, type Piece } from './pieces.ts';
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
  /** A row for each block. */
  rows: Float32Array;
  /** The expected number of frames at each of the kernel's nodes. */
  occupancy: Float32Array;
  glitches: number;
  restarts: number;
}

/**
 * A row starts with its observed frames, and ∂ ln L by the lag weights (oldest first) and by the logarithms of the
 * tails' three shares. Then come those by a constant and a slope under the frames, and by the parameters.
 */
const CONSTANT = 1 + MOST_TERMS + 3;
export const COLUMN = { constant: CONSTANT, slope: CONSTANT + 1, parameters: CONSTANT + 2 };

export type InferenceTask = ({ kind: 'scores' } & ScoreRequest) | ({ kind: 'residuals' } & ResidualRequest);
export type InferenceTaskResult = PieceScores | ResidualSums;
export type RunTask = (task: InferenceTask) => Promise<InferenceTaskResult>;

/**
 * A segment's first frames are given, not scored: ln L(segment) − ln L(head). Otherwise an instrument with memory
 * would gain from seeing frames that the filter has not, and a start away from equilibrium would count.
 */
function discountHeads({ tables, jacobian, piece, block }: ScoreRequest, result: PieceScores): void {
  const { values, starts, warmUp } = piece;
  const heads = new Float32Array(HEAD * starts.length).fill(Infinity);
  starts.forEach((start, i) =>
    heads.set(values.subarray(start, Math.min(start + HEAD, starts[i + 1] ?? Infinity)), i * HEAD),
  );
  const { code, output } = loadFilter(tables, heads, { jacobian });
  const width = COLUMN.parameters + code.parameters.value;
  code.logLikelihood.value = 0;
  starts.forEach((start, i) => {
    code.filter(i * HEAD, (i + 1) * HEAD);
    const own = Math.floor((Math.min(start + HEAD, values.length) - 1 - warmUp) / block);
    const row = width * own;
    result.rows[row] -= code.score(i * HEAD, (i + 1) * HEAD);
    for (let k = 1; k < width; k++) result.rows[row + k] -= output[k - 1];
    result.rows[row + COLUMN.slope] -= (start - warmUp - own * block) * output[COLUMN.constant - 1];
  });
  result.logLikelihood -= code.logLikelihood.value;
}

function pieceScores(request: ScoreRequest): PieceScores {
  const { tables, jacobian, piece, block } = request;
  const { values, warmUp } = piece;
  const { code, output, occupancy } = loadFilter(tables, values, { jacobian });
  code.filter(0, warmUp);
  code.logLikelihood.value = 0;
  code.glitches.value = 0;
  code.restarts.value = 0;
  const scores = output.subarray(0, COLUMN.parameters - 1 + code.parameters.value);
  const width = 1 + scores.length;
  const rows = new Float32Array(width * Math.ceil((values.length - warmUp) / block));
  for (let first = warmUp, row = 0; first < values.length; first += block, row += width) {
    const end = Math.min(first + block, values.length);
    code.filter(first, end);
    rows[row] = code.score(first, end);
    rows.set(scores, row + 1);
  }
  const result = {
    logLikelihood: code.logLikelihood.value,
    rows,
    occupancy: occupancy.slice(),
    glitches: code.glitches.value,
    restarts: code.restarts.value,
  };
  if (piece.starts.length) discountHeads(request, result);
  return result;
}

export function runInferenceTask(task: InferenceTask): InferenceTaskResult {
  return task.kind === 'scores' ? pieceScores(task) : residualSums(task);
}
