/** The true landscape and durations from a noisy trace: the likelihood of every frame, with the instrument in the model. */
import type { Trace } from '../../data/index.ts';
import { InputError } from '../../errors.ts';
import { plainNumber } from '../../format.ts';
import { withBlocks } from '../fitting/blocks.ts';
import { scaledDomain } from '../landscape/domain.ts';
import { startFormula } from '../landscape/formula-start.ts';
import { freeForm } from '../landscape/free-form.ts';
import { landscapeOf, type Walls } from '../landscape/landscape.ts';
import { unscaled } from '../landscape/units.ts';
import { piecesOf, pilotOf } from './filter/pieces.ts';
import { runInferenceTask, type RunTask } from './filter/task.ts';
import { conclude } from './findings/conclude.ts';
import { fittedOf } from './findings/fitted.ts';
import { firstGuess } from './first-guess.ts';
import { FIRST_LOOK, layGroundwork, wellsIn, type Plan } from './groundwork.ts';
import { LADDER } from './instrument/ladder.ts';
import { fittedNoise, givenNoise } from './instrument/parts.ts';
import { corrected } from './preparing/corrections.ts';
import { exposureAfter, linesWithoutJumps, prepare, type Preparation } from './preparing/prepare.ts';
import { fitFrames, type FrameFit } from './recording.ts';
import { scaledWalls, spanOf, WHOLE_RANGE, type Scaling } from './scaling.ts';
import type { Frames } from './score.ts';
import { selectModel } from './selection.ts';
import { checkSettings, formulaOf, givenWalls, requireFrames, type InferenceSettings } from './settings.ts';
import type { Inference } from './types.ts';

export interface InferenceHost {
  report?(stage: string, done: number, total: number): void;
  /** Runs `runInferenceTask` elsewhere, such as in a pool of threads. The result is the same without it. */
  run?: RunTask;
}

/** A pilot sample has at least so many frames, and lasts for so many diffusion times across the whole range. */
const PILOT = { frames: 40_000, sweeps: 50 };
/** Each rung on the pilot and on the whole, the reading, the noise, the drift and the checks. */
const STAGES = 2 * (LADDER.length + 1) + 4;

function requireOverlap(walls: Walls, scaling: Scaling): void {
  const ends = scaledWalls(walls, scaling);
  const [low, high] = WHOLE_RANGE;
  const apart = Math.max(...ends) < low || Math.min(...ends) > high;
  if (!apart && ends.every((end) => Math.abs(end) < 5)) return;
  const span = WHOLE_RANGE.map((end) => plainNumber(unscaled(scaling, end), 4)).join(' to ');
  const problem = `The walls, ${walls.map((wall) => plainNumber(wall)).join(' and ')}, are far from the trace, which spans ${span}.`;
  throw new InputError(problem, 'from', { action: 'Move them into that range' });
}

interface Opening {
  preparation: Preparation;
  scaling: Scaling;
  /** Of the frames that are fitted. */
  frameTime: number;
  whole: Frames;
  pilot: Frames;
  /** A few passes with a free-form landscape and white noise. */
  fit: FrameFit;
}

async function opening(
  recorded: Trace,
  settings: InferenceSettings,
  preparation: Preparation,
  run: RunTask,
): Promise<Opening> {
  const { noise = 'fit' } = settings;
  const trace = corrected(recorded, preparation);
  requireFrames(trace, preparation.stride);
  const walls = givenWalls(settings);
  const { scaling, dwelt } = spanOf(trace, walls && (walls[0] + walls[1]) / 2);
  if (walls) requireOverlap(walls, scaling);
  const domain = scaledDomain(scaling.ring);
  const pieces = piecesOf(trace, scaling);
  const exposure = exposureAfter(preparation, settings.exposure);
  const whole: Frames = { name: 'the trace', pieces, dwelt, segments: trace.starts.length, domain, exposure, run };
  const guess = firstGuess(pieces, domain);
  const pilot = { ...whole, pieces: pilotOf(pieces, Math.max(PILOT.frames, PILOT.sweeps / guess.step ** 2)) };
  const form = { smoothDiffusion: settings.diffusionShape === 'smooth', domain };
  const start = withBlocks(freeForm(form, WHOLE_RANGE, guess.landscape), {
    noise: noise === 'fit' ? fittedNoise(guess.noiseVariance, guess.step) : givenNoise(noise / scaling.scale),
  });
  const fit = await fitFrames(pilot, start, FIRST_LOOK);
  return { preparation, scaling, frameTime: trace.frameTime, whole, pilot, fit };
}

/** The first fit shows the hum more clearly. Where there is any, the trace is opened again without it. */
async function quietOpening(recorded: Trace, settings: InferenceSettings, run: RunTask): Promise<Opening> {
  const first = await opening(recorded, settings, prepare(recorded, settings), run);
  const { preparation, scaling, whole, fit } = first;
  const follower = { scaling, filter: fit.total.scores[0].filterFor(fit.candidate) };
  const lines = linesWithoutJumps(recorded, settings, preparation, follower, wellsIn(fit, whole.domain));
  const isSame = lines === preparation.lines || lines.length + preparation.lines.length === 0;
  return isSame ? first : opening(recorded, settings, { ...preparation, lines }, run);
}

export async function inferTrace(
  recorded: Trace,
  settings: InferenceSettings,
  host: InferenceHost = {},
): Promise<Inference> {
  checkSettings(recorded, settings);
  const { response = 'fit' } = settings;
  const formula = formulaOf(recorded, settings);
  const run: RunTask = host.run?.bind(host) ?? (async (task) => runInferenceTask(task));
  let done = 0;
  const report = (stage: string): void => host.report?.(stage, Math.min(done++, STAGES - 1), STAGES);

  report('Reading the trace');
  const opened = await quietOpening(recorded, settings, run);
  const { scaling, frameTime, whole, pilot } = opened;
  const plan: Plan = { whole, pilot, settings, response: response === 'fit' ? response : response / frameTime, report };
  const groundwork = await layGroundwork(plan, opened.fit);
  if (formula) {
    const { candidate, total } = groundwork.fit;
    const target = { landscape: landscapeOf(candidate), visited: total.visited, range: candidate.family.range };
    const { energy: _, diffusion: __, ...instrument } = candidate.blocks;
    const matched = startFormula(formula, target, { ...scaling, frameTime }, whole.domain);
    groundwork.fit = await fitFrames(pilot, withBlocks(matched, instrument));
  }
  const selection = await selectModel(plan, groundwork);
  report('Checking the model');
  return conclude(recorded, settings, fittedOf(selection, { ...opened, settings, formula }));
}
