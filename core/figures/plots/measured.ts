/** Measured durations as a histogram, alone or under the curves fitted to them. */
import type { MeasuredDurations } from '../../data/index.ts';
import { withValues } from '../../model/index.ts';
import {
  fittedValues,
  observedDistribution,
  openParabola,
  sampleHistogram,
  usableDurations,
  type Density,
} from '../../statistics/index.ts';
import type { Panel, Series, SeriesStyle } from '../figure.ts';
import type { AnalysisPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { binningOf, curveTimes, densityAxes, histogramSeries, outsideNote, residualStrip, viewOf } from './density.ts';
import type { Analysed, PlotsOf } from './inputs.ts';

interface Curve extends SeriesStyle {
  key: string;
  density: Density;
}

interface Options {
  curves?: Curve[];
  deadTime?: number;
  cumulative?: boolean;
  bins?: number;
}

/** The residuals are from the first curve. */
export function durationsPanel(
  durations: MeasuredDurations,
  panel: Omit<PanelSpec, 'plot'>,
  options: Options = {},
): Panel {
  const { curves = [], deadTime, cumulative, bins } = options;
  const view = viewOf(panel, cumulative);
  const { sorted, threshold } = usableDurations(durations, deadTime);
  const longest = sorted[Math.ceil((sorted.length - 1) * (view.logDensity || view.logTime ? 1 : 0.999))];
  const range: [number, number] = [
    panel.x?.min ?? (view.logTime ? 0.9 * sorted[0] : 0),
    panel.x?.max ?? 1.05 * longest,
  ];
  const above = ({ density }: Curve, t: number): number =>
    density.survival(Math.max(t, threshold)) / density.survival(threshold);
  const binning = binningOf(Math.max(range[0], threshold), range[1], sorted.length, view, bins);
  const histogram = sampleHistogram(sorted, binning, durations.frameTime, (from, to) =>
    curves.length ? above(curves[0], from) - above(curves[0], to) : NaN,
  );
  const { points, residuals } = histogramSeries(
    'data',
    { label: curves.length ? 'Data' : '', colour: 1 },
    histogram,
    1,
    view,
  );
  const x = curveTimes(Math.max(range[0], threshold, sorted[0] / 3), range[1], view);
  const lines = curves.map((curve): Series => {
    const { density, ...style } = curve;
    const seen = density.survival(threshold);
    return {
      ...style,
      kind: 'line',
      x,
      y: x.map((t) => (cumulative ? 1 - above(curve, t) : Math.exp(density.logDensity(t)) / seen)),
    };
  });
  const series = [...lines, points];
  const notes = [
    ...outsideNote(histogram),
    ...(durations.frameTime ? ['Half a frame is taken off each duration.'] : []),
    ...(threshold ? ['Curves are renormalised on the durations above the dead time.'] : []),
  ];
  return {
    ...densityAxes(series, range, view, durations.timeUnit),
    series,
    strip: curves.length ? residualStrip([residuals]) : undefined,
    notes,
  };
}

function fitPanel({ data, settings, result }: Analysed<'fit'>, panel: PanelSpec<AnalysisPlot>): Panel {
  const { model, deadTime } = settings;
  const exact = observedDistribution(withValues(model, fittedValues(result)), data.frameTime);
  const open = openParabola(result.openBoundary.height.value, result.openBoundary.rate.value);
  const curves: Curve[] = [
    { key: 'exact', label: 'Exact fit', colour: 0, density: exact },
    { key: 'open', label: 'Open-boundary fit', colour: 2, dash: 'dashed', density: open },
  ];
  if (result.withoutOutliers) {
    const density = observedDistribution(withValues(model, fittedValues(result.withoutOutliers)), data.frameTime);
    curves.push({ key: 'without', label: 'Without outliers', colour: 3, dash: 'dotted', density });
  }
  const { view, bins } = panel.plot;
  const options = { curves, deadTime, bins, cumulative: view === 'cumulative' };
  return durationsPanel({ timeUnit: model.timeUnit, ...data }, panel, options);
}

export const FIT_PLOTS: PlotsOf<'fit'> = { density: fitPanel, cumulative: fitPanel };
