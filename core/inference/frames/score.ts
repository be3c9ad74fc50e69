/**
 * The likelihood of a trace and its gradient, in one forward and one backward pass. Each block of frames has a score,
 * the gradient of ln L(block | earlier frames). Scores are uncorrelated, so Σ score·scoreᵀ is the Fisher information.
 */
import type { RealFunction } from '../../model/index.ts';
import { added, addOuter, clamp, dot, NUDGE, sum, zeros } from '../../numerics/index.ts';
import { neighboursOf, vectorOf } from '../fitting/blocks.ts';
import { PARTS, type Score } from '../fitting/problem.ts';
import type { Domain } from '../landscape/domain.ts';
import type { Candidate, Range } from '../landscape/landscape.ts';
import { filterNodes, type Grid } from './filter/grid.ts';
import { framesIn, type Piece } from './filter/pieces.ts';
import { tablesWithJacobian, type FilterModel } from './filter/tables.ts';
import { LEADING, type PieceScores, type RunTask } from './filter/task.ts';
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
  const { gain, lagWeights } = instrumentOf(candidate);
  return [-Math.log(gain), ...lagWeights.toReversed()];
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

export async function scoreFrames(
  { pieces, run }: Frames,
  filterFor: FrameScore['filterFor'],
  memory: number,
  candidate: Candidate,
): Promise<FrameScore> {
  const filter = filterFor(candidate);
  const neighbours = neighboursOf(candidate);
  const shared = {
    ...tablesWithJacobian(filter, neighbours.map(filterFor)),
    block: blockLength(framesIn(pieces), memory),
  };
  const results = (await Promise.all(
    pieces.map((piece) => run({ kind: 'scores', ...shared, piece })),
  )) as PieceScores[];
  const total = (of: (result: PieceScores) => number): number => sum(results.map(of));

  const leading = leadingOf(candidate);
  const slopes = neighbours.map((neighbour) => leadingOf(neighbour).map((value, i) => (value - leading[i]) / NUDGE));
  const width = LEADING + slopes.length;
  const rows = results.flatMap((result) =>
    Array.from({ length: result.rows.length / width }, (_, row) =>
      result.rows.subarray(row * width, (row + 1) * width),
    ),
  );
  const scores = rows.map((row) => slopes.map((slope, i) => row[LEADING + i] + dot(slope, row)));
  const edge = (part: number): number => Math.ceil((part * scores.length) / PARTS);
  const parts = Array.from({ length: PARTS }, (_, part) => added(scores.slice(edge(part), edge(part + 1))));
  const gradient = added(parts);
  const information = zeros(gradient.length);
  for (const score of scores) addOuter(information, score);
  // Away from the peak, the scores' mean is no part of their scatter.
  addOuter(information, gradient, -1 / scores.length);
  const observations = sum(rows.map(([observed]) => observed));
  return {
    point: vectorOf(candidate.blocks),
    logLikelihood: total((result) => result.logLikelihood) + observations * leading[0],
    gradient,
    information,
    parts,
    observations,
    visited: visitedRange(filter.grid, results),
    glitches: total((result) => result.glitches),
    restarts: total((result) => result.restarts),
    filterFor,
  };
}
