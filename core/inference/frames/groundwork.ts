/** What is settled before the ladder is climbed, and looked at again after: glitches, the instrument's effects, drift. */
import { sum } from '../../numerics/index.ts';
import { withBlocks } from '../fitting/blocks.ts';
import { criterionOf } from '../fitting/fit.ts';
import { byCurvature } from '../fitting/uncertainty.ts';
import { staysAt } from '../landscape/dwelling.ts';
import { landscapeOf, type Candidate } from '../landscape/landscape.ts';
import { mapVersions } from '../result/intervals.ts';
import { wellsOf } from '../result/wells.ts';
import { residualsOf } from './checks/residuals.ts';
import { framesIn, leaveOut } from './filter/pieces.ts';
import { driftBlock, testDrift, type DriftTest } from './instrument/drift.ts';
import { EFFECTS, type Effect } from './instrument/effects.ts';
import { withAnotherTerm } from './instrument/rungs.ts';
import { FINDING_LEVEL, LEVEL, MEMORY_LEVEL } from './levels.ts';
import { fitFrames, recordingOf, type FrameFit } from './recording.ts';
import { driftName, type Frames } from './score.ts';
import { hasInstrument, type InferenceSettings } from './settings.ts';

export interface Plan {
  whole: Frames;
  /** The same frames, or a sample of a long trace. */
  pilot: Frames;
  settings: InferenceSettings;
  /** In frames. */
  response: number | 'fit';
  /** Starts the next stage of the progress. */
  report(stage: string): void;
}

export interface Groundwork {
  /** Of the bottom rung, to the pilot. */
  fit: FrameFit;
  /** The frames left out as glitches. */
  glitches: number[];
  drift?: DriftTest;
  /** What the trace shows, and the settings rule out. */
  ruledOut: ('drift' | Effect['name'])[];
}

/** A longer run of unexpected frames is a jump or an excursion, not a glitch. */
const LONGEST_GLITCH = 3;

/** A model that is right, and starts from one nearby, has converged after so many passes. A wrong one can take a hundred. */
export const FIRST_LOOK = { passes: 8 };
const SECOND_LOOK = { passes: 2 * FIRST_LOOK.passes };

function isolated(frames: number[]): number[] {
  const all = new Set(frames);
  const runFrom = (frame: number, way: number): number => {
    let length = 0;
    while (length <= LONGEST_GLITCH && all.has(frame + way * (length + 1))) length++;
    return length;
  };
  return frames.filter((frame) => runFrom(frame, -1) + runFrom(frame, 1) < LONGEST_GLITCH);
}

/** Whether the settings ask for an effect or rule it out; undefined where the data choose. */
function asked({ name }: Effect, settings: InferenceSettings): boolean | undefined {
  if (name === 'uneven noise' && settings.noiseShape) return settings.noiseShape === 'smooth';
  return hasInstrument(settings) ? undefined : false;
}

/** A candidate with another's drift. A sample of the trace cannot fix that, so it is `held` while the pilot is fitted. */
export function withDrift({ whole }: Plan, candidate: Candidate, other: Candidate, held: boolean): Candidate {
  const drift = other.blocks[driftName(whole)];
  return drift ? withBlocks(candidate, { [driftName(whole)]: { ...drift, held } }) : candidate;
}

function withEffect({ domain }: Frames, { name, block }: Effect, { candidate, total }: FrameFit): Candidate {
  return withBlocks(candidate, { [name]: block(candidate, total.visited, domain) });
}

/** The fit with an effect, if the residuals hint at it and it beats both the fit without and its rival. */
async function tryEffect({ pilot }: Plan, effect: Effect, fit: FrameFit): Promise<FrameFit | undefined> {
  if ((await residualsOf(pilot, fit)).tests[effect.hint] > LEVEL) return undefined;
  const tried = await fitFrames(pilot, withEffect(pilot, effect, fit), SECOND_LOOK);
  const beats = (other: FrameFit): boolean => criterionOf(tried) < criterionOf(other);
  if (!beats(fit)) return undefined;
  const rival = effect.rival && (await fitFrames(pilot, effect.rival(fit.candidate, pilot.domain), SECOND_LOOK));
  return !rival || beats(rival) ? tried : undefined;
}

/**
 * The fit with effects added, unless its large residuals still come in bursts. Noise has no such memory, so the effects
 * then only stand in for a molecule whose speed changes, and would hide that.
 */
async function unlessBursting({ pilot, settings }: Plan, before: FrameFit, after: FrameFit): Promise<FrameFit> {
  const isAdded = ({ name }: Effect): boolean => name in after.candidate.blocks && !(name in before.candidate.blocks);
  if (!EFFECTS.some(isAdded) || settings.noiseShape === 'smooth') return after;
  return (await residualsOf(pilot, after)).tests.bursts < MEMORY_LEVEL ? before : after;
}

