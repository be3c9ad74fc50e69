/** A recorded trace: the frames with their events, the histogram of positions, the profile that it implies, and its spectrum. */
import { findEvents, occupancy, smoothed, smoothingWidth, stretchOf, type Trace } from '../../data/index.ts';
import { counted, formatCount, plainNumber } from '../../format.ts';
import { unitSymbol } from '../../model/index.ts';
import { clamp, extent, indexBelow } from '../../numerics/index.ts';
import type { Guide, Panel, Series, SeriesStyle } from '../figure.ts';
import type { DataPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, inverseUnit, THERMAL_UNIT, wallGuides } from './axes.ts';
import { framesLine } from './envelope.ts';
import { keptFor } from './kept.ts';
import { spectrumOf, spectrumPanel } from './trace-spectrum.ts';

const MOST_MARKS = 300;
const RAW = 'Raw';

/** `values`, which start at frame `first`, as a line. */
export function envelope(
  values: Float64Array,
  first: number,
  frameTime: number,
): Pick<Series, 'x' | 'y' | 'dense' | 'unthinned'> {
  return framesLine(values, 0, values.length, frameTime, first);
}

export function framesInView({ values, frameTime }: Trace, range: PanelSpec['x']): { first: number; end: number } {
  const first = clamp(Math.floor((range?.min ?? 0) / frameTime), 0, values.length - 1);
  return { first, end: clamp(Math.ceil((range?.max ?? Infinity) / frameTime) + 1, first + 1, values.length) };
}

/** The part of an increasing list that lies from `low` up to `high`. */
function within(sorted: ArrayLike<number>, low: number, high: number): [number, number] {
  const after = (value: number): number => (sorted[0] < value ? indexBelow(sorted, value - 0.25) + 1 : 0);
  return [after(low), after(high)];
}

/** The frames, whole or half, in the middle of the events in view. */
function eventsInView(trace: Trace, walls: [number, number], first: number, end: number): Float64Array {
  const middles = keptFor(trace.values, 'events', walls, () =>
    Float64Array.from(
      walls[0] === walls[1] ? [] : findEvents(trace, ...walls),
      (event) => (event.start + event.end) / 2,
    ),
  );
  return middles.subarray(...within(middles, first, end));
}

export function framesPanel(trace: Trace, walls: DataPlot['walls'], range: PanelSpec['x']): Panel {
  const { values, frameTime, starts } = trace;
  const { first, end } = framesInView(trace, range);
  const series: Series[] = [
    {
      key: 'trace',
      kind: 'line',
      label: '',
      name: 'Trace',
      colour: 1,
      weight: 0.5,
      ...framesLine(values, first, end, frameTime),
    },
  ];
  const notes: string[] = [];
  if (walls) {
    const events = eventsInView(trace, walls, first, end);
    const marks = (frames: ArrayLike<number>): Pick<Series, 'x' | 'y'> => ({
      x: Array.from(frames, (frame) => frame * frameTime),
      y: Array.from(frames, () => (walls[0] + walls[1]) / 2),
    });
    const style = {
      key: 'events',
      kind: 'points',
      label: '',
      name: 'Events',
      colour: 2,
      filled: true,
      unframed: true,
    } as const;
    const isCrowded = events.length > MOST_MARKS;
    series.push({ ...style, ...marks(isCrowded ? [] : events), unthinned: () => marks(events) });
    notes.push(`${counted(events.length, 'event')} in view${isCrowded ? ', too many to mark' : ''}.`);
  }
  const restarts = starts.slice(...within(starts, first + 1, end));
  if (restarts.length > MOST_MARKS) notes.push(`${counted(restarts.length, 'restart')} in view, too many to mark.`);
  const guides =
    restarts.length > MOST_MARKS ? [] : restarts.map((start): Guide => ({ axis: 'x', at: (start - 0.5) * frameTime }));
  const ends = end - first > 1 ? { min: first * frameTime, max: (end - 1) * frameTime } : {};
  return {
    x: axis('$t$', trace.timeUnit, { ...ends, frames: { time: frameTime, count: values.length } }),
    y: axis('$x$', trace.lengthUnit),
    series,
    guides: [...(walls ? wallGuides('y', ...walls) : []), ...guides],
    notes,
  };
}

