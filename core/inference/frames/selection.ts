/**
 * Fits the ladder of instrument models, and chooses among them by their criterion.
 * On a long trace the rungs are first fitted to a pilot sample, so that the whole needs only a few passes.
 */
import { criterionOf } from '../fitting/fit.ts';
import { residualsOf, type Residuals } from './checks/residuals.ts';
import { framesIn } from './filter/pieces.ts';
import { reviewEffects, withDrift, type Groundwork, type Plan } from './groundwork.ts';
import { EFFECTS } from './instrument/effects.ts';
import { AS_GIVEN, BOTTOM, LADDER, type Step } from './instrument/ladder.ts';
import { fitFrames, type FrameFit } from './recording.ts';
import { hasInstrument } from './settings.ts';

export interface Rung {
  name: string;
  fit: FrameFit;
  residuals: Residuals;
  criterion: number;
}

export interface Selection extends Omit<Groundwork, 'fit'> {
  rungs: Rung[];
  /** The one that the data favour, and the one that counts: the same, unless the response was given. */
  best: Rung;
  chosen: Rung;
  /** The chosen rung with less smoothing, where the data ask for finer structure than the noise leaves visible. */
  sharper?: FrameFit;
}

/** A rung's fit to the pilot sample. */
interface Trial {
  name: string;
  fit: FrameFit;
  criterion: number;
  step?: Step;
  /** Whether it hardly differs from the rung below. */
  alike?: boolean;
}

/** In ln L, four standard errors: two fits to the pilot then differ. */
const CLEAR_GAIN = 8;
/** A rung whose criterion is this far behind on the pilot cannot win, and is fitted only to 1% of its handicap. */
const HOPELESS = 60;
/** Its sixth power makes the smoothing five times weaker. */
const SHARPER = 1.3;

function judged(fit: FrameFit, step: Step | undefined, earlier: Trial[]): number {
  const below = earlier.find(({ name }) => name === step?.below);
  return below && step?.isIdle?.(fit) ? Math.max(criterionOf(fit), below.criterion) : criterionOf(fit);
}

async function pilotTrials({ pilot, report, settings }: Plan, bottom: FrameFit, response: number): Promise<Trial[]> {
  const trials: Trial[] = [{ name: BOTTOM, fit: bottom, criterion: criterionOf(bottom) }];
  for (const step of hasInstrument(settings) || response ? LADDER : []) {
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
    trials.push({ name: step.name, fit, criterion: judged(fit, step, trials), step, alike });
  }
  return trials;
}

/** An effect can pass for a rung, or a rung for an effect. So the effects are chosen again, on the leading rung. */
async function settledTrials(plan: Plan, bottom: FrameFit, response: number): Promise<Trial[]> {
  const trials = await pilotTrials(plan, bottom, response);
  const { fit: leader } = trials.reduce((best, trial) => (trial.criterion < best.criterion ? trial : best));
  const reviewed = await reviewEffects(plan, leader);
  if (reviewed === leader) return trials;
  const names: string[] = EFFECTS.map(({ name }) => name);
  const kept = Object.entries(bottom.candidate.blocks).filter(([name]) => !names.includes(name));
  const effects = Object.entries(reviewed.candidate.blocks).filter(([name]) => names.includes(name));
  const blocks = Object.fromEntries([...kept, ...effects]);
  return pilotTrials(plan, await fitFrames(plan.pilot, { ...bottom.candidate, blocks }), response);
}

export async function selectModel(plan: Plan, { fit: bottom, ...groundwork }: Groundwork): Promise<Selection> {
  const { whole, pilot, report } = plan;
  const response = plan.response === 'fit' ? 0 : plan.response;
  const trials = await settledTrials(plan, bottom, response);
  const given = plan.response === 'fit' ? undefined : response ? AS_GIVEN : BOTTOM;
  const leader = Math.min(...trials.map(({ criterion }) => criterion));

  const rungs: Rung[] = [];
  const named = (name: string | undefined): Rung | undefined => rungs.find((rung) => rung.name === name);
  for (const { name, step, alike, criterion, fit: first } of trials) {
    report(`Fitting the whole trace with ${name}`);
    const behind = criterion - leader;
    const handicap = (behind * framesIn(whole.pieces)) / framesIn(pilot.pieces);
    const tolerance = behind > HOPELESS && name !== given ? handicap / 100 : undefined;
    const below = alike && named(step?.below);
    const from = step && below ? step.start(below.fit.candidate, response) : first.candidate;
    const drifted = step?.below === BOTTOM ? from : (named(step?.below)?.fit.candidate ?? from);
    const isDone = pilot.pieces === whole.pieces && !groundwork.drift;
    const fit = isDone ? first : await fitFrames(whole, withDrift(plan, from, drifted, false), { tolerance });
    rungs.push({ name, fit, residuals: await residualsOf(whole, fit), criterion: judged(fit, step, rungs) });
  }
  const merits = rungs.map(({ criterion }, i) => criterion + (trials[i].step?.handicap ?? 0));
  const best = rungs[merits.indexOf(Math.min(...merits))] ?? rungs[0];
  const chosen = named(given) ?? best;
  if (!chosen.fit.held) return { rungs, best, chosen, ...groundwork };
  report('Trying less smoothing');
  const sharper = await fitFrames(whole, chosen.fit.candidate, { sharpness: SHARPER, tolerance: 1 });
  return { rungs, best, chosen, sharper, ...groundwork };
}
