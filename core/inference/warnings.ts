/** The caveats that belong with a result. */
import type { Trace } from '../data/index.ts';
import { counted, formatInterval, formatNumber, formatPercent } from '../format.ts';
import { landscapeOf } from './candidate.ts';
import type { Doubt } from './doubts.ts';
import { barrierBetween, scaledWalls, type Estimates, type Frame } from './estimates.ts';
import { noiseVariance } from './instrument.ts';
import type { Intervals } from './intervals.ts';
import type { Ladder, Rung } from './ladder.ts';
import { mainWells, roundedWalls } from './profile.ts';
import { faultsOf } from './residuals.ts';
import type { InferenceSettings } from './types.ts';
import type { Interval } from './uncertainty.ts';

export interface Findings {
  trace: Trace;
  settings: InferenceSettings;
  frame: Frame;
  ladder: Ladder;
  intervals: Intervals;
  doubts: Doubt[];
  crossings: number;
  glitches: number;
}

const FEW_CROSSINGS = 30;
/** In kT: a wall that stands higher than this on the far side of a well is pointed out. */
const UP_THE_SIDE = 0.5;
/** In frames. */
const DRIFT_LAG = 256;
const QUANTITIES = ['D', 'barrierHeight', 'mean'] as const;

function changes(before: Estimates, after: Estimates): string {
  const change = (key: 'D' | 'mean'): string =>
    `from ${formatNumber(before[key].value, 3)} to ${formatNumber(after[key].value, 3)}`;
  return `D ${change('D')} and the mean duration ${change('mean')}`;
}

function quoted(rungs: Rung[]): string {
  return rungs.map(({ name }) => `"${name}"`).join(' and ');
}

function aboutData({ trace, ladder, doubts, crossings, glitches }: Findings): string[] {
  const { restarts } = ladder.chosen.fit.evaluation;
  const open = doubts.map(({ cause, advice, everything }) => {
    const what = everything ? 'D, the barrier or the mean duration' : 'the barrier or the mean duration';
    return `The data cannot fix ${what}: ${cause}. No interval is given, and the values and bands are not to be relied on. ${advice}`;
  });
  // Frames that such a fit cannot follow are no glitches.
  if (doubts.some(({ everything }) => everything)) return open;
  return [
    ...open,
    !doubts.length && crossings < FEW_CROSSINGS
      ? `There are few crossings from wall to wall (${crossings}), so the barrier’s shape rests partly on the model, and its intervals are rough.`
      : '',
    glitches
      ? `${counted(glitches, 'frame')} (${formatPercent(glitches / trace.values.length)}) lay too far from the rest, and counted as glitches.`
      : '',
    restarts
      ? `In ${counted(restarts, 'place')} the signal jumps further than the model allows, or is lost. The fit starts afresh there.`
      : '',
  ];
}

function aboutFit({ ladder: { chosen, best }, settings }: Findings): string[] {
  const { fit, residuals } = chosen;
  if (!fit.converged) return ['The fit did not converge, so no interval is given.'];
  if (residuals.passes) return [];
  const constant = !settings.model && settings.diffusionShape !== 'smooth';
  const drifts =
    residuals.longestFault > residuals.lags[residuals.lags.length - 1] && residuals.longestFault >= DRIFT_LAG;
  const sentences = [
    'The model does not describe the whole trace, so its values are effective ones.',
    'The intervals allow for the scatter between the parts of the trace, but not for the error of the model.',
    best.residuals.passes ? `The data fit "${best.name}": let them choose the response.` : '',
    drifts ? 'The residuals are correlated at the longest lag tested, as with drift: compare shorter stretches.' : '',
    typeof settings.noise === 'number' ? 'Try fitting the noise.' : '',
    settings.model ? 'Try a free-form potential.' : '',
    constant && !drifts && faultsOf(residuals).includes('spread') ? 'Try a smooth D.' : '',
  ];
  return [sentences.filter(Boolean).join(' ')];
}

