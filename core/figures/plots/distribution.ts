/** ρ_b(t) of models and runs: the exact curve, the paper's approximations, and simulations as points. */
import { InputError } from '../../errors.ts';
import { extent } from '../../numerics/index.ts';
import { METHOD_GUIDE } from '../../sampling/index.ts';
import { Expectation, runHistogram } from '../../statistics/index.ts';
import {
  approximate,
  APPROXIMATION_KEYS,
  APPROXIMATIONS,
  DEFAULT_ORDER,
  type ApproximationKey,
  type Distribution,
} from '../../theory/index.ts';
import type { Panel, Series, SeriesStyle } from '../figure.ts';
import { literal } from '../markup.ts';
import type { DistributionPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, nthStyle } from './axes.ts';
import {
  binningOf,
  densityAxes,
  histogramSeries,
  outsideNote,
  residualStrip,
  viewOf,
  type DensityView,
} from './density.ts';
import { inputOf, type Inputs } from './inputs.ts';
import { curveOf, layerOf, type Layer, type Subject } from './layer.ts';

/** What the layers of one panel share, and the notes that they add to. */
interface Scene {
  plot: DistributionPlot;
  view: DensityView;
  range: [number, number];
  /** Whether every layer has the same model, and so the same curves. */
  oneModel: boolean;
  notes: string[];
}

const APPROXIMATION_DASHES = ['dashed', 'long-dash', 'dash-dot', 'dotted'] as const;
const SCALED_LABELS = { diffusive: ['$Dt/L^2$', '$ρ_b L^2/D$'], mean: ['$t/⟨t⟩_b$', '$ρ_b⟨t⟩_b$'] };
/** The open-boundary curves may rise well before the exact one, and the axes make room for their peaks. */
const OPEN_BOUNDARY: ApproximationKey[] = ['parabola', 'memoryParabola'];
const GREY = 7;
const PROJECTION = { label: 'One-dimensional projection', dash: 'dotted', weight: 1.2 } as const;

function lineOf(distribution: Distribution, layer: Layer, { range, view }: Scene): Pick<Series, 'kind' | 'x' | 'y'> {
  const f = (t: number): number => (view.cumulative ? distribution.cdf(t) : distribution.density(t));
  return { kind: 'line', ...curveOf(layer, f, layer.span[0] * (view.logDensity ? 0.7 : 1), range, view) };
}

function approximationSeries(name: ApproximationKey, layer: Layer, index: number, scene: Scene): Series[] {
  const { plot, view, range, notes } = scene;
  const { title } = APPROXIMATIONS[name];
  const order = plot.order ?? DEFAULT_ORDER;
  const f = view.cumulative
    ? 'It is drawn for the density only.'
    : approximate(name, layer.system.projection, { order });
  if (typeof f === 'string') {
    notes.push(`${title}: ${f}`);
    return [];
  }
  const ownLabel = name === 'reconstruction' ? `From ${order} moments` : title;
  const label = index > 0 ? '' : ownLabel;
  const position = APPROXIMATION_KEYS.indexOf(name);
  const isOpen = OPEN_BOUNDARY.includes(name);
  const series: Series = {
    key: `${name}-${index}`,
    kind: 'line',
    label,
    name: `${ownLabel}, ${layer.label}`,
    listedAs: [`${name}-0`],
    colour: 2 + (position % 6),
    dash: APPROXIMATION_DASHES[position % 4],
    weight: 1.2,
    ...curveOf(layer, f, layer.span[0] / (isOpen ? 100 : 3), range, view),
    unframed: !isOpen,
  };
  const flipped = series.y.map((value) => (value !== null && value < 0 ? -value : null));
  if (!view.logDensity || flipped.every((value) => value === null)) return [series];
  const negative = {
    key: `${name}-negative-${index}`,
    label: label && 'Where negative',
    listedAs: [`${name}-negative-0`],
    faint: true,
    y: flipped,
  };
  return [series, { ...series, ...negative, dash: 'dashed' }];
}

