/**
 * Fits the ladder of instrument models, and chooses among them by the Bayesian information criterion.
 * On a long trace the rungs are first fitted to a pilot sample, so that the whole needs only a few passes.
 */
import { sum } from '../numerics/index.ts';
import type { Candidate } from './candidate.ts';
import { fitFrom, type Fit } from './fit.ts';
import { MOST_TERMS } from './instrument.ts';
import { Cholesky } from './matrix.ts';
import { framesIn, leaveOut, type Piece } from './pieces.ts';
import { residualsOf, type Residuals } from './residuals.ts';
import { hasOwnNoise, withAnotherTerm, withLag, withLongerLag, withOwnColour } from './rungs.ts';
import type { Problem } from './stage.ts';

export interface Rung {
  name: string;
  fit: Fit;
  residuals: Residuals;
  bic: number;
}

export interface Ladder {
  rungs: Rung[];
  /** The one that the data favour, and the one that counts: the same, unless the response was given. */
  best: Rung;
  chosen: Rung;
  /** The chosen rung with less smoothing, where the data ask for finer structure than the noise leaves visible. */
  sharper?: Rung;
  /** The frames left out as glitches. */
  glitches: number[];
}

export interface LadderPlan {
  whole: Problem;
  pilot: Piece[];
  /** In frames. */
  response: number | 'fit';
  report(stage: string, done: number, total: number): void;
}

/** A rung's fit to the pilot sample. */
interface Trial {
  name: string;
  fit: Fit;
  /** The rung that it hardly differs from, if there is one, and how to start from that. */
  like?: { below: Trial; extend(candidate: Candidate): Candidate };
}

/** Two fits to the pilot differ if their ln L is this far apart. */
const CLEAR_GAIN = 8;
/** A term must also gain this much in 2 ln L for each frame, as that could come from the grid. */
const LEAST_GAIN = 2e-5;
/** Noise that is coloured by itself often fits as well as a lag, which is the commoner cause. It must be this much better. */
const LAG_PREFERENCE = 4;
/** A rung whose criterion is this far behind on the pilot cannot win, and is fitted only to 1% of its handicap. */
const HOPELESS = 60;
/** A longer run of unexpected frames is a jump or an excursion, not a glitch. */
const LONGEST_GLITCH = 3;
const SHARPER = 1.3;
/** Progress counts the pilot's rungs, those of the whole, and the checks at the end. */
export const PROGRESS_STEPS = 2 * (MOST_TERMS + 3) + 1;

function isolated(frames: number[]): number[] {
  const all = new Set(frames);
  const runFrom = (frame: number, way: number): number => {
    let length = 0;
    while (length <= LONGEST_GLITCH && all.has(frame + way * (length + 1))) length++;
    return length;
  };
  return frames.filter((frame) => runFrom(frame, -1) + runFrom(frame, 1) < LONGEST_GLITCH);
}

/** The landscape counts by its effective number of parameters, as in Akaike's criterion, since its prior holds it back. */
function criterion({ logLikelihood, evaluation, precision, candidate }: Fit): number {
  const { frames, information } = evaluation;
  const inverse = new Cholesky(precision);
  const effective = sum(candidate.parameters.map((_, i) => inverse.solve(information[i])[i]));
  const terms = candidate.givenTerms ? 0 : candidate.instrument.partials.length;
  return -2 * logLikelihood + 2 * effective + terms * (Math.log(frames) + LEAST_GAIN * frames);
}

async function pilotTrials(plan: LadderPlan, pilot: Problem, white: Trial): Promise<Trial[]> {
  const { response } = plan;
  const trials = [white];
  const above = async (name: string, below: Trial, extend: (candidate: Candidate) => Candidate): Promise<Trial> => {
    plan.report(`Trying ${name}`, trials.length, PROGRESS_STEPS);
    const fit = await fitFrom(pilot, extend(below.fit.candidate), below.fit.strengths);
    const alike = Math.abs(fit.logLikelihood - below.fit.logLikelihood) < CLEAR_GAIN;
    const trial = { name, fit, like: alike ? { below, extend } : undefined };
    trials.push(trial);
    return trial;
  };
  const lag = await above('lag', white, withAnotherTerm);
  if (!lag.like && lag.fit.converged) {
    const other = await fitFrom(pilot, withLongerLag(lag.fit.candidate), lag.fit.strengths);
    if (criterion(other) < criterion(lag.fit) - 2) lag.fit = other;
  }
  if (response !== 'fit' && response > 0) {
    await above('lag, as given', lag, (candidate) => withLag(candidate, Math.exp(-1 / response), true));
  }
  if (lag.fit.converged && (hasOwnNoise(white.fit.candidate) || hasOwnNoise(lag.fit.candidate))) {
    await above('coloured noise, no lag', lag, withOwnColour);
  }
  for (let terms = 2, below = lag; terms <= MOST_TERMS && below.fit.converged; terms++) {
    below = await above(`coloured noise, ${terms} terms`, below, withAnotherTerm);
  }
  return trials;
}

export async function climbLadder(plan: LadderPlan, start: Candidate): Promise<Ladder> {
  const { whole, response } = plan;
  const pilot = { ...whole, pieces: plan.pilot };
  const name = start.givenNoise === 0 ? 'no noise' : 'white noise';
  plan.report(`Trying ${name}`, 0, PROGRESS_STEPS);
  let white = await fitFrom(pilot, start);
  // A glitch would spoil the frames that remember it, and hold every term at zero.
  const glitches = isolated((await residualsOf(whole, white)).glitches);
  if (glitches.length) {
    leaveOut([...whole.pieces, ...plan.pilot], glitches);
    white = await fitFrom(pilot, white.candidate, white.strengths);
  }
  const trials = await pilotTrials(plan, pilot, { name, fit: white });
  const given = response === 'fit' ? -1 : trials.findIndex(({ fit }) => fit.candidate.givenTerms || response === 0);
  const leader = Math.min(...trials.map(({ fit }) => criterion(fit)));

  const rungs: Rung[] = [];
  for (const [index, trial] of trials.entries()) {
    plan.report(
      `Fitting the whole trace with ${trial.name}`,
      PROGRESS_STEPS - 1 - trials.length + index,
      PROGRESS_STEPS,
    );
    let { fit } = trial;
    if (plan.pilot !== whole.pieces) {
      const behind = criterion(fit) - leader;
      const tolerance =
        behind > HOPELESS && index !== given
          ? (behind * framesIn(whole.pieces)) / framesIn(plan.pilot) / 100
          : undefined;
      const from = trial.like ? rungs[trials.indexOf(trial.like.below)].fit : fit;
      fit = await fitFrom(
        { ...whole, tolerance },
        trial.like?.extend(from.candidate) ?? from.candidate,
        from.strengths,
      );
    }
    rungs.push({ name: trial.name, fit, residuals: await residualsOf(whole, fit), bic: criterion(fit) });
  }
  const merit = ({ bic, fit }: Rung): number => bic + (fit.candidate.instrument.lags ? 0 : LAG_PREFERENCE);
  const best = rungs.reduce((least, rung) => (merit(rung) < merit(least) ? rung : least));
  const chosen = rungs[given] ?? best;
  if (!chosen.fit.held) return { rungs, best, chosen, glitches };
  plan.report('Trying less smoothing', PROGRESS_STEPS - 1, PROGRESS_STEPS);
  const fit = await fitFrom({ ...whole, sharpness: SHARPER, tolerance: 1 }, chosen.fit.candidate, chosen.fit.strengths);
  return { rungs, best, chosen, sharper: { ...chosen, fit }, glitches };
}
