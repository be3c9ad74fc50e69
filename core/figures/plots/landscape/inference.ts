/** What inference finds: the true durations beside the raw ones, and the path. */
import { findEvents, stretchOf } from '../../../data/index.ts';
import { systemOf } from '../../../dynamics/index.ts';
import { formatCount } from '../../../format.ts';
import { inferredPath } from '../../../inference/index.ts';
import { clamp } from '../../../numerics/index.ts';
import { LIMIT_95 } from '../../../statistics/index.ts';
import type { Panel, Series } from '../../figure.ts';
import type { AnalysisPlot } from '../../plot.ts';
import type { PanelSpec } from '../../spec.ts';
import type { Analysed, PlotsOf } from '../inputs.ts';
import { axis } from '../axes.ts';
import { curveTimes, densityAxes, viewOf } from '../density.ts';
import { comparedSeries, dwellPanel, lagPanel, residualsPanel, transitionsPanel } from './checks.ts';
import { driftPanel, linesPanel, noisePanel } from './instrument.ts';
import { BAND, caveats, LANDSCAPE_PLOTS, walls } from './profiles.ts';
import { envelope, framesInView, framesPanel } from '../trace.ts';

type Inferred = Analysed<'inference'>;

/** The path is inferred afresh for each view, which takes too long for more frames than this. */
const MOST_PATH_FRAMES = 200_000;
const MOST_BAND_FRAMES = 1500;
/** A stretch of the trace lasts this many mean durations, within these numbers of frames. */
const STRETCH_DURATIONS = 16;
const STRETCH_FRAMES = [150, MOST_BAND_FRAMES - 2] as const;
/** True and raw durations that differ by more than this factor are drawn on logarithmic axes. */
const FAR_APART = 4;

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

function pathSeries({ data, settings, result }: Inferred, from: number, end: number): Series[] {
  const used = stretchOf(data, settings);
  const { position, sd, stride, ...path } = inferredPath(
    used.trace,
    result.fitted,
    from - used.first,
    end - used.first,
  );
  const first = used.first + path.first;
  const line = envelope(position, first / stride, stride * data.frameTime);
  const series: Series[] = [{ key: 'path', kind: 'line', label: 'Inferred', colour: 1, ...line }];
  if (position.length > MOST_BAND_FRAMES) return series;
  const x = Array.from(position, (_, frame) => (first + frame * stride) * data.frameTime);
  const edge = (side: number): number[] => Array.from(position, (mean, frame) => mean + side * LIMIT_95 * sd[frame]);
  return [...series, { key: 'band', kind: 'band', label: BAND, colour: 1, x, y: edge(-1), upper: edge(1) }];
}

function pathPanel(inferred: Inferred, { plot, x: asked }: PanelSpec<AnalysisPlot>): Panel {
  const { data, result } = inferred;
  const { stride = 1 } = result;
  const length =
    stride * Math.round(clamp((STRETCH_DURATIONS * result.mean.value) / data.frameTime / stride, ...STRETCH_FRAMES));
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
  ...LANDSCAPE_PLOTS,
  durations: durationsPanel,
  shape: shapePanel,
  path: pathPanel,
  residuals: residualsPanel,
  lag: lagPanel,
  transitions: transitionsPanel,
  dwell: dwellPanel,
  drift: driftPanel,
  noise: noisePanel,
  spectrum: linesPanel,
};
