/**
 * Fits the ladder of instrument models, and chooses among them by their criterion.
 * On a long trace the rungs are first fitted to a pilot sample, so that the whole needs only a few passes.
 */
import { criterionOf } from '../fitting/fit.ts';
import type { Candidate } from '../landscape/landscape.ts';
import { residualsOf, type Residuals } from './checks/residuals.ts';
import { framesIn, leaveOut } from './filter/pieces.ts';
import { AS_GIVEN, BOTTOM, LADDER, type Step } from './instrument/ladder.ts';
import { fitFrames, type FrameFit } from './recording.ts';
import type { Frames } from './score.ts';

export interface Rung {
  name: string;
  fit: FrameFit;
  residuals: Residuals;
  criterion: number;
}

export interface Selection {
  rungs: Rung[];
  /** The one that the data favour, and the one that counts: the same, unless the response was given. */
  best: Rung;
  chosen: Rung;
  /** The chosen rung with less smoothing, where the data ask for finer structure than the noise leaves visible. */
  sharper?: FrameFit;
  /** The frames left out as glitches. */
  glitches: number[];
}

export interface Plan {
  whole: Frames;
  pilot: Frames;
  /** In frames. */
  response: number | 'fit';
  /** Starts the next stage of the progress. */
  report(stage: string): void;
}

/** A rung's fit to the pilot sample. */
interface Trial {
  name: string;
  fit: FrameFit;
  step?: Step;
  /** Whether it hardly differs from the rung below. */
  alike?: boolean;
}

/** In ln L, four standard errors: two fits to the pilot then differ. */
const CLEAR_GAIN = 8;
/** A rung whose criterion is this far behind on the pilot cannot win, and is fitted only to 1% of its handicap. */
const HOPELESS = 60;
/** A longer run of unexpected frames is a jump or an excursion, not a glitch. */
const LONGEST_GLITCH = 3;
/** Its sixth power makes the smoothing five times weaker. */
const SHARPER = 1.3;

function isolated(frames: number[]): number[] {
  const all = new Set(frames);
  const runFrom = (frame: number, way: number): number => {
    let length = 0;
    while (length <= LONGEST_GLITCH && all.has(frame + way * (length + 1))) length++;
    return length;
  };
  return frames.filter((frame) => runFrom(frame, -1) + runFrom(frame, 1) < LONGEST_GLITCH);
}

async function pilotTrials({ pilot, report }: Plan, bottom: FrameFit, response: number): Promise<Trial[]> {
  const trials: Trial[] = [{ name: BOTTOM, fit: bottom }];
  for (const step of LADDER) {
    const below = trials.find(({ name }) => name === step.below)?.fit;
    const all = trials.map(({ fit }) => fit);
    if (!below || !(step.applies?.(below, all, response) ?? below.converged)) continue;
    report(`Trying ${step.name}`);
    let fit = await fitFrames(pilot, step.start(below.candidate, response));
    const alike = Math.abs(fit.logLikelihood - below.logLikelihood) < CLEAR_GAIN;
    if (step.again && fit.converged && !alike) {
      const other = await fitFrames(pilot, step.again(fit.candidate));
      if (criterionOf(other) < criterionOf(fit) - 2) fit = other;
    }
    trials.push({ name: step.name, fit, step, alike });
  }
  return trials;
}

export async function selectModel(plan: Plan, start: Candidate): Promise<Selection> {
  const { whole, pilot, report } = plan;
  const response = plan.response === 'fit' ? 0 : plan.response;
  report(`Trying ${BOTTOM}`);
  let bottom = await fitFrames(pilot, start);
  // A glitch would spoil the frames that remember it, and hold every term at zero.
  const glitches = isolated((await residualsOf(whole, bottom)).glitches);
  if (glitches.length) {
    leaveOut([...whole.pieces, ...pilot.pieces], glitches);
    bottom = await fitFrames(pilot, bottom.candidate);
  }
  const trials = await pilotTrials(plan, bottom, response);
  const given = plan.response === 'fit' ? undefined : response ? AS_GIVEN : BOTTOM;
  const leader = Math.min(...trials.map(({ fit }) => criterionOf(fit)));

  const rungs: Rung[] = [];
  const named = (name: string | undefined): Rung | undefined => rungs.find((rung) => rung.name === name);
  for (const { name, step, alike, fit: first } of trials) {
    report(`Fitting the whole trace with ${name}`);
    const behind = criterionOf(first) - leader;
    const handicap = (behind * framesIn(whole.pieces)) / framesIn(pilot.pieces);
    const tolerance = behind > HOPELESS && name !== given ? handicap / 100 : undefined;
    const below = alike && named(step?.below);
    const from = step && below ? step.start(below.fit.candidate, response) : first.candidate;
    const fit = pilot.pieces === whole.pieces ? first : await fitFrames(whole, from, { tolerance });
    rungs.push({ name, fit, residuals: await residualsOf(whole, fit), criterion: criterionOf(fit) });
  }
  const merits = rungs.map(({ criterion }, i) => criterion + (trials[i].step?.handicap ?? 0));
  const best = rungs[merits.indexOf(Math.min(...merits))] ?? rungs[0];
  const chosen = named(given) ?? best;
  if (!chosen.fit.held) return { rungs, best, chosen, glitches };
  report('Trying less smoothing');
  const sharper = await fitFrames(whole, chosen.fit.candidate, { sharpness: SHARPER, tolerance: 1 });
  return { rungs, best, chosen, sharper, glitches };
}
