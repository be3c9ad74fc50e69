/**
 * The likelihood of a trace and its gradient, in one forward and one backward pass. Each block of frames has a score,
 * the gradient of ln L(block | earlier frames). Scores are uncorrelated, so Σ score·scoreᵀ is the Fisher information.
 */
import type { RealFunction } from '../../model/index.ts';
import { added, average, clamp, dot, gramMatrix, NUDGE, sum, zeros } from '../../numerics/index.ts';
import { layoutOf, meaningOf, neighboursOf, vectorOf } from '../fitting/blocks.ts';
import { PARTS, type Score } from '../fitting/problem.ts';
import type { Domain } from '../landscape/domain.ts';
import type { Candidate, Range } from '../landscape/landscape.ts';
import { filterNodes, type Grid } from './filter/grid.ts';
import { framesIn, type Piece } from './filter/pieces.ts';
import { tablesWithJacobian, type FilterModel } from './filter/tables.ts';
import { COLUMN, type PieceScores, type RunTask } from './filter/task.ts';
import { driftScore, subtractBaseline, type Baseline, type Shift } from './instrument/drift.ts';
import { instrumentOf } from './instrument/parts.ts';
import { WHOLE_RANGE } from './scaling.ts';

/** The frames to be fitted, and how they were recorded. */
export interface Frames {
  /** Tells its own blocks from other recordings'. */
  name: string;
  pieces: Piece[];
  /** Where the whole trace dwells, of which the pieces may hold only a part. */
  dwelt: Range;
  segments: number;
  domain: Domain;
  exposure: number;
  bias?: RealFunction;
  run: RunTask;
  /** 2 halves the grid's spacing, to show that it does not matter. */
  fineness?: number;
}

export interface FrameScore extends Score {
  glitches: number;
  restarts: number;
  shifts: Shift[];
  /** A candidate on the grid that this was scored on. */
  filterFor(candidate: Candidate): FilterModel;
}

/** So many blocks fix the information to about 3%. A short trace has as few as `fewest`, which fix it to 7%. */
const BLOCKS = { usual: 2000, fewest: 400 };
/** A quarter of what the kernel keeps for its backward pass. */
const LONGEST_BLOCK = 1024;

/** Each block costs the filter's `memory` in frames once more, so blocks are ten times as long if they can be. */
function blockLength(frames: number, memory: number): number {
  const thrifty = Math.min(10 * (memory + 3), frames / BLOCKS.fewest);
  return Math.round(clamp(Math.max(frames / BLOCKS.usual, thrifty), 2, LONGEST_BLOCK));
}

/** What the numbers that lead a block's row are the derivatives by. */
function leadingOf(candidate: Candidate): number[] {
  const { gain, lagWeights, tails } = instrumentOf(candidate);
  return [-Math.log(gain), ...lagWeights.toReversed(), ...tails.map(Math.log)];
}

export function driftName({ name }: Frames): string {
  return `drift of ${name}`;
}

/** The pieces, less the candidate's drift. */
export function piecesUnder(frames: Frames, { blocks }: Candidate): Piece[] {
  const baseline = meaningOf<Baseline | undefined>(blocks, driftName(frames));
  if (!baseline) return frames.pieces;
  return frames.pieces.map((piece) => {
    const values = piece.values.slice();
    subtractBaseline(values, piece.origin, baseline);
    return { ...piece, values };
  });
}

/** The range beyond each end of which x is expected to spend half a frame. */
function visitedRange(grid: Grid, results: PieceScores[]): Range {
  if (grid.periodic) return WHOLE_RANGE;
  const occupancy = added(results.map((result) => [...result.occupancy])).slice(0, filterNodes(grid));
  const unvisited = (visits: number[]): number => {
    let total = 0;
    const reached = visits.findIndex((count) => (total += count) > 0.5);
    return Math.max(0, reached);
  };
  const last = occupancy.length - 1 - unvisited(occupancy.toReversed());
  return [grid.x[unvisited(occupancy) * grid.stride], grid.x[last * grid.stride]];
}

