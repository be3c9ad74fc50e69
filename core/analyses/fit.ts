/** The exact density, fitted to durations. */
import type { MeasuredDurations } from '../data/index.ts';
import { counted, formatCount, formatInterval, formatNumber } from '../format.ts';
import { parameterNames, unitSymbol, withValues, type ModelSpec } from '../model/index.ts';
import { fitDurations, fittedValues, type Fit, type FitEstimates, type FitSettings } from '../statistics/index.ts';
import { spokenName } from '../sweep/index.ts';
import type { Analysis, Finished, Report, ReportFact, ReportSection } from './analysis.ts';
import { checkFacts, diffusionUnitOf, withUnit } from './wording.ts';

export interface FitRequest extends FitSettings {
  /** Its values are where the search starts. */
  model: ModelSpec;
}

function capitalised(name: string): string {
  const words = spokenName(name);
  return words === name ? name : words[0].toUpperCase() + words.slice(1);
}

function estimates({ parameters, mean }: FitEstimates, model: ModelSpec): ReportFact[] {
  const facts = Object.entries(parameters).map(([name, interval]): ReportFact => {
    const text = formatInterval(interval);
    if (name !== 'D' || name in model.parameters) return [capitalised(name), text];
    // A fitted D multiplies the model's own, so it can be given as D itself only where that is a number.
    const own = Number(model.diffusion);
    if (!(own > 0)) return ['Factor on D', text];
    const { value, low, high } = interval;
    const product = formatInterval({ value: own * value, low: low && own * low, high: high && own * high });
    return ['D', withUnit(product, model.diffusionUnit || diffusionUnitOf(model))];
  });
  if (!mean) return facts;
  const about = 'Of the fitted model: the mean duration, corrected for frames and dead time';
  return [...facts, ['Mean', withUnit(formatInterval(mean), model.timeUnit), about]];
}

function outlierSections({ withoutOutliers: without }: Fit, model: ModelSpec): ReportSection[] {
  if (!without) return [];
  const title = `Without ${counted(without.outliers.length, 'outlier')}`;
  return [{ title, facts: [...estimates(without, model), ['p', formatNumber(without.pValue, 2)]] }];
}

function openBoundarySection({ openBoundary: open }: Fit, model: ModelSpec): ReportSection {
  const rateUnit = model.timeUnit && `${unitSymbol(model.timeUnit)}⁻¹`;
  return {
    title: 'Open-boundary fit',
    text: 'The usual parabola formula on the same durations. Its distance from the exact fit is its bias.',
    facts: [
      ['Barrier', `${formatInterval(open.height)} kT`],
      ['Rate Dα', withUnit(formatInterval(open.rate), rateUnit), 'D times the curvature at the top'],
      [
        'Implied D',
        withUnit(formatNumber(open.diffusion, 3), diffusionUnitOf(model)),
        'For a parabola of that height between these walls',
      ],
      ['p', formatNumber(open.pValue, 2)],
    ],
  };
}

function fixedValues({ model, free }: FitRequest): string {
  const fixed = Object.entries(model.parameters).filter(([name]) => !free.includes(name));
  return fixed.length
    ? ` Held fixed: ${fixed.map(([name, value]) => `${name} = ${formatNumber(value, 6)}`).join(', ')}.`
    : '';
}

/** The barrier is a result only if something that shapes it was free. */
function barrierFacts({ model, free }: FitRequest, { barrierHeight }: Fit): ReportFact[] {
  if (barrierHeight === null) return [];
  const height = `${formatNumber(barrierHeight, 3)} kT`;
  const shaping = [...parameterNames({ ...model, diffusion: '1' }), 'from', 'to', 'temperature'];
  return shaping.some((name) => free.includes(name))
    ? [['Barrier', height, 'Of the fitted model']]
    : [['Barrier, assumed', height, 'Of the starting model. It was not fitted, and the estimates depend on it']];
}

function report({ settings, result, timeUnit }: Finished<FitRequest, Fit>): Report {
  const model = { ...settings.model, timeUnit: timeUnit ?? settings.model.timeUnit };
  return {
    estimates: estimates(result, model),
    intervals: `In brackets, 95% intervals.${fixedValues(settings)}`,
    verdict: result.verdict,
    pValue: result.pValue,
    warnings: result.warnings,
    sections: [
      ...outlierSections(result, model),
      {
        title: 'Durations',
        facts: [
          ...barrierFacts(settings, result),
          ['Events', formatCount(result.events)],
          ...checkFacts(result.checks),
        ],
      },
      openBoundarySection(result, model),
    ],
  };
}

/** A fit has no grade. It is doubtful where the durations reject it. */
function fittedModel({ settings, result }: Finished<FitRequest, Fit>): ModelSpec {
  const model = withValues(settings.model, fittedValues(result));
  if (result.verdict === 'agrees') return model;
  const caveats = [`The verdict on its fit to the durations is "${result.verdict}".`, ...result.warnings];
  return { ...model, origin: { grade: 'unknown', doubtful: true, caveats } };
}

export const FIT: Analysis<MeasuredDurations, FitRequest, Fit, 'density' | 'cumulative'> = {
  plural: 'fits',
  run: (durations, settings, host) => fitDurations(settings.model, durations, settings, host.report),
  name: ({ free }, source) => `${free.map(spokenName).join(', ')} from ${source}`,
  report,
  model: fittedModel,
  plots: ['density', 'cumulative'],
  mainPlots: ['density'],
};
