/** The caveats that belong with a result. */
import { counted, formatInterval, formatNumber, formatPercent } from '../../../format.ts';
import { crossingOf } from '../../landscape/crossing.ts';
import type { Walls } from '../../landscape/landscape.ts';
import type { Caveat } from '../../result/caveats.ts';
import { estimateOf, type Version } from '../../result/intervals.ts';
import { highestRise } from '../../result/quantities.ts';
import { sitesOf, type Site } from '../../result/survey.ts';
import { mainWells, roundedWalls } from '../../result/wells.ts';
import { faultsOf } from '../checks/residuals.ts';
import type { InferenceSettings } from '../settings.ts';
import type { Inference, InstrumentRow } from '../types.ts';
import type { Doubt } from './doubts.ts';

interface Findings extends Omit<Inference, 'caveats' | 'warnings' | 'model'> {
  settings: InferenceSettings;
  sites: Version<Site>[];
  doubts: Doubt[];
}

/** A list in which a caveat that does not apply is falsy. */
type Found = (Caveat | false | 0 | undefined)[];

/** With fewer, the count of crossings is uncertain by more than a third. */
const FEW_CROSSINGS = 30;

function caveat(gravity: Caveat['gravity'], kind: string, text: string, action?: string): Caveat {
  return { kind, gravity, text, ...(action ? { cure: { action } } : {}) };
}

function changes(before: Pick<InstrumentRow, 'D' | 'mean'>, after: typeof before): string {
  const change = (key: 'D' | 'mean'): string =>
    `from ${formatNumber(before[key], 3)} to ${formatNumber(after[key], 3)}`;
  return `D ${change('D')} and the mean duration ${change('mean')}`;
}

function quoted(rungs: { name: string }[]): string {
  return rungs.map(({ name }) => `"${name}"`).join(' and ');
}

function aboutDoubts({ doubts }: Findings): Found {
  return doubts.map(({ kind, cause, cure, everything }) => {
    const what = everything ? 'D, the barrier or the mean duration' : 'the barrier or the mean duration';
    const text = `The data cannot fix ${what}: ${cause}. No interval is given, and the values and bands are not to be relied on.`;
    return { kind, gravity: 'grave', text, cure };
  });
}

function aboutData({ frames, fitted: { restarts }, doubts, crossings, glitches }: Findings): Found {
  const few = `There are few crossings from wall to wall (${crossings}), so the barrier’s shape rests partly on the model, and its intervals are rough.`;
  const far = `${counted(glitches, 'frame')} (${formatPercent(glitches / frames)}) lay too far from the rest, and counted as glitches.`;
  const lost = `In ${counted(restarts, 'place')} the signal jumps further than the model allows, or is lost. The fit starts afresh there.`;
  return [
    !doubts.length && crossings < FEW_CROSSINGS && caveat('caution', 'few-crossings', few, 'Record for longer'),
    glitches && caveat('note', 'glitches', far),
    restarts && caveat('note', 'jumps', lost),
  ];
}

function aboutFit({ fitted: { rungs, chosen, best }, settings }: Findings): Found {
  const { converged, residuals } = rungs[chosen];
  if (!converged) return [caveat('grave', 'unconverged', 'The fit did not converge, so no interval is given.')];
  if (residuals.passes) return [];
  const cures = [
    rungs[best].residuals.passes && `The data fit "${rungs[best].name}": let them choose the response`,
    typeof settings.noise === 'number' && 'Try fitting the noise',
    settings.model && 'Try a free-form potential',
    residuals.longestFault > residuals.lags[residuals.lags.length - 1] &&
      'The residuals are correlated at the longest lag tested, as with drift: compare shorter stretches',
    settings.diffusionShape !== 'smooth' && faultsOf(residuals).includes('spread') && 'Try a smooth D',
  ];
  const text =
    'The model does not describe the whole trace, so its values are effective ones. ' +
    'The intervals allow for the scatter between the parts of the trace, but not for the error of the model.';
  return [caveat('caution', 'misfit', text, cures.find(Boolean) || undefined)];
}

function aboutSmoothing({ sites, instruments, fitted }: Findings): Found {
  const sharper = sites.find(({ probe }) => probe)?.centre;
  if (!sharper) return [];
  const { diffusion: D, mean } = crossingOf(sharper, sharper.walls);
  const text =
    'The data ask for wells and barriers narrower than the noise resolves, as with discrete states. Only their rates are ' +
    'then fixed: higher barriers with a larger D fit as well. ' +
    `Less smoothing takes ${changes(instruments[fitted.chosen], { D, mean })}. ` +
    'The intervals span both fits, and are open on a side where a value keeps moving.';
  return [caveat('caution', 'unresolved', text)];
}

function aboutLadder({ instruments, fitted, settings, mean }: Findings): Found {
  const own = instruments[fitted.chosen];
  const rivals = fitted.rungs.filter(({ rival }) => rival);
  const width = (mean.high ?? Infinity) - (mean.low ?? 0);
  const differing = instruments.filter((row) => own.passes && row.passes && Math.abs(row.mean - own.mean) > width);
  const slow =
    `The data choose ${quoted([own])} over ${quoted([instruments[0]])}, which takes ${changes(instruments[0], own)}. ` +
    'A trace alone cannot tell a slow instrument from a fast hidden motion of the molecule.';
  const unsettled = `The instrument model is not settled, so the intervals also span ${quoted(rivals)}.`;
  const others = `The residuals also pass with ${quoted(differing)}, whose mean differs from this by more than the interval. See the ladder.`;
  const smooth = 'From frame to frame the trace is smoother than a diffusion.';
  return [
    typeof settings.response !== 'number' &&
      own.terms &&
      caveat('caution', 'slow-instrument', slow, 'Check the instrument’s known response'),
    rivals.length && caveat('note', 'rival-instruments', unsettled),
    differing.length && caveat('caution', 'other-instruments', others),
    fitted.oversmooth &&
      settings.exposure !== 1 &&
      caveat('caution', 'exposure', smooth, 'If each frame is an average, give the exposure'),
  ];
}

/** The barrier counts from the wall `from`, which need not lie in a well. */
function aboutWalls({ fitted: { survey }, sites: [{ centre }], settings, from, to, doubts }: Findings): Found {
  const wells = mainWells(centre, survey);
  const flat = 'The landscape has no barrier, so the walls enclose the range where x spends 90% of its time.';
  if (settings.from === undefined && !settings.model) return [!wells && caveat('caution', 'no-barrier', flat)];
  if (!wells || survey.period || doubts.length) return [];
  const [near, far] = from < to ? wells : (wells.toReversed() as Walls);
  const height = centre.energy(from) - centre.energy(near);
  if ((near - from) * (to - near) < 0 || height < 0.5) return [];
  const barrier = estimateOf(sitesOf(survey, [near, far]), highestRise);
  const text =
    `The first wall stands ${formatNumber(height, 2)} kT up the far side of a well, and the barrier height counts from there. ` +
    `The main wells are at ${roundedWalls([near, far]).join(' and ')}, and from the first the barrier is ${formatInterval(barrier)} kT.`;
  return [caveat('note', 'wall-outside', text)];
}

export function caveatsAbout(findings: Findings): Caveat[] {
  // Of a fit that cannot follow the frames, nothing more is worth saying.
  const blind = findings.doubts.some(({ everything }) => everything);
  const topics = [aboutDoubts, aboutFit, ...(blind ? [] : [aboutData, aboutLadder, aboutSmoothing, aboutWalls])];
  return topics.flatMap((about) => about(findings)).filter((found) => typeof found === 'object');
}
