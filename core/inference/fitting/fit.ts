/** Fits one model: climbs, suits the stages and the landscape's range to the result, and climbs again. */
import { average, Cholesky, sum } from '../../numerics/index.ts';
import type { Candidate, Range } from '../landscape/landscape.ts';
import { layoutOf } from './blocks.ts';
import { climb, unionOf, type Summit } from './climb.ts';
import type { Problem, Score } from './problem.ts';

export type Fit<Own = Score> = Summit<Own>;

/** Stages are revised for so many rounds, and then get a third as many to settle, in case they go back and forth. */
const REVISED_ROUNDS = 12;
/** A fit gives up after the work of this many ordinary passes: ten times what a right model takes. */
const MOST_WORK = 100;
/** The range is left alone unless an end would move by this share of it, which is within its margin. */
const RANGE_TOLERANCE = 0.07;
/** In ln L, one standard error. If another stage leads no higher than this, the stage does not matter. */
const SAME_HEIGHT = 0.5;
/** In 2 ln L for each observation. An optional value must gain this besides, as so much can come from the grid. */
const GRID_GAIN = 2e-5;

function overRange(candidate: Candidate, range: Range): Candidate {
  const [low, high] = candidate.family.range;
  const moved = Math.max(Math.abs(range[0] - low), Math.abs(range[1] - high)) > RANGE_TOLERANCE * (high - low);
  return moved ? candidate.family.over(range, candidate.blocks) : candidate;
}

export async function fitFrom<Own extends Score>(problem: Problem<Own>, start: Candidate): Promise<Fit<Own>> {
  let candidate = start;
  let work = 0;
  let left = problem.passes ?? Infinity;
  // The height of the latest peak that was reached.
  let peak: number | undefined;
  for (let round = 1; ; round++) {
    const stages = problem.recordings.map((recording) => recording.stageFor(candidate));
    const summit = await climb({ ...problem, passes: left }, stages, candidate);
    const { candidate: reached, total, converged, logLikelihood } = summit;
    candidate = reached;
    if (round <= REVISED_ROUNDS) {
      candidate = overRange(reached, unionOf(stages.map((stage, i) => stage.rangeFor(reached, total.scores[i]))));
      for (const [i, stage] of stages.entries())
        candidate = stage.revise(candidate, total.scores[i], peak !== undefined);
    }
    const level = peak !== undefined && Math.abs(logLikelihood - peak) < SAME_HEIGHT;
    if (converged) peak = logLikelihood;
    left -= summit.passes;
    work += summit.passes * average(stages.map((stage, i) => stage.cost(reached, total.scores[i])));
    const suited = candidate === reached && stages.every((stage) => stage.staleness(reached) <= 1);
    const settled = suited || level || problem.tolerance !== undefined;
    if (left <= 0 || (settled && converged) || round >= (4 / 3) * REVISED_ROUNDS || work >= MOST_WORK) return summit;
  }
}

/**
 * What models are compared by: −2 ln L, plus ln N for each optional value, as in Schwarz's criterion, and 2 for each
 * other, as in Akaike's. A block with a prior counts by its effective number of values. The lowest is best.
 */
export function criterionOf({ logLikelihood, total, precision, candidate }: Fit): number {
  const { observations, information } = total;
  const covariance = new Cholesky(precision);
  const charges = layoutOf(candidate.blocks).map(({ values, first, prior, role }) => {
    const effective = values.map((_, i) => (prior ? covariance.solve(information[first + i])[first + i] : 1));
    return sum(effective) * (role === 'optional' ? Math.log(observations) + GRID_GAIN * observations : 2);
  });
  return sum(charges) - 2 * logLikelihood;
}
