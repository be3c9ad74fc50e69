/** Fits one model: climbs, suits the grid, the range and the share of glitches to the result, and climbs again. */
import { clamp } from '../numerics/index.ts';
import { landscapeOf, type Candidate } from './candidate.ts';
import { FASTEST_RELAXATION, scalesOf } from './grid.ts';
import { climb, type Summit } from './climb.ts';
import { leastVariance, noiseLevel } from './instrument.ts';
import type { Range } from './landscape.ts';
import type { Evaluation } from './likelihood.ts';
import { WHOLE_RANGE } from './scaling.ts';
import { stageFor, staleness, type Problem, type Stage } from './stage.ts';

export interface Fit extends Summit {
  stage: Stage;
  /** Where x goes, by this fit. */
  visited: Range;
}

const MOST_ROUNDS = 16;
/** A fit gives up after the work of this many ordinary passes, over its frames or over ORDINARY_FRAMES if those are more. */
const MOST_WORK = 100;
const ORDINARY_FRAMES = 40_000;
const ORDINARY_REACH = 8;
/** The grid reaches past the visited range by this share of it on each side. */
const MARGIN = 0.08;
/** The range is left alone unless an end would move by this share of it. */
const RANGE_TOLERANCE = 0.07;
const NARROWEST_RANGE = 0.05;
/** In ln L. If another stage leads no higher than this, the stage does not matter. */
const SAME_HEIGHT = 0.5;
const MOST_GLITCHES = 0.05;

/** The cost of a pass, in ordinary ones. Building the tables costs about a frame for every two moves of the walk. */
function workOfPass({ grid }: Stage, { frames }: Evaluation): number {
  const filtering = frames * Math.max(1, grid.reach / ORDINARY_REACH) ** 2;
  const tables = (grid.x.length * grid.substeps * grid.reach) / 2;
  return (filtering + tables) / Math.max(frames, ORDINARY_FRAMES);
}

/** Whether a climb went on into wells that relax far faster than the frames come. It would only get dearer. */
function outrunsFrames(stage: Stage, reached: Candidate): boolean {
  const relaxation = (candidate: Candidate): number =>
    scalesOf(landscapeOf(candidate), candidate.family.range).relaxation;
  return relaxation(reached) > Math.max(2 * FASTEST_RELAXATION, relaxation(stage.candidate));
}

/** The range beyond each end of which x is expected to spend half a frame. */
function visitedRange({ grid }: Stage, { occupancy }: Evaluation): Range {
  if (grid.periodic) return WHOLE_RANGE;
  const reached = (visits: number[]): number => {
    let total = 0;
    return visits.findIndex((count) => (total += count) > 0.5);
  };
  const first = Math.max(0, reached(occupancy));
  const last = occupancy.length - 1 - Math.max(0, reached(occupancy.toReversed()));
  return [grid.x[first * grid.stride], grid.x[last * grid.stride]];
}

/** Noise carries the record further than x goes, but not by five standard deviations for several frames. */
function wantedRange(visited: Range, dwelt: Range, candidate: Candidate): Range {
  const noise = 5 * noiseLevel(candidate.instrument);
  const low = Math.min(visited[0], dwelt[0] + noise);
  const high = Math.max(visited[1], dwelt[1] - noise);
  const margin = Math.max(MARGIN * (high - low), (NARROWEST_RANGE - (high - low)) / 2);
  // A lagging record stays inside the range of x.
  const limit = candidate.instrument.partials.length ? 1 : WHOLE_RANGE[1] + MARGIN;
  return [Math.max(-limit, low - margin), Math.min(limit, high + margin)];
}

function overRange(candidate: Candidate, range: Range): Candidate {
  const [low, high] = candidate.family.range;
  const moved = Math.max(Math.abs(range[0] - low), Math.abs(range[1] - high)) > RANGE_TOLERANCE * (high - low);
  return moved ? { ...candidate, ...candidate.family.over(range, candidate.parameters) } : candidate;
}

function withGlitches(candidate: Candidate, { glitches, frames }: Evaluation): Candidate {
  const glitchShare = clamp((glitches + 0.3) / frames, 0, MOST_GLITCHES);
  const expected = (share: number): number => share * frames + 3;
  const moved = Math.abs(Math.log(expected(glitchShare) / expected(candidate.glitchShare))) > Math.LN2;
  return moved ? { ...candidate, glitchShare } : candidate;
}

/** A variance so far below zero that it has no effect has no gradient either, and must be lifted to come back. */
function withLiveNoise(candidate: Candidate, window: number): Candidate {
  const { instrument, family, givenNoise } = candidate;
  const variance = leastVariance(instrument, window, scalesOf(landscapeOf(candidate), family.range).step);
  const sunk = givenNoise === undefined && instrument.variance < variance - 0.2 * Math.abs(variance);
  return sunk ? { ...candidate, instrument: { ...instrument, variance } } : candidate;
}

export async function fitFrom(problem: Problem, start: Candidate, strengths?: number[]): Promise<Fit> {
  let candidate = start;
  let work = 0;
  // The height of the latest peak that was reached.
  let peak: number | undefined;
  for (let round = 1; ; round++) {
    const stage = stageFor(problem, candidate);
    const summit = await climb(problem, stage, strengths);
    const visited = visitedRange(stage, summit.evaluation);
    const range = problem.ring ? WHOLE_RANGE : wantedRange(visited, problem.dwelt, summit.candidate);
    candidate = summit.candidate;
    // The last rounds leave the range and the glitches alone, in case they go back and forth.
    if (round <= MOST_ROUNDS - 4) candidate = withGlitches(overRange(candidate, range), summit.evaluation);
    if (peak === undefined) candidate = withLiveNoise(candidate, stage.window);
    const level = peak !== undefined && Math.abs(summit.logLikelihood - peak) < SAME_HEIGHT;
    if (summit.converged) peak = summit.logLikelihood;
    strengths = summit.strengths;
    work += summit.passes * workOfPass(stage, summit.evaluation);
    const suited = candidate === summit.candidate && staleness(problem, stage, candidate) <= 1;
    const settled = suited || level || problem.tolerance !== undefined;
    const spent = round === MOST_ROUNDS || work >= MOST_WORK || outrunsFrames(stage, summit.candidate);
    if ((settled && summit.converged) || spent) {
      return { ...summit, stage, visited };
    }
  }
}