/** Among other models, a run's curve has the colour of its points, and a model's curve its own place in the legend. */
function exactStyle(layer: Layer, index: number, { oneModel }: Scene): SeriesStyle & Partial<Series> {
  if (oneModel) return { label: 'Exact', colour: 0 };
  const style = nthStyle(index);
  return layer.result
    ? { label: '', name: `Exact, ${layer.label}`, listedAs: ['exact-legend'], colour: style.colour }
    : { ...style, label: layer.label };
}

function curveSeries(layer: Layer, index: number, scene: Scene): Series[] {
  const { solution, projection, kind } = layer.system;
  const series: Series[] = [];
  if (typeof solution !== 'string') {
    series.push({ key: `exact-${index}`, ...exactStyle(layer, index, scene), ...lineOf(solution, layer, scene) });
  } else if (!layer.result) {
    scene.notes.push(`${solution} A simulation gives the distribution.`);
  }
  if (kind !== 'overdamped') {
    const unlisted = { label: '', name: `Projection, ${layer.label}`, listedAs: ['projection-legend'] };
    const style = scene.oneModel ? { colour: GREY } : { colour: nthStyle(index).colour, ...unlisted };
    series.push({ key: `projection-${index}`, ...PROJECTION, ...style, ...lineOf(projection, layer, scene) });
  }
  const names = scene.plot.approximations ?? [];
  return [...series, ...names.flatMap((name) => approximationSeries(name, layer, index, scene))];
}

/** One entry of the legend for all the lines of a kind that have none of their own. */
function sharedEntries(lines: Series[]): Series[] {
  const hasUnlabelled = (kind: string): boolean => lines.some(({ key, label }) => key.startsWith(kind) && !label);
  const entries = [
    { key: 'exact', label: 'Exact' },
    { key: 'projection', ...PROJECTION },
  ];
  return entries
    .filter(({ key }) => hasUnlabelled(key))
    .map((entry) => ({ ...entry, key: `${entry.key}-legend`, kind: 'line', colour: GREY, x: [], y: [] }));
}

function runSeries(layers: Layer[], scene: Scene): { points: Series[]; residuals: Series[] } {
  const { plot, view, range, oneModel, notes } = scene;
  const runs = layers.filter(({ input }) => input.kind === 'run').length;
  const points: Series[] = [];
  const residuals: Series[] = [];
  layers.forEach(({ input, system, result, unit, label: ownLabel, end }, index) => {
    if (input.kind !== 'run' || !result?.effectiveEvents) return;
    const { data } = input;
    const binning = binningOf(range[0] * unit, range[1] * unit, result.effectiveEvents, view, plot.bins);
    const expectation = system.exact && new Expectation(system.exact, data.plan);
    const histogram = runHistogram(data, expectation, result.effectiveEvents, binning);
    const label = oneModel && runs === 1 ? METHOD_GUIDE[data.plan.method].short : ownLabel;
    const style = { ...nthStyle(oneModel ? points.length : index), label };
    const series = histogramSeries(`run-${index}`, style, histogram, unit, view);
    points.push(series.points);
    if (expectation) residuals.push(series.residuals);
    notes.push(...outsideNote(histogram));
    if (end < Infinity) notes.push('Curves are renormalised on the window up to the maximum duration.');
  });
  return { points, residuals };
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
  const oneModel = new Set(layers.map(({ input, end }) => JSON.stringify([input.spec, end]))).size === 1;
  const scene: Scene = { plot, view, range, oneModel, notes: [] };
  const lines = (oneModel ? layers.slice(0, 1) : layers).flatMap((layer, index) => curveSeries(layer, index, scene));
  const { points, residuals } = runSeries(layers, scene);

  const series = [...lines, ...points, ...sharedEntries(lines)];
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
    notes: [...new Set(scene.notes)],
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