function aboutSmoothing({ ladder: { chosen, sharper }, intervals }: Findings): string[] {
  if (!sharper) return [];
  return [
    'The data ask for wells and barriers narrower than the noise resolves, as with discrete states. Only their rates are ' +
      'then fixed: higher barriers with a larger D fit as well. ' +
      `Less smoothing takes ${changes(intervals.of(chosen), intervals.of(sharper))}. ` +
      'The intervals span both fits, and are open on a side where a value keeps moving.',
  ];
}

function aboutLadder({ ladder: { chosen, rungs }, intervals }: Findings): string[] {
  const { instrument, givenTerms } = chosen.fit.candidate;
  const own = intervals.of(chosen);
  const warnings: string[] = [];
  if (instrument.partials.length && !givenTerms) {
    warnings.push(
      `The data choose ${quoted([chosen])} over ${quoted([rungs[0]])}, which takes ${changes(intervals.of(rungs[0]), own)}. ` +
        'A trace alone cannot tell a slow instrument from a fast hidden motion of the molecule: check the instrument’s known response.',
    );
  }
  if (intervals.rivals.length) {
    warnings.push(`The instrument model is not settled, so the intervals also span ${quoted(intervals.rivals)}.`);
  }
  const apart = (a: Interval, b: Interval): boolean => a.low > b.high || b.low > a.high;
  const differing = rungs.filter(
    (rung) => rung.residuals.passes && QUANTITIES.some((key) => apart(intervals.of(rung)[key], own[key])),
  );
  if (differing.length && chosen.residuals.passes) {
    warnings.push(
      `The residuals also pass with ${quoted(differing)}, whose values differ from these by more than the intervals. See the ladder.`,
    );
  }
  return warnings;
}

/** A variance of the noise that is clearly below zero. */
function aboutExposure({ ladder, intervals, settings, frame }: Findings): string[] {
  const { uncertainty, D } = intervals.of(ladder.chosen);
  const { value, high } = uncertainty.interval((_, { instrument }) => noiseVariance(instrument));
  const squaredStep = (2 * D.value * frame.frameTime) / frame.scaling.scale ** 2;
  if (2 * high - value > -0.01 * squaredStep || settings.exposure === 1) return [];
  return [
    'From frame to frame the trace is smoother than a diffusion. If each frame is an average, give the exposure.',
  ];
}

/** The barrier counts from the wall `from`, which need not lie in a well. */
function aboutWalls({ ladder: { chosen }, intervals, settings, frame, doubts }: Findings): string[] {
  const { scaling, walls } = frame;
  const wells = mainWells(chosen.fit, scaling.ring);
  if (settings.from === undefined && !settings.model) {
    return wells
      ? []
      : ['The landscape has no barrier, so the walls enclose the range where x spends 90% of its time.'];
  }
  if (!wells || scaling.ring || doubts.length) return [];
  const [from, to] = scaledWalls(walls, scaling);
  const [near, far] = from < to ? wells : wells.toReversed();
  const { energy } = landscapeOf(chosen.fit.candidate);
  const height = energy(from) - energy(near);
  if ((near - from) * (to - near) < 0 || height < UP_THE_SIDE) return [];
  const barrier = intervals.estimate(({ uncertainty }) => barrierBetween(uncertainty, () => [near, far]));
  const places = roundedWalls([near, far], scaling).map((wall) => formatNumber(wall, 15));
  return [
    `The first wall stands ${formatNumber(height, 2)} kT up the far side of a well, and the barrier height counts from there. ` +
      `The main wells are at ${places.join(' and ')}, and from the first the barrier is ${formatInterval(barrier)} kT.`,
  ];
}

export function warningsAbout(findings: Findings): string[] {
  const blind = findings.doubts.some(({ everything }) => everything);
  const topics = blind
    ? [aboutData, aboutFit]
    : [aboutData, aboutFit, aboutLadder, aboutSmoothing, aboutExposure, aboutWalls];
  return topics.flatMap((about) => about(findings)).filter(Boolean);
}
