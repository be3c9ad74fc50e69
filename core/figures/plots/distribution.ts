/** ρ_b(t) of models and runs: the exact curve, the paper's approximations, and simulations as points. */
import { systemOf } from '../../dynamics/system.ts';
import { InputError } from '../../errors.ts';
import type { RealFunction } from '../../model/formula.ts';
import { conversion } from '../../model/units.ts';
import { extent } from '../../numerics/arrays.ts';
import { METHOD_GUIDE } from '../../sampling/settings.ts';
import { compareRun } from '../../statistics/comparison.ts';
import { runHistogram } from '../../statistics/histogram.ts';
import { Expectation } from '../../statistics/run-data.ts';
import { approximate, APPROXIMATION_KEYS, APPROXIMATIONS, DEFAULT_ORDER } from '../../theory/approximations/index.ts';
import { distributionOf } from '../../theory/cache.ts';
import type { ExactDistribution } from '../../theory/exact.ts';
import type { Panel, Series } from '../figure.ts';
import { literal } from '../markup.ts';
import type { DistributionPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, nthStyle } from './axes.ts';
import {
  binningOf,
  curveTimes,
  densityAxes,
  histogramSeries,
  outsideNote,
  residualStrip,
  viewOf,
  type DensityView,
} from './density.ts';
import { inputOf, type Input, type Inputs } from './inputs.ts';

/** A model or a run, with the label that it has among several. */
export interface Subject {
  input: Input<'model' | 'run'>;
  label: string;
}

interface Layer extends Subject {
  exact: ExactDistribution;
  /** The window of a run with a maximum duration, and its probability. */
  end: number;
  share: number;
  /** The model's time that the x axis counts in. */
  unit: number;
  /** Where the curve matters, in the model's time. */
  span: [number, number];
  effectiveEvents: number;
}

const APPROXIMATION_DASHES = ['dashed', 'long-dash', 'dash-dot', 'dotted'] as const;
const SCALED_LABELS = { diffusive: ['$Dt/L^2$', '$ρ_b L^2/D$'], mean: ['$t/⟨t⟩_b$', '$ρ_b⟨t⟩_b$'] };

function layerOf(
  subject: Subject,
  { timeAxis }: DistributionPlot,
  view: DensityView,
  timeUnit: string | undefined,
): Layer {
  const { input } = subject;
  const exact = distributionOf(input.spec);
  const { end, share } = input.kind === 'run' ? new Expectation(exact, input.data.plan) : { end: Infinity, share: 1 };
  const effectiveEvents =
    input.kind === 'run' && input.data.summaries.length
      ? compareRun(systemOf(input.spec), input.data).effectiveEvents
      : 0;
  const tail = view.logDensity ? Math.min(1e-3, 1 / (effectiveEvents || 1e6)) : 1e-3;
  const converted = timeUnit && input.spec.timeUnit ? conversion('time', timeUnit, input.spec.timeUnit) : 1;
  const unit =
    timeAxis === 'mean'
      ? exact.mean
      : timeAxis === 'diffusive'
        ? exact.mesh.timeScale * exact.mesh.length ** 2
        : converted;
  const first = exact.quantile(share * (view.logDensity ? 1e-9 : 1e-5));
  return {
    ...subject,
    exact,
    end,
    share,
    unit,
    effectiveEvents,
    span: [first, end < Infinity ? end : exact.quantile(1 - tail)],
  };
}

function curve(
  { share, unit, end, span }: Layer,
  f: RealFunction,
  range: [number, number],
  view: DensityView,
): Pick<Series, 'x' | 'y'> {
  const [from, to] = [range[0] * unit, Math.min(end, range[1] * unit)];
  const times = curveTimes(Math.max(from, span[0] * (view.logDensity ? 0.7 : 1)), to, view);
  return { x: times.map((t) => t / unit), y: times.map((t) => (f(t) * (view.cumulative ? 1 : unit)) / share) };
}

function approximationSeries(
  layer: Layer,
  index: number,
  plot: DistributionPlot,
  range: [number, number],
  view: DensityView,
  notes: string[],
): Series[] {
  return (plot.approximations ?? []).flatMap((name): Series[] => {
    const { title } = APPROXIMATIONS[name];
    const order = plot.order ?? DEFAULT_ORDER;
    const f = view.cumulative ? 'It is drawn for the density only.' : approximate(name, layer.exact, { order });
    if (typeof f === 'string') {
      notes.push(`${title}: ${f}`);
      return [];
    }
    const label = index > 0 ? '' : name === 'reconstruction' ? `From ${order} moments` : title;
    const position = APPROXIMATION_KEYS.indexOf(name);
    const style = { colour: 2 + (position % 6), dash: APPROXIMATION_DASHES[position % 4], weight: 1.2 };
    const early = { ...layer, span: [layer.span[0] / 3, layer.span[1]] as [number, number] };
    const series: Series = {
      key: `${name}-${index}`,
      kind: 'line',
      label,
      ...style,
      ...curve(early, f, range, view),
      unframed: name !== 'parabola',
    };
    const flipped = series.y.map((value) => (value !== null && value < 0 ? -value : null));
    if (!view.logDensity || flipped.every((value) => value === null)) return [series];
    return [
      series,
      {
        ...series,
        key: `${name}-negative-${index}`,
        label: label && 'Where negative',
        dash: 'dashed',
        faint: true,
        y: flipped,
      },
    ];
  });
}

