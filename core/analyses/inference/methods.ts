/** A paragraph for a paper's methods: what was done to this trace, with which settings, and by which version. */
import { counted, formatCount, formatNumber } from '../../format.ts';
import { frequencyText, withUnit } from '../wording.ts';
import type { Inferred } from './report.ts';

const REFERENCES = {
  theory:
    'B. W. Zhang, D. Jasnow and D. M. Zuckerman, Transition-event durations in one-dimensional activated processes, J. Chem. Phys. 126, 074504 (2007), doi:10.1063/1.2434966.',
  splines:
    'P. H. C. Eilers and B. D. Marx, Flexible smoothing with B-splines and penalties, Statist. Sci. 11, 89 (1996).',
};

function data({ result, settings: { start, end }, timeUnit }: Inferred): string {
  const time = (value: number): string => withUnit(formatNumber(value, 6), timeUnit);
  const segments = result.segments > 1 ? ` in ${counted(result.segments, 'segment')}` : '';
  const stretch =
    start === undefined && end === undefined
      ? ''
      : `, from ${time(start ?? 0)} to ${end === undefined ? 'its end' : time(end)}`;
  return `The trace (${counted(result.frames, 'frame')}${segments}, ${time(result.frameTime)} apart${stretch})`;
}

function preparation({
  result: { lines = [], stride = 1, averaged, glitches },
  settings,
  timeUnit,
}: Inferred): string[] {
  const hum = lines.map(({ frequency }) => frequencyText(frequency, timeUnit)).join(', ');
  const why = settings.stride === undefined && !averaged ? ', as its spectrum showed a low-pass filter' : '';
  const used = averaged ? `The mean of each ${stride} frames` : `One frame in ${stride}`;
  return [
    hum && `Hum at ${hum} was demodulated and subtracted.`,
    stride > 1 ? `${used} was used${why}.` : '',
    glitches ? `Outlying frames (${formatCount(glitches)}) were set aside.` : '',
  ];
}

function landscape({ settings: { model, free = ['D'], diffusionShape } }: Inferred): string {
  if (!model)
    return `U(x) was a penalised cubic spline [2], and D ${diffusionShape === 'smooth' ? 'another in its logarithm' : 'a constant'}.`;
  const text = (part: typeof model.potential): string => (typeof part === 'string' ? part : `the table ${part.source}`);
  const held = Object.entries(model.parameters).filter(([name]) => !free.includes(name));
  const fixed = held.length ? `, and ${held.map(([name, value]) => `${name} = ${value}`).join(', ')} fixed` : '';
  return `U(x) was ${text(model.potential)} in ${model.energyUnit}, with ${free.join(', ')} free${fixed}.`;
}

function instrument({ result, settings: { noise, response }, lengthUnit, timeUnit }: Inferred): string {
  const { instruments, exposure, drift, noiseProfile, tails } = result;
  const chosen = instruments.find((row) => row.chosen)?.name;
  const isChosen = instruments.length > 1 && typeof response !== 'number';
  const parts = [
    typeof noise === 'number' && noise > 0 && `a given noise of ${withUnit(formatNumber(noise), lengthUnit)}`,
    typeof response === 'number' &&
      response > 0 &&
      `a given response time of ${withUnit(formatNumber(response), timeUnit)}`,
    exposure > 0 && `an exposure of ${formatNumber(exposure)} of a frame`,
    noiseProfile && 'noise that varies with the position',
    tails && 'heavy tails, as a mixture of three normal laws',
    drift && 'a slow baseline with a random-walk prior, fitted jointly',
  ];
  const choice = isChosen ? `, the best of ${instruments.length} by an information criterion` : '';
  const extras = parts.filter(Boolean).join('; ');
  return `The instrument was modelled as "${chosen}"${choice}.${extras && ` It also had ${extras}.`}`;
}

function checks({ result: { adequacy, verdict, checks: found } }: Inferred): string {
  const test = {
    agrees: 'did not reject the model',
    disagrees: 'rejected the model',
    unconverged: 'are of a fit that did not converge',
  };
  const residuals = `Tests of the one-step prediction residuals ${test[verdict]}, at the ${100 * found.level}% level.`;
  if (!adequacy) return residuals;
  return `${residuals} Durations and dwell times counted on the trace were held against a simulation of the model through the same instrument, which gave the grade "${adequacy.grade}".`;
}

export function methods(inferred: Inferred, version: string): string {
  const { result, settings, lengthUnit } = inferred;
  const walls = withUnit(`${formatNumber(result.from, 6)} and ${formatNumber(result.to, 6)}`, lengthUnit);
  const widened = result.verdict === 'disagrees' ? ', and to the scatter between consecutive parts of the trace' : '';
  const sentences = [
    `${data(inferred)} was analysed with Rhob ${version}, by maximum likelihood, as overdamped diffusion along one coordinate that is seen through an instrument.`,
    ...preparation(inferred),
    landscape(inferred),
    instrument(inferred),
    `The mean duration of a transition path between walls at ${walls} follows exactly from U and D [1].`,
    `Intervals are at 95%, from the curvature of the likelihood, widened to any other instrument model that the data allow${widened}.`,
    checks(inferred),
  ];
  const references = [REFERENCES.theory, ...(settings.model ? [] : [REFERENCES.splines])];
  return [sentences.filter(Boolean).join(' '), ...references.map((text, i) => `[${i + 1}] ${text}`)].join('\n');
}
