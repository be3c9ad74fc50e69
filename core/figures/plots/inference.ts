/** What inference finds: U and D with their bands, the true durations beside the raw ones, and the path. */
import { findEvents, stretchOf } from '../../data/index.ts';
import { systemOf } from '../../dynamics/index.ts';
import { formatCount } from '../../format.ts';
import { inferredPath, type Estimate, type Inference } from '../../inference/index.ts';
import { clamp, extent } from '../../numerics/index.ts';
import { LIMIT_95 } from '../../statistics/index.ts';
import type { Guide, Panel, Series } from '../figure.ts';
import type { AnalysisPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import type { Analysed, PlotsOf } from './inputs.ts';
import { axis, THERMAL_UNIT, wallGuides } from './axes.ts';
import { curveTimes, densityAxes, viewOf } from './density.ts';
import { comparedSeries, diffusionAxis, lagPanel, residualsPanel, transitionsPanel } from './inference-checks.ts';
import { envelope, framesInView, framesPanel } from './trace.ts';

type Inferred = Analysed<'inference'>;

/** The path is inferred afresh for each view, which takes too long for more frames than this. */
const MOST_PATH_FRAMES = 200_000;
const MOST_BAND_FRAMES = 1500;
/** A stretch of the trace lasts this many mean durations, within these numbers of frames. */
const STRETCH_DURATIONS = 16;
const STRETCH_FRAMES = [150, MOST_BAND_FRAMES - 2] as const;
/** In kT. */
const LEAST_HEIGHT = 3;
/** True and raw durations that differ by more than this factor are drawn on logarithmic axes. */
const FAR_APART = 4;
const BAND = '95% band';

function walls(along: 'x' | 'y', { from, to }: Inference): Guide[] {
  return wallGuides(along, from, to).map((guide) => ({ ...guide, handle: undefined }));
}

/** There is no band where the data leave a telling estimate open on both sides. */
function bandOf(x: number[], y: number[], upper: number[], { low, high }: Estimate): Series[] {
  if (low === null && high === null) return [];
  return [{ key: 'band', kind: 'band', label: BAND, colour: 1, x, y, upper, unframed: true }];
}

/** What a printed figure must say of itself. */
function caveats({ verdict }: Inference, name: string, { low, high }: Estimate): string[] {
  const open = low === null && high === null ? 'not fixed' : `not bounded ${low === null ? 'below' : 'above'}`;
  return [
    ...(verdict === 'agrees' ? [] : [verdict === 'disagrees' ? 'Model rejected' : 'Unconverged']),
    ...(low === null || high === null ? [`${name} ${open}`] : []),
  ];
}

/** Axes follow this, since the steep and poorly known sides would dwarf the barrier. */
function extentBetweenWalls({ profile: { x }, from, to }: Inference, values: number[]): [number, number] {
  const between = values.filter((_, i) => (x[i] - from) * (x[i] - to) <= 0);
  return extent(between.length ? between : values);
}

function energyPanel({ result, lengthUnit }: Inferred): Panel {
  const { x, energy, energyLow, energyHigh, naiveEnergy } = result.profile;
  const lowest = Math.min(extent(energy)[0], extentBetweenWalls(result, energyLow)[0]);
  const height = Math.max(extentBetweenWalls(result, energyHigh)[1] - lowest, LEAST_HEIGHT);
  return {
    x: axis('$x$', lengthUnit),
    y: axis('$U(x)$', THERMAL_UNIT, { min: lowest - 0.08 * height, max: lowest + 1.7 * height }),
    series: [
      { key: 'energy', kind: 'line', label: 'Inferred', colour: 1, x, y: energy },
      ...bandOf(x, energyLow, energyHigh, result.barrierHeight),
      { key: 'naive', kind: 'line', label: 'Raw $−\\mathrm{ln} P$', colour: 2, dash: 'dashed', x, y: naiveEnergy },
    ],
    guides: walls('x', result),
    remarks: caveats(result, 'Barrier', result.barrierHeight),
  };
}

function diffusionPanel(inferred: Inferred): Panel {
  const { result, lengthUnit } = inferred;
  const { x, diffusion, diffusionLow, diffusionHigh } = result.profile;
  const estimate = result.parameters.D ?? result.mean;
  const largest = extentBetweenWalls(result, diffusion)[1];
  const top = 1.4 * clamp(extentBetweenWalls(result, diffusionHigh)[1], largest, 2 * largest);
  return {
    x: axis('$x$', lengthUnit),
    y: { ...diffusionAxis('$D(x)$', inferred), min: 0, max: top },
    series: [
      { key: 'diffusion', kind: 'line', label: 'Inferred', colour: 1, x, y: diffusion },
      ...bandOf(x, diffusionLow, diffusionHigh, estimate),
    ],
    guides: walls('x', result),
    remarks: caveats(result, '$D$', estimate),
  };
}

function durationsPanel({ result, timeUnit }: Inferred, panel: PanelSpec<AnalysisPlot>): Panel {
  const { durations } = result;
  const scale = durations && result.mean.value > FAR_APART * durations.measuredMean ? 'log' : 'linear';
  const scales = { x: { scale: panel.x?.scale ?? scale }, y: { scale: panel.y?.scale ?? scale } };
  const view = viewOf(scales);
  const exact = systemOf(result.model).requireExact();
  const edges = durations?.edges ?? [];
  const centres = edges.slice(1).map((edge, bin) => (edges[bin] + edge) / 2);
  const earliest = Math.min(exact.quantile(1e-5), centres[0] ?? Infinity);
  const range: [number, number] = [
    panel.x?.min ?? (view.logTime ? 0.8 * earliest : 0),
    panel.x?.max ?? Math.max(exact.quantile(0.995), edges.at(-1) ?? 0),
  ];
  const x = curveTimes(Math.max(range[0], earliest / 2), range[1], view);
  const series: Series[] = [
    { key: 'true', kind: 'line', label: 'True, inferred', colour: 1, x, y: x.map((t) => exact.density(t)) },
    ...(durations ? comparedSeries(centres, durations) : []),
  ];
  const axes = densityAxes(series, range, view, timeUnit);
  return {
    x: { ...axes.x, ...scales.x },
    y: { ...axes.y, ...scales.y },
    series,
    remarks: caveats(result, 'Mean', result.mean),
    notes: durations ? [] : ['The trace has too few crossings for a histogram.'],
  };
}

function shapePanel({ result: { shape }, lengthUnit }: Inferred): Panel {
  return {
    x: axis('Share of the duration', undefined, { min: 0, max: 1 }),
    y: axis('$⟨x⟩$', lengthUnit),
    series: shape ? comparedSeries(shape.share, shape) : [],
    notes: shape ? [] : ['The trace has too few crossings for a mean path.'],
  };
}

/** The first frames of stretches that are each centred on a recorded crossing, and do not overlap. */
function stretchStarts({ data, settings, result }: Inferred, length: number): number[] {
  const used = stretchOf(data, settings);
  const latest = used.trace.values.length - length;
  const starts: number[] = [];
  for (const { start, end } of findEvents(used.trace, result.from, result.to)) {
    const first = used.first + Math.max(0, Math.min(Math.round((start + end - length) / 2), latest));
    if (first >= (starts.at(-1) ?? -Infinity) + length) starts.push(first);
  }
  return starts.length ? starts : [used.first];
}

function pathSeries({ data, result }: Inferred, first: number, end: number): Series[] {
  const { position, sd } = inferredPath(data, result.fitted, first, end);
  const line = envelope(position, first, data.frameTime);
  const series: Series[] = [{ key: 'path', kind: 'line', label: 'Inferred', colour: 1, ...line }];
  if (end - first > MOST_BAND_FRAMES) return series;
  const x = Array.from(position, (_, frame) => (first + frame) * data.frameTime);
  const edge = (side: number): number[] => Array.from(position, (mean, frame) => mean + side * LIMIT_95 * sd[frame]);
  return [...series, { key: 'band', kind: 'band', label: BAND, colour: 1, x, y: edge(-1), upper: edge(1) }];
}

function pathPanel(inferred: Inferred, { plot, x: asked }: PanelSpec<AnalysisPlot>): Panel {
  const { data, result } = inferred;
  const length = Math.round(clamp((STRETCH_DURATIONS * result.mean.value) / data.frameTime, ...STRETCH_FRAMES));
  const starts = stretchStarts(inferred, length);
  const stretch = (plot.stretch ?? 0) % starts.length;
  const min = asked?.min ?? starts[stretch] * data.frameTime;
  const range = { min, max: asked?.max ?? min + length * data.frameTime };
  const { first, end } = framesInView(data, range);
  const recorded = framesPanel(data, undefined, range);
  const isShort = end - first <= MOST_PATH_FRAMES;
  const where = `Stretch ${formatCount(stretch + 1)} of ${formatCount(starts.length)}. Those with no raw crossing are passed over.`;
  return {
    ...recorded,
    series: [
      { ...recorded.series[0], label: 'Recorded', colour: 2 },
      ...(isShort ? pathSeries(inferred, first, end) : []),
    ],
    guides: [...walls('y', result), ...(recorded.guides ?? [])],
    legend: 'above',
    notes: [isShort ? where : `The inferred path is drawn for up to ${formatCount(MOST_PATH_FRAMES)} frames.`],
  };
}

export const INFERENCE_PLOTS: PlotsOf<'inference'> = {
  energy: energyPanel,
  diffusion: diffusionPanel,
  durations: durationsPanel,
  shape: shapePanel,
  path: pathPanel,
  residuals: residualsPanel,
  lag: lagPanel,
  transitions: transitionsPanel,
};