/** The running mean that a plot asks for, if any. */
function smoothedOf(trace: Trace, { smoothing = 1 }: DataPlot): { trace: Trace; style: SeriesStyle } | undefined {
  const width = smoothingWidth(smoothing);
  if (width === 1) return undefined;
  const values = keptFor(trace.values, 'smoothed', width, () => smoothed(trace, width).values);
  return { trace: { ...trace, values }, style: { label: `Mean of ${formatCount(width)} frames`, colour: 0 } };
}

/** What is worked out from the stretch that a plot asks for. */
function ofStretch<Result>(
  trace: Trace,
  { stretch }: DataPlot,
  name: string,
  compute: (part: Trace) => Result,
): Result {
  const [start, end] = stretch ?? [];
  return keptFor(trace.values, name, [stretch, trace.frameTime], () => compute(stretchOf(trace, { start, end }).trace));
}

function stretchNotes({ timeUnit }: Trace, { stretch }: DataPlot): string[] {
  const times = stretch?.map((time) => plainNumber(time, 10)).join(' to ');
  return times ? [`Of the stretch from ${`${times} ${unitSymbol(timeUnit)}`.trim()}.`] : [];
}

function valuesPanel(trace: Trace, plot: DataPlot, asked: PanelSpec['x']): Panel {
  const range = { min: asked?.min ?? plot.span?.[0], max: asked?.max ?? plot.span?.[1] };
  const panel = framesPanel(trace, plot.walls, range);
  const [raw, ...events] = panel.series;
  const { first, end } = framesInView(trace, range);
  const mean = smoothedOf(trace, plot);
  const lines: Series[] = mean
    ? [
        // Where it fills an area, the raw signal is pale, so that its mean stands out.
        { ...raw, label: RAW, faint: raw.dense },
        {
          ...raw,
          key: 'smoothed',
          ...mean.style,
          weight: raw.dense ? 0.5 : 1,
          ...framesLine(mean.trace.values, first, end, trace.frameTime),
        },
      ]
    : [raw];
  return { ...panel, series: [...lines, ...events], shaded: plot.stretch, legend: 'above' };
}

function positionsPanel(trace: Trace, plot: DataPlot): Panel {
  const isHistogram = plot.view === 'histogram';
  const curve = (own: Trace, key: string, style: SeriesStyle): Series => {
    const { x, density } = ofStretch(own, plot, 'occupancy', occupancy);
    const peak = extent(density)[1];
    const y = isHistogram ? density : density.map((value) => (value > 0 ? Math.log(peak / value) : null));
    return { key, kind: 'line', ...style, x, y };
  };
  const mean = smoothedOf(trace, plot);
  return {
    x: axis('$x$', trace.lengthUnit),
    y: isHistogram
      ? axis('$P(x)$', inverseUnit(trace.lengthUnit), { min: 0 })
      : axis('$−\\mathrm{ln} P(x)$', THERMAL_UNIT),
    series: [
      curve(trace, plot.view, { label: mean ? RAW : '', colour: 1 }),
      ...(mean ? [curve(mean.trace, 'smoothed', { ...mean.style, label: 'Smoothed' })] : []),
    ],
    guides: plot.walls && wallGuides('x', ...plot.walls),
    notes: stretchNotes(trace, plot),
  };
}

export function recordingPanel(trace: Trace, { plot, x }: Pick<PanelSpec<DataPlot>, 'plot' | 'x'>): Panel {
  if (plot.view === 'values') return valuesPanel(trace, plot, x);
  if (plot.view !== 'spectrum') return positionsPanel(trace, plot);
  const panel = spectrumPanel(ofStretch(trace, plot, 'spectrum', spectrumOf), trace, x);
  return { ...panel, notes: [...(panel.notes ?? []), ...stretchNotes(trace, plot)] };
}
