/** Climbs the penalised likelihood of all the recordings on their present stages, choosing the priors on the way. */
import { added, Ascent, plus, plusDiagonal, sum, type Matrix } from '../../numerics/index.ts';
import type { Candidate, Range } from '../landscape/landscape.ts';
import { nuisanceCount, stridesOf, withVector } from './blocks.ts';
import type { Problem, Score, Stage } from './problem.ts';
import { penaltyOf, smoothed } from './smoothing.ts';

/** The recordings' scores added up, with each one's own. */
export interface Total<Own> extends Score {
  scores: Own[];
}

export interface Summit<Own> {
  /** One short step on from the `total`. */
  candidate: Candidate;
  logLikelihood: number;
  total: Total<Own>;
  /** The inverse of the parameters' covariance: the information and the prior. */
  precision: Matrix;
  /** Whether the data ask for finer structure than they resolve. */
  held: boolean;
  converged: boolean;
  passes: number;
}

/** The climb ends when the peak is within a third of a standard error, and then takes that last step unchecked. */
const CLOSE = 0.1;
/** After so many passes the smoothing is held, so that it cannot go round in a circle. */
const SMOOTHING_PASSES = 8;
/** A stage this stale misleads the climb by more than a fresh one costs. */
const TOO_STALE = 5;
/** A value that the data do not touch gets a standard error of this many strides. */
const VAGUE_STRIDES = 10;
/** The error of ln L for each observation: that of single precision. */
const ROUNDING = 2e-7;

export function unionOf(ranges: Range[]): Range {
  return [Math.min(...ranges.flat()), Math.max(...ranges.flat())];
}

async function totalOf<Own extends Score>(stages: Stage<Own>[], candidate: Candidate): Promise<Total<Own>> {
  const scores = await Promise.all(stages.map((stage) => stage.score(candidate)));
  const vague = stridesOf(candidate.blocks).map((stride) => (VAGUE_STRIDES * stride) ** -2);
  const information = scores.map((score) => score.information).reduce((all, own) => plus(all, own));
  return {
    scores,
    point: scores[0].point,
    logLikelihood: sum(scores.map((score) => score.logLikelihood)),
    gradient: added(scores.map((score) => score.gradient)),
    information: plusDiagonal(information, vague),
    observations: sum(scores.map((score) => score.observations)),
    parts: scores[0].parts.map((_, part) => added(scores.map(({ parts }) => parts[part]))),
    visited: unionOf(scores.map((score) => score.visited)),
  };
}

export async function climb<Own extends Score>(
  { tolerance = CLOSE, sharpness = 1, passes: most = Infinity }: Problem<Own>,
  stages: Stage<Own>[],
  start: Candidate,
): Promise<Summit<Own>> {
  const resolution = Math.min(...stages.map((stage) => stage.resolution)) / sharpness;
  const ascent = new Ascent(
    await totalOf(stages, start),
    stridesOf(start.blocks),
    tolerance,
    nuisanceCount(start.blocks),
  );
  let { blocks, held } = smoothed(start.blocks, resolution, ascent.here);
  for (;;) {
    const { here, evaluations: passes } = ascent;
    const at = (point: number[]): Candidate => withVector({ ...start, blocks }, point);
    ascent.penalty = penaltyOf(blocks);
    const { point, gain, end } = ascent.propose();
    if (end || passes >= most || stages.some((stage) => stage.staleness(at(here.point)) > TOO_STALE)) {
      return {
        candidate: at(end === 'peak' ? point : here.point),
        logLikelihood: here.logLikelihood + (end === 'peak' ? gain : 0),
        total: here,
        precision: plus(here.information, ascent.penalty),
        held,
        converged: end === 'peak' || end === 'near',
        passes,
      };
    }
    const moved = ascent.learn(await totalOf(stages, at(point)), ROUNDING * here.observations);
    if (moved && passes < SMOOTHING_PASSES) ({ blocks, held } = smoothed(blocks, resolution, ascent.here));
  }
}
