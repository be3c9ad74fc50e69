/** What stays fixed while a fit climbs, so that the likelihood is smooth: the grid, the window and the background. */
import { dot } from '../numerics/index.ts';
import { landscapeOf, type Candidate } from './candidate.ts';
import { gridFor, scalesOf, spacingFor, stepAt, type Grid } from './grid.ts';
import { gainOf, noiseLevel, whitenedVariance, windowOf } from './instrument.ts';
import { boltzmannWeights, type Range } from './landscape.ts';
import type { Piece } from './pieces.ts';
import { weakestSmoothing } from './smoothing.ts';
import type { Background, FilterModel } from './tables.ts';
import type { RunTask } from './task.ts';
import { walkOn } from './walk.ts';

/** The frames to be fitted, and how. */
export interface Problem {
  pieces: Piece[];
  /** Where the whole trace dwells, of which the pieces may hold only a part. */
  dwelt: Range;
  segments: number;
  ring: boolean;
  exposure: number;
  run: RunTask;
  /** For a rough fit: the gain in 2 ln L that is not worth another pass. */
  tolerance?: number;
  /** Above 1, U may have structure that much finer than the noise leaves visible. */
  sharpness?: number;
  /** 2 halves the grid's spacing, to show that it does not matter. */
  fineness?: number;
}

export interface Stage {
  grid: Grid;
  window: number;
  background: Background;
  weakestSmoothing: number;
  /** The candidate that it was made for. */
  candidate: Candidate;
}

/** A segment may start anywhere, with at least this chance at each node. */
const LEAST_START = 1e-8;

function noiseOf({ instrument }: Candidate): number {
  return Math.sqrt(Math.max(0, whitenedVariance(instrument)));
}

function filterPositions({ x, stride }: Grid): number[] {
  return x.filter((_, i) => i % stride === 0);
}

/** The equilibrium chance of each of the filter's nodes. */
function equilibrium(grid: Grid, candidate: Candidate): number[] {
  const landscape = landscapeOf(candidate);
  const level = (x: number): number => landscape.energy(x) - Math.log(stepAt(landscape, candidate.family.range, x));
  return boltzmannWeights(filterPositions(grid).map(level));
}

export function stageFor(problem: Problem, candidate: Candidate): Stage {
  const { family, instrument, glitchShare } = candidate;
  const grid = gridFor(landscapeOf(candidate), family.range, problem.ring, noiseOf(candidate), problem.fineness);
  const start = equilibrium(grid, candidate).map((chance) => Math.max(chance, LEAST_START));
  const background = { start, glitchShare, glitchDensity: gainOf(instrument) };
  const weakest = weakestSmoothing(family, noiseLevel(instrument) / (problem.sharpness ?? 1));
  return { grid, window: windowOf(instrument, problem.exposure), background, weakestSmoothing: weakest, candidate };
}

export function filterModelOf({ grid, window, background }: Stage, candidate: Candidate): FilterModel {
  const walk = walkOn(grid, landscapeOf(candidate), candidate.family.range);
  return { grid, walk, window, instrument: candidate.instrument, background };
}

/** How far a candidate has moved from the one that a stage suits. Up to 1 it makes no difference. */
export function staleness(problem: Problem, stage: Stage, candidate: Candidate): number {
  const { range } = candidate.family;
  const then = landscapeOf(stage.candidate);
  const now = landscapeOf(candidate);
  const logRatio = (a: number, b: number): number => Math.abs(Math.log(a / b));
  const weights = equilibrium(stage.grid, candidate);
  const steps = filterPositions(stage.grid).map((x) => logRatio(stepAt(now, range, x), stepAt(then, range, x)));
  const scalesThen = scalesOf(then, range);
  const scalesNow = scalesOf(now, range);
  const startsMoved = weights.reduce((sum, weight, i) => sum + (weight - stage.background.start[i]) ** 2 / 2, 0);
  return Math.max(
    dot(weights, steps) / 0.04,
    logRatio(spacingFor(scalesNow, noiseOf(candidate)), spacingFor(scalesThen, noiseOf(stage.candidate))) / 0.15,
    logRatio(scalesNow.relaxation + 0.05, scalesThen.relaxation + 0.05) / 0.3,
    Math.abs(windowOf(candidate.instrument, problem.exposure) - stage.window) / 0.2,
    logRatio(gainOf(candidate.instrument), stage.background.glitchDensity),
    Math.sqrt((problem.segments - 1) * startsMoved) / 0.3,
  );
}
