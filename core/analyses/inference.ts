/** The landscape and the true durations, from the likelihood of a whole trace. */
import { stretchOf, type Stretch, type Trace } from '../data/index.ts';
import { formatCount, formatNumber, plainNumber } from '../format.ts';
import {
  inferTrace,
  runInferenceTask,
  type Check,
  type Inference,
  type InferenceSettings,
} from '../inference/index.ts';
import { unitSymbol } from '../model/index.ts';
import type { Analysis, Finding, Finished, Report, ReportFact, ReportSection } from './analysis.ts';
import { diffusionUnitOf, estimateText, withUnit } from './wording.ts';

export type InferenceRequest = InferenceSettings & Stretch;
type Inferred = Finished<InferenceRequest, Inference>;

const PLOTS = ['energy', 'diffusion', 'durations', 'shape', 'path', 'residuals', 'lag', 'transitions'] as const;

function parameterFact(name: string, text: string, inferred: Inferred): ReportFact {
  const { lengthUnit, timeUnit, settings } = inferred;
  if (name === 'noise') return ['Noise', withUnit(text, lengthUnit), 'The recorded signal’s sd about the true one'];
  if (name === 'response') return ['Response', withUnit(text, timeUnit), 'The time with which the signal lags'];
  if (name !== 'D') return [name, text];
  // A fitted D multiplies a formula's own.
  const own = settings.model?.diffusion ?? '1';
  if (own !== '1' && own !== 'D') return [settings.model?.parameters.D === undefined ? 'Factor on D' : 'D', text];
  return ['D', withUnit(text, settings.model?.diffusionUnit ?? diffusionUnitOf(inferred))];
}

function estimates(inferred: Inferred): ReportFact[] {
  const { barrierHeight, mean, parameters } = inferred.result;
  return [
    ['Barrier', `${estimateText(barrierHeight)} kT`, 'The highest U between the walls, less U at the starting wall'],
    ['True mean', withUnit(estimateText(mean), inferred.timeUnit), 'The mean duration of a transition path'],
    ...Object.entries(parameters).map(([name, estimate]) => parameterFact(name, estimateText(estimate), inferred)),
  ];
}

/** With trailing zeros, so that a column lines up. */
function threeDigits(value: number): string {
  return value >= 1e-3 && value < 100 ? value.toPrecision(3) : formatNumber(value, 3);
}

function ladder(inferred: Inferred): ReportSection {
  const { instruments } = inferred.result;
  const heading = (label: string, unit: string | undefined): string =>
    unit ? `${label} (${unitSymbol(unit)})` : label;
  return {
    title: 'Instrument models',
    table: {
      head: [
        'Instrument',
        'Criterion',
        heading('D', diffusionUnitOf(inferred)),
        'Barrier (kT)',
        heading('Mean', inferred.timeUnit),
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

function report(inferred: Inferred): Report {
  const { result } = inferred;
  return {
    estimates: estimates(inferred),
    intervals: 'In brackets, 95% intervals.',
    verdict: result.verdict,
    pValue: result.checks.residuals.pValue,
    warnings: result.warnings,
    sections: [ladder(inferred), checks(result), record(inferred)],
  };
}

/** U and D with their 95% bands, as CSV that reads back as a profile of either. */
export function profileText({ result: { profile }, lengthUnit, timeUnit }: Inferred): string {
  const diffusionUnit = lengthUnit && timeUnit ? ` (${lengthUnit}^2/${timeUnit})` : '';
  const columns = {
    [lengthUnit ? `x (${lengthUnit})` : 'x']: profile.x,
    'U (kT)': profile.energy,
    [`D${diffusionUnit}`]: profile.diffusion,
    'U low (kT)': profile.energyLow,
    'U high (kT)': profile.energyHigh,
    [`D low${diffusionUnit}`]: profile.diffusionLow,
    [`D high${diffusionUnit}`]: profile.diffusionHigh,
  };
  const rows = profile.x.map((_, row) => Object.values(columns).map((column) => plainNumber(column[row], 10)));
  return [Object.keys(columns), ...rows].map((cells) => `${cells.join(',')}\n`).join('');
}

function name({ model, free = ['D'], start, end }: InferenceRequest, source: string): string {
  const stretch = start === undefined && end === undefined ? '' : `, ${start ?? 0} to ${end ?? 'the end'}`;
  return `${model ? free.join(', ') : 'Landscape'} inferred from ${source}${stretch}`;
}

export const INFERENCE: Analysis<Trace, InferenceRequest, Inference, (typeof PLOTS)[number]> = {
  plural: 'inferences',
  run: (trace, settings, host) => inferTrace(stretchOf(trace, settings).trace, settings, host),
  work: runInferenceTask,
  name,
  report,
  model: ({ result }) => result.model,
  plots: PLOTS,
  mainPlots: ['energy', 'diffusion', 'durations', 'shape'],
};
