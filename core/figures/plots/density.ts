/** The frame that every plot of a duration density shares, and a histogram's place in it. */
import { formatPercent } from '../../format.ts';
import { clamp, extent, linearSpace, logarithmicSpace } from '../../numerics/index.ts';
import type { Binning, Histogram } from '../../statistics/index.ts';
import type { Chart, Panel, Series, SeriesStyle } from '../figure.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, inverseUnit } from './axes.ts';

export interface DensityView {
  logTime: boolean;
  logDensity: boolean;
  cumulative: boolean;
}

export function viewOf({ x, y }: Pick<PanelSpec, 'x' | 'y'>, cumulative = false): DensityView {
  return { logTime: x?.scale === 'log', logDensity: y?.scale === 'log', cumulative };
}

/** Times for a smooth curve. Some are spaced by ratio in any case, for a density that rises far faster than it falls. */
export function curveTimes(from: number, to: number, { logTime }: DensityView): number[] {
  if (!(to > from)) return [];
  const byRatio = logarithmicSpace(from, to, logTime ? 240 : to > 30 * from ? 80 : 2);
  return [...new Set([...byRatio, ...(logTime ? [] : linearSpace(from, to, 200))])].sort((a, b) => a - b);
}

export function binningOf(from: number, to: number, events: number, view: DensityView, bins?: number): Binning {
  return {
    from,
    to,
    bins: bins ?? clamp(Math.round(3 * Math.cbrt(events)), 8, 44),
    logarithmic: view.logTime,
    cumulative: view.cumulative,
  };
}

/** `unit` is the time that the x axis counts in. */
export function histogramSeries(
  key: string,
  style: SeriesStyle,
  histogram: Histogram,
  unit: number,
  { cumulative }: DensityView,
): { points: Series; residuals: Series } {
  const x = histogram.times.map((t) => t / unit);
  const scaled = (values: number[]): number[] => values.map((value) => value * (cumulative ? 1 : unit));
  return {
    points: { ...style, key, kind: 'points', x, y: scaled(histogram.values), error: scaled(histogram.errors) },
    residuals: { ...style, key, kind: 'points', x, y: histogram.residuals, weight: 0.7, filled: true },
  };
}

export function outsideNote({ outside }: Histogram): string[] {
  return outside > 0.002 ? [`${formatPercent(outside)} of the events lie outside the bins shown.`] : [];
}

export function residualStrip(series: Series[]): Chart {
  const largest = extent(series.flatMap(({ y }) => y.map((value) => Math.abs(value ?? 0))))[1];
  const max = Math.max(3.8, 1.2 * largest);
  return { y: axis('$Δ/σ$', undefined, { min: -max, max }), series, guides: [{ axis: 'y', at: 0 }] };
}

/** On a logarithmic axis the range ends a little below the lowest point, or six decades down if there is none. */
export function densityAxes(
  series: Series[],
  range: [number, number],
  view: DensityView,
  timeUnit: string | undefined,
): Pick<Panel, 'x' | 'y'> {
  const heights = (own: Series[]): number[] =>
    own.flatMap(({ y }) => y.filter((value) => value !== null && value > 0) as number[]);
  const peak = extent(heights(series.filter(({ unframed }) => !unframed)))[1];
  const lowest = extent(heights(series.filter(({ kind }) => kind === 'points')))[0];
  const floor = Number.isFinite(lowest) ? Math.min(lowest / 4, peak / 100) : peak * 1e-6;
  const y = view.cumulative ? axis('Cumulative probability') : axis('$ρ_b(t)$', inverseUnit(timeUnit));
  return {
    x: axis('$t$', timeUnit, { min: range[0], max: range[1] }),
    y: { ...y, min: view.logDensity ? (floor > 0 ? floor : undefined) : 0 },
  };
}
