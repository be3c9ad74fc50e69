/** The exact density, fitted to durations. */
import type { MeasuredDurations } from '../data/index.ts';
import { counted, formatCount, formatInterval, formatNumber } from '../format.ts';
import { unitSymbol, withValues, type ModelSpec } from '../model/index.ts';
import { fitDurations, fittedValues, type Fit, type FitEstimates, type FitSettings } from '../statistics/index.ts';
import type { Analysis, Finished, Report, ReportFact, ReportSection } from './analysis.ts';
import { checkFacts, diffusionUnitOf, withUnit } from './wording.ts';

export interface FitRequest extends FitSettings {
  /** Its values are where the search starts. */
  model: ModelSpec;
}

function estimates({ parameters, mean }: FitEstimates, model: ModelSpec): ReportFact[] {
  const facts = Object.entries(parameters).map(([name, interval]): ReportFact => {
    const text = formatInterval(interval);
    if (name !== 'D' || name in model.parameters) return [name, text];
    // A fitted D multiplies the model's own, so it is D itself only where that is 1.
    if (model.diffusion !== '1') return ['Factor on D', text];
    return ['D', withUnit(text, model.diffusionUnit || diffusionUnitOf(model))];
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

function report({ settings, result, timeUnit }: Finished<FitRequest, Fit>): Report {
  const model = { ...settings.model, timeUnit: timeUnit ?? settings.model.timeUnit };
  const barrier: ReportFact[] =
    result.barrierHeight === null ? [] : [['Barrier', `${formatNumber(result.barrierHeight, 3)} kT`]];
  return {
    estimates: estimates(result, model),
    intervals: 'In brackets, 95% intervals.',
    verdict: result.verdict,
    pValue: result.pValue,
    warnings: result.warnings,
    sections: [
      ...outlierSections(result, model),
      { title: 'Durations', facts: [...barrier, ['Events', formatCount(result.events)], ...checkFacts(result.checks)] },
      openBoundarySection(result, model),
    ],
  };
}

export const FIT: Analysis<MeasuredDurations, FitRequest, Fit, 'density' | 'cumulative'> = {
  plural: 'fits',
  run: (durations, settings, host) => fitDurations(settings.model, durations, settings, host.report),
  name: ({ free }, source) => `${free.join(', ')} from ${source}`,
  report,
  model: ({ settings, result }) => withValues(settings.model, fittedValues(result)),
  plots: ['density', 'cumulative'],
  mainPlots: ['density'],
};