/** The fit with each effect that the data choose added, and each that they do not taken away. */
export async function reviewEffects(plan: Plan, start: FrameFit): Promise<FrameFit> {
  let fit = start;
  for (const effect of EFFECTS.filter((one) => asked(one, plan.settings) === undefined)) {
    const { [effect.name]: own, ...others } = fit.candidate.blocks;
    if (!own) fit = (await tryEffect(plan, effect, fit)) ?? fit;
    else {
      const without = await fitFrames(plan.pilot, { ...fit.candidate, blocks: others }, FIRST_LOOK);
      if (criterionOf(without) <= criterionOf(fit)) fit = without;
    }
  }
  return unlessBursting(plan, start, fit);
}

export function wellsIn(fit: FrameFit, { period }: Frames['domain']): number[] {
  return wellsOf(mapVersions([byCurvature(fit)], landscapeOf)[0], { visited: fit.total.visited, period });
}

/** The lifetime of the well that x is in, on average; Infinity where there is only one. */
function dwellOf(fit: FrameFit, domain: Frames['domain']): number {
  const stays = staysAt(landscapeOf(fit.candidate), wellsIn(fit, domain), fit.total.visited, domain.period);
  return sum(stays.map(({ population, lifetime }) => population * lifetime));
}

/** The drift that the whole trace shows. It is fitted too, unless it is not found or not wanted. */
async function findDrift(plan: Plan, bottom: FrameFit): Promise<{ test: DriftTest; fit?: FrameFit }> {
  const { whole, pilot, settings } = plan;
  const frames = framesIn(whole.pieces);
  // Coloured noise that is taken for motion would make the dwells seem short, so a lag is allowed for.
  const lagging = hasInstrument(settings) && (await fitFrames(pilot, withAnotherTerm(bottom.candidate), FIRST_LOOK));
  const level = lagging && criterionOf(lagging) < criterionOf(bottom) ? lagging : bottom;
  const { shifts } = await recordingOf(whole).stageFor(level.candidate).score(level.candidate);
  const test = testDrift(shifts, frames, dwellOf(level, whole.domain));
  if (!(settings.drift ?? test.pValue < FINDING_LEVEL) || !(test.variance > 0)) return { test };
  const fitWith = (own: DriftTest, { candidate }: FrameFit): Promise<FrameFit> => {
    const block = driftBlock(own, frames, candidate.blocks[driftName(whole)]?.values);
    return fitFrames(whole, withBlocks(candidate, { [driftName(whole)]: block }), { tolerance: 1 });
  };
  const fit = await fitWith(test, level);
  // A large drift smears the wells together, and the dwells show only once it is out.
  const finer = testDrift(shifts, frames, dwellOf(fit, whole.domain));
  return finer.terms > 2 * test.terms ? { test: finer, fit: await fitWith(finer, fit) } : { test, fit };
}

export async function layGroundwork(plan: Plan, firstLook: FrameFit): Promise<Groundwork> {
  const { whole, pilot, settings, report } = plan;
  const ruledOut: Groundwork['ruledOut'] = [];
  report('Looking at the noise');
  let fit = firstLook;
  for (const effect of EFFECTS) {
    const wanted = asked(effect, settings);
    if (wanted) fit = await fitFrames(pilot, withEffect(pilot, effect, fit));
    const found = wanted || !hasInstrument(settings) ? undefined : await tryEffect(plan, effect, fit);
    if (found && wanted === false) ruledOut.push(effect.name);
    else fit = found ?? fit;
  }
  fit = await fitFrames(pilot, (await unlessBursting(plan, firstLook, fit)).candidate);
  // The later effect may explain what the earlier one was taken in for.
  if (EFFECTS.every(({ name }) => name in fit.candidate.blocks)) fit = await reviewEffects(plan, fit);
  // A glitch would spoil the frames that remember it, and hold every term at zero.
  const glitches = isolated((await residualsOf(whole, fit)).glitches);
  if (glitches.length) {
    leaveOut([...whole.pieces, ...pilot.pieces], glitches);
    fit = await fitFrames(pilot, fit.candidate);
  }
  if (!hasInstrument(settings) && !settings.drift) return { fit, glitches, ruledOut };

  report('Looking for drift');
  const { test, fit: drifting } = await findDrift(plan, fit);
  if (!drifting) return { fit, glitches, ruledOut: test.pValue < FINDING_LEVEL ? [...ruledOut, 'drift'] : ruledOut };
  fit = await fitFrames(pilot, withDrift(plan, fit.candidate, drifting.candidate, true));
  return { fit, glitches, drift: test, ruledOut };
}