/** The blocks of frames in order: each one's row, and its first frame and length. */
function blocksOf(
  pieces: Piece[],
  results: PieceScores[],
  block: number,
): { row: Float32Array; first: number; length: number }[] {
  return pieces.flatMap(({ values, origin, warmUp }, i) => {
    const count = Math.ceil((values.length - warmUp) / block);
    const width = results[i].rows.length / count;
    return Array.from({ length: count }, (_, b) => ({
      row: results[i].rows.subarray(b * width, (b + 1) * width),
      first: origin + warmUp + b * block,
      length: Math.min(block, values.length - warmUp - b * block),
    }));
  });
}

export async function scoreFrames(
  frames: Frames,
  filterFor: FrameScore['filterFor'],
  memory: number,
  candidate: Candidate,
): Promise<FrameScore> {
  const pieces = piecesUnder(frames, candidate);
  const filter = filterFor(candidate);
  const neighbours = neighboursOf(candidate);
  const block = blockLength(framesIn(pieces), memory);
  const shared = { kind: 'scores', ...tablesWithJacobian(filter, neighbours.map(filterFor)), block } as const;
  const results = (await Promise.all(pieces.map((piece) => frames.run({ ...shared, piece })))) as PieceScores[];
  const total = (of: (result: PieceScores) => number): number => sum(results.map(of));
  const blocks = blocksOf(pieces, results, block);

  // For each parameter but the nuisances, each block's score.
  const leading = leadingOf(candidate);
  const scores = neighbours.map((neighbour, i) => {
    const slopes = leadingOf(neighbour).map((value, k) => (value - leading[k]) / NUDGE);
    return blocks.map(({ row }) => row[COLUMN.parameters + i] + dot(slopes, row));
  });
  // Away from the peak, the scores' mean is no part of their scatter.
  const scatter = scores.map((own) => {
    const mean = average(own);
    return own.map((score) => score - mean);
  });
  // The baseline is taken from the frames, so its scores have the opposite sign.
  const shifts = blocks.map(({ row, first, length }) => ({
    middle: first + (length - 1) / 2,
    score: -row[COLUMN.constant],
    moment: (row[COLUMN.constant] * (length - 1)) / 2 - row[COLUMN.slope],
  }));

  const point = vectorOf(candidate.blocks);
  const offset = point.length - scores.length;
  const information = zeros(point.length);
  const rows = new Map<number, number[] | Float64Array>(scores.map((own, i) => [offset + i, own]));
  gramMatrix(scatter).forEach((row, i) => row.forEach((value, j) => (information[offset + i][offset + j] = value)));
  const drift = layoutOf(candidate.blocks).find(({ name }) => name === driftName(frames));
  if (drift) {
    const own = driftScore(shifts, drift.values.length, framesIn(pieces), scatter);
    own.cross.forEach((cross, j) => {
      const term = drift.first + j;
      rows.set(term, own.scores[j]);
      information[term][term] = own.information;
      cross.forEach((value, i) => (information[term][offset + i] = information[offset + i][term] = value));
    });
  }
  const edge = (part: number): number => Math.ceil((part * blocks.length) / PARTS);
  const parts = Array.from({ length: PARTS }, (_, part) =>
    point.map((_value, i) => sum(rows.get(i)?.slice(edge(part), edge(part + 1)) ?? [])),
  );
  const observations = sum(blocks.map(({ row: [observed] }) => observed));
  return {
    point,
    logLikelihood: total((result) => result.logLikelihood) + observations * leading[0],
    gradient: added(parts),
    information,
    parts,
    observations,
    visited: visitedRange(filter.grid, results),
    glitches: total((result) => result.glitches),
    restarts: total((result) => result.restarts),
    shifts,
    filterFor,
  };
}