export function subjectsPanel(subjects: Subject[], panel: PanelSpec, plot: DistributionPlot): Panel {
  const view = viewOf(panel, plot.cumulative);
  const { timeUnit } = subjects[0].input.spec;
  const layers = subjects.map((subject) => layerOf(subject, plot, view, timeUnit));
  const natural = extent(layers.flatMap(({ span, unit }) => span.map((t) => t / unit)));
  const windowed = layers.every(({ end }) => end < Infinity);
  const range: [number, number] = [
    panel.x?.min ?? (view.logTime || windowed ? natural[0] : 0),
    panel.x?.max ?? natural[1],
  ];
  if (!(range[1] > range[0])) throw new InputError('An axis’s minimum must be below its maximum.', 'range');
  const [lines, points, residuals, notes] = [[] as Series[], [] as Series[], [] as Series[], [] as string[]];
  const curveKey = ({ input, end }: Layer): string => JSON.stringify([input.spec, end]);
  const oneCurve = new Set(layers.map(curveKey)).size === 1;
  const runs = layers.filter(({ input }) => input.kind === 'run').length;

  layers.forEach((layer, index) => {
    const { input, exact, unit, effectiveEvents } = layer;
    const style = nthStyle(oneCurve ? points.length : index);
    if (!oneCurve || index === 0) {
      const shape = curve(layer, (t) => (view.cumulative ? exact.cdf(t) : exact.density(t)), range, view);
      const own = oneCurve
        ? { label: 'Exact', colour: 0 }
        : effectiveEvents
          ? { label: '', colour: style.colour }
          : { ...style, label: layer.label };
      lines.push(
        { key: `exact-${index}`, kind: 'line', ...own, ...shape },
        ...approximationSeries(layer, index, plot, range, view, notes),
      );
    }
    if (input.kind !== 'run' || !effectiveEvents) return;
    const binning = binningOf(range[0] * unit, range[1] * unit, effectiveEvents, view, plot.bins);
    const histogram = runHistogram(input.data, new Expectation(exact, input.data.plan), effectiveEvents, binning);
    const label = oneCurve && runs === 1 ? METHOD_GUIDE[input.data.plan.method].short : layer.label;
    const series = histogramSeries(`run-${index}`, { ...style, label }, histogram, unit, view);
    points.push(series.points);
    residuals.push(series.residuals);
    notes.push(...outsideNote(histogram));
    if (layer.end < Infinity) notes.push('Curves are renormalised on the window up to the maximum duration.');
  });

  const series = [...lines, ...points];
  const { x, y } = densityAxes(series, range, view, timeUnit);
  if (windowed && !view.cumulative) y.label = '$ρ_b(t | t < t_{\\mathrm{max}})$';
  const scaled = plot.timeAxis && plot.timeAxis !== 'plain' ? SCALED_LABELS[plot.timeAxis] : undefined;
  // A reconstruction that dips below zero must be seen to.
  const dip = extent(lines.flatMap((own) => own.y.map((value) => value ?? 0)))[0];
  const peak = extent(lines[0].y.map((value) => value ?? 0))[1];
  if (!view.logDensity && dip < -0.002 * peak) y.min = Math.max(1.1 * dip, -peak);
  return {
    x: scaled ? { ...x, ...axis(scaled[0]) } : x,
    y: scaled && !view.cumulative ? { ...y, ...axis(scaled[1]) } : y,
    series,
    strip: plot.residuals && residuals.length ? residualStrip(residuals) : undefined,
    notes: [...new Set(notes)],
  };
}

export function distributionPanel(panel: PanelSpec<DistributionPlot>, inputs: Inputs): Panel {
  const { sources } = panel.plot;
  const subjects = sources
    .map((source) => inputOf(inputs, source, 'model', 'run'))
    .map((input, i, all) => {
      const hasNamesake =
        all.some((other, j) => j !== i && other.name === input.name) && typeof sources[i] === 'number';
      return { input, label: literal(input.name) + (hasNamesake ? ` (${input.kind} ${sources[i]})` : '') };
    });
  return subjectsPanel(subjects, panel, panel.plot);
}
