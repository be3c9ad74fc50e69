/** The true landscape and durations from a noisy trace: the likelihood of every frame, with the instrument in the model. */
import type { Trace } from '../data/index.ts';
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { buildModel, withValues } from '../model/index.ts';
import { landscapeOf, type Candidate } from './candidate.ts';
import { scaledWalls, wallsOf, type Walls } from './estimates.ts';
import { firstGuess } from './first-guess.ts';
import { fitFrom } from './fit.ts';
import { startFormula } from './formula-start.ts';
import { freeForm } from './free-form.ts';
import { climbLadder, PROGRESS_STEPS } from './ladder.ts';
import { piecesOf, pilotOf } from './pieces.ts';
import { proposedWalls } from './profile.ts';
import { resultOf } from './result.ts';
import { spanOf, unscaled, WHOLE_RANGE, type Scaling } from './scaling.ts';
import { checkSettings, formulaRequest, type FormulaRequest } from './settings.ts';
import type { Problem } from './stage.ts';
import { runInferenceTask, type RunTask } from './task.ts';
import type { Inference, InferenceSettings } from './types.ts';

export interface InferenceHost {
  report?(stage: string, done: number, total: number): void;
  /** Runs `runInferenceTask` elsewhere, such as in a pool of threads. The result is the same without it. */
  run?: RunTask;
}

const PILOT_FRAMES = 40_000;
/** A pilot sample must last for this many diffusion times across the whole range. */
const PILOT_SWEEPS = 50;
const FIRST_GLITCH_SHARE = 1e-6;

function requireOverlap(walls: Walls, scaling: Scaling): void {
  const ends = scaledWalls(walls, scaling);
  const [low, high] = WHOLE_RANGE;
  const apart = Math.max(...ends) < low || Math.min(...ends) > high;
  if (!apart && ends.every((end) => Math.abs(end) < 5)) return;
  const span = WHOLE_RANGE.map((end) => plainNumber(unscaled(scaling, end), 4)).join(' to ');
  const problem = `The walls, ${walls.map((wall) => plainNumber(wall)).join(' and ')}, are far from the trace, which spans ${span}.`;
  throw new InputError(problem, 'from', { action: 'Move them into that range' });
}

/** Refuses a formula that lacks a value before any fitting. The free parameters are given arbitrary ones. */
function requireComplete({ spec, free }: FormulaRequest): void {
  const trial = Object.fromEntries(free.map((name, i) => [name, 1 + i / Math.PI]));
  try {
    buildModel(withValues(spec, { ...trial, ...spec.parameters }));
  } catch (error) {
    if (!free.length || !(error instanceof InputError) || error.cure) throw error;
  }
}

export async function inferTrace(
  trace: Trace,
  settings: InferenceSettings,
  host: InferenceHost = {},
): Promise<Inference> {
  checkSettings(trace, settings);
  const { from, to, noise = 'fit', response = 'fit', exposure = 0 } = settings;
  const { frameTime } = trace;
  const formula = formulaRequest(trace, settings);
  if (formula) requireComplete(formula);
  const given: Walls | undefined = from === undefined || to === undefined ? undefined : [from, to];
  const { scaling, dwelt } = spanOf(trace, given && (given[0] + given[1]) / 2);
  if (given) requireOverlap(given, scaling);
  const report = host.report?.bind(host) ?? (() => undefined);

  report('Reading the trace', 0, PROGRESS_STEPS);
  const pieces = piecesOf(trace, scaling);
  const whole: Problem = {
    pieces,
    dwelt,
    segments: trace.starts.length,
    ring: scaling.ring,
    exposure,
    run: host.run?.bind(host) ?? (async (task) => runInferenceTask(task)),
  };
  const guess = firstGuess(pieces, scaling.ring);
  const pilot = pilotOf(pieces, Math.max(PILOT_FRAMES, PILOT_SWEEPS / guess.step ** 2));
  const givenNoise = noise === 'fit' ? undefined : (noise / scaling.scale) ** 2;
  const shape = { smoothDiffusion: settings.diffusionShape === 'smooth', periodic: scaling.ring };
  let start: Candidate = {
    ...freeForm(shape, WHOLE_RANGE, guess.landscape),
    instrument: { partials: [], variance: givenNoise ?? guess.noiseVariance, lags: true },
    givenNoise,
    givenTerms: false,
    varianceUnit: 0.3 * guess.step ** 2,
    glitchShare: FIRST_GLITCH_SHARE,
  };
  if (formula) {
    const { candidate, visited } = await fitFrom({ ...whole, pieces: pilot }, start);
    const target = { landscape: landscapeOf(candidate), visited, range: candidate.family.range };
    start = { ...candidate, ...startFormula(formula, target, scaling, frameTime) };
  }

  const inFrames = response === 'fit' ? response : response / frameTime;
  const ladder = await climbLadder({ whole, pilot, response: inFrames, report }, start);
  report('Checking the model', PROGRESS_STEPS - 1, PROGRESS_STEPS);
  const { fit } = ladder.chosen;
  const walls = wallsOf(fit.candidate, { scaling, formula, walls: given ?? proposedWalls(fit, scaling) });
  return resultOf(trace, settings, ladder, { scaling, frameTime, walls, formula });
}
