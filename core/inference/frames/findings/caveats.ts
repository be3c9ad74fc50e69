/** The caveats that belong with a result. */
import type { Cure } from '../../../errors.ts';
import { counted, formatNumber, formatPercent } from '../../../format.ts';
import { crossingOf } from '../../landscape/crossing.ts';
import { worstRow } from '../../result/adequacy.ts';
import type { Caveat } from '../../result/caveats.ts';
import type { Version } from '../../result/intervals.ts';
import type { Site } from '../../result/survey.ts';
import { faultsOf } from '../checks/residuals.ts';
import type { InferenceSettings } from '../settings.ts';
import type { Inference, InstrumentRow } from '../types.ts';
import { ruledOutEffects, type Doubt } from './doubts.ts';

interface Findings extends Omit<Inference, 'caveats' | 'warnings' | 'model'> {
  settings: InferenceSettings;
  sites: Version<Site>[];
  doubts: Doubt[];
  /** Whether the durations are too broad for one pathway. */
  pathways: boolean;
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

function aboutData({ frames, stride, fitted: { restarts }, doubts, crossings, glitches }: Findings): Found {
  const few = `There are few crossings from wall to wall (${crossings}), so the barrier’s shape rests partly on the model, and its intervals are rough.`;
  const far = `${counted(glitches, 'frame')} (${formatPercent((glitches * stride) / frames)}) lay too far from the rest, and counted as glitches.`;
  const lost = `In ${counted(restarts, 'place')} the signal jumps further than the model allows, or is lost. The fit starts afresh there.`;
  return [
    !doubts.length && crossings < FEW_CROSSINGS && caveat('caution', 'few-crossings', few, 'Record for longer'),
    glitches && caveat('note', 'glitches', far),
    restarts && caveat('note', 'jumps', lost),
  ];
}

/** What to try on a misfit, the likeliest first. */
function cureOf({ fitted: { rungs, chosen, best }, settings, drift }: Findings): Cure {
  const { residuals } = rungs[chosen];
  if (rungs[best].residuals.passes && best !== chosen)
    return {
      action: `The data fit "${rungs[best].name}": let them choose the response`,
      setting: 'response',
      value: 'fit',
    };
  if (typeof settings.noise === 'number') return { action: 'Try fitting the noise', setting: 'noise', value: 'fit' };
  if (settings.model) return { action: 'Try a free-form potential' };
  const faults = faultsOf(residuals);
  if (settings.diffusionShape !== 'smooth' && faults.includes('spread') && !drift)
    return { action: 'Try a smooth D', setting: 'diffusionShape', value: 'smooth' };
  return { action: 'Infer from a few stretches of the trace, and quote their range', setting: 'end' };
}

function aboutOmissions({ fitted, doubts }: Findings): Found {
  const left = ruledOutEffects(fitted).filter(({ kind }) => !doubts.some((doubt) => doubt.kind === kind));
  return left.map(({ kind, cause, cure }) => ({
    kind,
    gravity: 'grave',
    text: `The values are biased: ${cause}.`,
    cure,
  }));
}

/** It rests on the counted durations, and holds whatever became of the fit. */
function aboutPathways({ pathways, checks }: Findings): Found {
  const text = `sd over mean of the durations is ${formatNumber(checks.spread.measured, 2)}, surely above 1. That means more than one pathway, which no landscape along one coordinate describes.`;
  return [
    pathways && caveat('grave', 'pathways', text, 'Quote the counted durations, and look for a second coordinate'),
  ];
}

/** The strict test says that there is a misfit, and the counts say how much it matters. */
function aboutFit(findings: Findings): Found {
  const { verdict, adequacy } = findings;
  if (verdict === 'unconverged')
    return [caveat('grave', 'unconverged', 'The fit did not converge, so no interval is given.')];
  const grade = adequacy?.grade ?? 'unknown';
  const worst = grade === 'unknown' ? undefined : worstRow(adequacy?.rows ?? []);
  const missed =
    worst &&
    `The model does not predict the trace: its ${worst.name} is ${formatNumber(worst.ratio.value, 2)} times the counted one.`;
  const effective =
    'The residuals show that the model does not describe the whole trace, so its values are effective ones. ' +
    'The intervals allow for the scatter between the parts of the trace, but not for the error of the model.';
  const cure = cureOf(findings);
  return [
    missed ? { kind: 'inadequate', gravity: grade === 'poor' ? 'grave' : 'caution', text: missed, cure } : undefined,
    verdict === 'disagrees' && {
      kind: 'misfit',
      gravity: grade === 'good' ? 'note' : 'caution',
      text: effective,
      ...(missed ? {} : { cure }),
    },
  ];
}

function aboutDrift({ drift, fitted }: Findings): Found {
  const text =
    'The trace holds too few dwells for its drift to be kept much slower than them, so the baseline may have taken up slow motion of the molecule.';
  return [drift !== null && !fitted.slowDrift && caveat('caution', 'fast-drift', text, 'Record for longer')];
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
      caveat(
        Math.abs(instruments[0].mean - own.mean) > width ? 'caution' : 'note',
        'slow-instrument',
        slow,
        'Check the instrument’s known response',
      ),
    rivals.length && caveat('note', 'rival-instruments', unsettled),
    differing.length && caveat('caution', 'other-instruments', others),
    fitted.oversmooth &&
      settings.exposure !== 1 &&
      caveat('caution', 'exposure', smooth, 'If each frame is an average, give the exposure'),
  ];
}

function aboutWalls({ states, barrier, settings }: Findings): Found {
  if (barrier) return [];
  if (states.length > 1) {
    const wells = states.map(({ position }) => formatNumber(position, 4)).join(', ');
    const text = `Both walls lie in one well, so no barrier is crossed. The wells are at ${wells}.`;
    return [caveat('caution', 'one-basin', text, 'Move the walls to two of them')];
  }
  const proposed = settings.from === undefined && !settings.model;
  const walls = proposed ? ', so the walls enclose the range where x spends 90% of its time' : '';
  return [caveat('caution', 'no-barrier', `The landscape has one well and no barrier${walls}.`)];
}

export function caveatsAbout(findings: Findings): Caveat[] {
  // Of a fit that cannot follow the frames, nothing more is worth saying.
  const blind = findings.doubts.some(({ everything }) => everything);
  const topics = blind
    ? [aboutPathways, aboutDoubts, aboutOmissions]
    : [
        aboutPathways,
        aboutDoubts,
        aboutOmissions,
        aboutFit,
        aboutWalls,
        aboutData,
        aboutDrift,
        aboutSmoothing,
        aboutLadder,
      ];
  return topics.flatMap((about) => about(findings)).filter((found) => typeof found === 'object');
}
