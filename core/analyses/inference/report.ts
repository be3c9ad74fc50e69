/** The report on a trace: what every landscape has, with the instrument, the ladder and the checks. */
import type { Stretch } from '../../data/index.ts';
import { formatCount, formatNumber, formatPercent } from '../../format.ts';
import type { Check, Inference, InferenceSettings } from '../../inference/index.ts';
import { extent } from '../../numerics/index.ts';
import type { Finding, Finished, Report, ReportFact, ReportSection } from '../analysis.ts';
import { landscapeReport } from '../landscape/report.ts';
import { diffusionUnitOf, estimateText, frequencyText, headed, withUnit } from '../wording.ts';

export type InferenceRequest = InferenceSettings & Stretch;
export type Inferred = Finished<InferenceRequest, Inference>;

function parameterFact(name: string, text: string, inferred: Inferred): ReportFact {
  const { settings } = inferred;
  if (name !== 'D') return [name, text];
  // A fitted D multiplies a formula's own.
  const own = settings.model?.diffusion ?? '1';
  if (own !== '1' && own !== 'D') return [settings.model?.parameters.D === undefined ? 'Factor on D' : 'D', text];
  return ['D', withUnit(text, settings.model?.diffusionUnit ?? diffusionUnitOf(inferred))];
}

/** D and a formula's own. */
export function parameterFacts(inferred: Inferred): ReportFact[] {
  const { noise: _, response: __, ...own } = inferred.result.parameters;
  return Object.entries(own).map(([name, estimate]) => parameterFact(name, estimateText(estimate), inferred));
}

/** Each effect is named whether it was found or not. A result of the second release looked for none. */
function instrument({ result, settings, lengthUnit, timeUnit }: Inferred): ReportSection {
  const { parameters, drift, lines, stride, averaged, noiseProfile, tails, rounding, from, to } = result;
  const length = (value: number, digits = 2): string => withUnit(formatNumber(value, digits), lengthUnit);
  const { noise, response } = parameters;
  const facts: ReportFact[] = [
    ['Noise', withUnit(estimateText(noise), lengthUnit), 'The fitted frames’ sd about the true signal'],
  ];
  if (response)
    facts.push(['Response', withUnit(estimateText(response), timeUnit), 'The time with which the signal lags']);
  if (!lines) return { title: 'Instrument', facts };
  const absent = (setting?: unknown): string =>
    setting === undefined && settings.noise !== 0 ? 'none found' : 'not modelled';
  const noiseNear = (wall: number): string => {
    const distances = noiseProfile?.x.map((x) => Math.abs(x - wall)) ?? [];
    return length(noiseProfile?.sd[distances.indexOf(Math.min(...distances))] ?? 0);
  };
  const hum = lines.map(({ frequency, amplitude }) => `${length(amplitude)} at ${frequencyText(frequency, timeUnit)}`);
  const chosen = settings.stride === undefined && !averaged;
  const thinning = averaged ? `the mean of each ${stride} frames` : `one frame in ${stride}`;
  facts.push(
    [
      'Drift',
      drift
        ? `${length(extent(drift.values)[1] - extent(drift.values)[0])} from lowest to highest`
        : absent(settings.drift),
      'A slow baseline, fitted with the landscape',
    ],
    ['Hum', hum.join('; ') || absent(settings.hum), 'Narrow lines in the spectrum, taken out before the fit'],
    [
      'Filter',
      stride > 1 ? `${chosen ? 'found' : 'as told'}: fitted ${thinning}` : absent(settings.stride),
      'Frames closer than a filter’s memory hold nothing new',
    ],
    [
      'Uneven noise',
      noiseProfile ? `${noiseNear(from)} and ${noiseNear(to)} at the walls` : absent(settings.noiseShape),
    ],
    [
      'Heavy tails',
      tails ? `${formatPercent(1 - tails[0])} of frames are noisier` : absent(),
      'The share whose noise is two or four times the rest’s',
    ],
    ['Rounding', rounding ? `to ${length(rounding, 3)}` : absent(), 'It counts as part of the noise'],
  );
  return { title: 'Instrument', facts };
}

/** With trailing zeros, so that a column lines up. */
function threeDigits(value: number): string {
  return value >= 1e-3 && value < 100 ? value.toPrecision(3) : formatNumber(value, 3);
}

function ladder(inferred: Inferred): ReportSection {
  const { instruments } = inferred.result;
  return {
    title: 'Instrument models',
    table: {
      head: [
        'Instrument',
        'Criterion',
        headed('D', diffusionUnitOf(inferred)),
        'Rise (kT)',
        headed('Mean', inferred.timeUnit),
        'Residuals',
      ],
      rows: instruments.map(({ name, bic, D, barrierHeight, mean, passes, largestCorrelation }) => [
        name,
        formatCount(bic),
        threeDigits(D),
        barrierHeight.toFixed(2),
        threeDigits(mean),
        `${passes ? 'pass' : 'fail'}, ${largestCorrelation.toFixed(1)} σ`,
      ]),
      marked: instruments.findIndex(({ chosen }) => chosen),
    },
    text: 'The criterion is −2 ln L plus a charge for each parameter, less the best one’s. σ counts the standard errors in the residuals’ largest autocorrelation.',
  };
}

function checks({ checks: found }: Inference): ReportSection {
  const finding = (name: string, { passes, summary }: Check): Finding => ({ name, passes, summary });
  return {
    title: 'Is this one-dimensional diffusion?',
    text: found.oneDimensional.summary,
    findings: [
      finding('Residuals', found.residuals),
      finding('D against lag', found.diffusionAgainstLag),
      finding('sd over mean', found.spread),
      finding('p(TP|x)', found.transitionPaths),
    ],
  };
}

function record({ settings, result, lengthUnit, timeUnit }: Inferred): ReportSection {
  const time = (value: number): string => withUnit(formatNumber(value, 3), timeUnit);
  const facts: ReportFact[] = [
    ['Walls', withUnit(`${formatNumber(result.from, 5)} to ${formatNumber(result.to, 5)}`, lengthUnit)],
    ['Frames', formatCount(result.frames)],
    ['From time', withUnit(formatNumber(settings.start ?? 0), timeUnit)],
    ['Frame time', withUnit(formatNumber(result.frameTime), timeUnit)],
    ['Exposure', formatNumber(result.exposure), 'The share of a frame over which the signal is averaged'],
    ['Segments', formatCount(result.segments)],
    ['Glitches', formatCount(result.glitches), 'Frames that the model sets aside'],
    ['Crossings, inferred', formatCount(result.crossings), 'Of the barrier, by the inferred path'],
  ];
  if (result.durations) {
    facts.push(
      ['Crossings, raw', formatCount(result.durations.events), 'From wall to wall, by the recorded signal'],
      ['Raw mean', time(result.durations.measuredMean)],
      ['Raw mean, predicted', time(result.durations.predictedMean), 'The model, seen through the instrument'],
    );
  }
  return { title: 'Trace', facts };
}

export function report(inferred: Inferred): Report {
  const { result } = inferred;
  return landscapeReport(result, inferred, {
    parameters: parameterFacts(inferred),
    pValue: result.checks.residuals.pValue,
    sections: [instrument(inferred), ladder(inferred), checks(result), record(inferred)],
  });
}
