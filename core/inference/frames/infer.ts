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
import { LADDER } from './instrument/ladder.ts';
import { fittedNoise, givenNoise } from './instrument/parts.ts';
import { fitFrames } from './recording.ts';
import { scaledWalls, spanOf, WHOLE_RANGE, type Scaling } from './scaling.ts';
import type { Frames } from './score.ts';
import { selectModel } from './selection.ts';
import { checkSettings, formulaOf, givenWalls, type InferenceSettings } from './settings.ts';
import type { Inference } from './types.ts';

export interface InferenceHost {
  report?(stage: string, done: number, total: number): void;
  /** Runs `runInferenceTask` elsewhere, such as in a pool of threads. The result is the same without it. */
  run?: RunTask;
}

/** A pilot sample has at least so many frames, and lasts for so many diffusion times across the whole range. */
const PILOT = { frames: 40_000, sweeps: 50 };
/** Each rung on the pilot and on the whole, the reading and the checks. */
const STAGES = 2 * (LADDER.length + 1) + 2;

function requireOverlap(walls: Walls, scaling: Scaling): void {
  const ends = scaledWalls(walls, scaling);
  const [low, high] = WHOLE_RANGE;
  const apart = Math.max(...ends) < low || Math.min(...ends) > high;
  if (!apart && ends.every((end) => Math.abs(end) < 5)) return;
  const span = WHOLE_RANGE.map((end) => plainNumber(unscaled(scaling, end), 4)).join(' to ');
  const problem = `The walls, ${walls.map((wall) => plainNumber(wall)).join(' and ')}, are far from the trace, which spans ${span}.`;
  throw new InputError(problem, 'from', { action: 'Move them into that range' });
}

export async function inferTrace(
  trace: Trace,
  settings: InferenceSettings,
  host: InferenceHost = {},
): Promise<Inference> {
  checkSettings(trace, settings);
  const { noise = 'fit', response = 'fit', exposure = 0 } = settings;
  const { frameTime } = trace;
  const formula = formulaOf(trace, settings);
  const walls = givenWalls(settings);
  const { scaling, dwelt } = spanOf(trace, walls && (walls[0] + walls[1]) / 2);
  if (walls) requireOverlap(walls, scaling);
  let done = 0;
  const report = (stage: string): void => host.report?.(stage, Math.min(done++, STAGES - 1), STAGES);

  report('Reading the trace');
  const domain = scaledDomain(scaling.ring);
  const pieces = piecesOf(trace, scaling);
  const run: RunTask = host.run?.bind(host) ?? (async (task) => runInferenceTask(task));
  const whole: Frames = { name: 'the trace', pieces, dwelt, segments: trace.starts.length, domain, exposure, run };
  const guess = firstGuess(pieces, domain);
  const pilot = { ...whole, pieces: pilotOf(pieces, Math.max(PILOT.frames, PILOT.sweeps / guess.step ** 2)) };
  const form = { smoothDiffusion: settings.diffusionShape === 'smooth', domain };
  let start = withBlocks(freeForm(form, WHOLE_RANGE, guess.landscape), {
    noise: noise === 'fit' ? fittedNoise(guess.noiseVariance, guess.step) : givenNoise(noise / scaling.scale),
  });
  if (formula) {
    const { candidate, total } = await fitFrames(pilot, start);
    const target = { landscape: landscapeOf(candidate), visited: total.visited, range: candidate.family.range };
    const { energy: _, diffusion: __, ...instrument } = candidate.blocks;
    start = withBlocks(startFormula(formula, target, { ...scaling, frameTime }, domain), instrument);
  }

  const inFrames = response === 'fit' ? response : response / frameTime;
  const selection = await selectModel({ whole, pilot, response: inFrames, report }, start);
  report('Checking the model');
  return conclude(trace, settings, fittedOf(selection, { settings, scaling, frameTime, formula }));
}
