/** A recorded trace: the frames with their events, the histogram of positions, and the profile that it implies. */
import { boltzmannInversion, findEvents, occupancy, type Trace } from '../../data/index.ts';
import { counted } from '../../format.ts';
import { clamp } from '../../numerics/index.ts';
import type { Panel, Series } from '../figure.ts';
import type { DataPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, inverseUnit, THERMAL_UNIT, wallGuides } from './axes.ts';

const COLUMNS = 700;
const MOST_MARKS = 300;

/** The lowest and highest frame in each of many short spans, which looks the same as every frame. `values` start at frame `first`. */
export function envelope(values: Float64Array, first: number, frameTime: number): Pick<Series, 'x' | 'y'> {
  const stride = Math.ceil(values.length / COLUMNS);
  const frames: number[] = [];
  for (let start = 0; start < values.length; start += stride) {
    let low = start;
    let high = start;
    for (let frame = start; frame < Math.min(values.length, start + stride); frame++) {
      if (values[frame] < values[low]) low = frame;
      if (values[frame] > values[high]) high = frame;
    }
    frames.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return { x: frames.map((frame) => (first + frame) * frameTime), y: frames.map((frame) => values[frame]) };
}

export function framesInView({ values, frameTime }: Trace, range: PanelSpec['x']): { first: number; end: number } {
  const first = clamp(Math.floor((range?.min ?? 0) / frameTime), 0, values.length - 1);
  return { first, end: clamp(Math.ceil((range?.max ?? Infinity) / frameTime) + 1, first + 1, values.length) };
}

export function framesPanel(trace: Trace, walls: DataPlot['walls'], range: PanelSpec['x']): Panel {
  const { values, frameTime, starts } = trace;
  const { first, end } = framesInView(trace, range);
  const series: Series[] = [
    {
      key: 'trace',
      kind: 'line',
      label: '',
      colour: 1,
      weight: 0.5,
      ...envelope(values.subarray(first, end), first, frameTime),
    },
  ];
  const events =
    walls && walls[0] !== walls[1]
      ? findEvents(trace, ...walls).filter((event) => event.end >= first && event.start < end)
      : [];
  if (walls && events.length <= MOST_MARKS) {
    const x = events.map((event) => ((event.start + event.end) / 2) * frameTime);
    series.push({
      key: 'events',
      kind: 'points',
      label: '',
      colour: 2,
      filled: true,
      x,
      y: x.map(() => (walls[0] + walls[1]) / 2),
      unframed: true,
    });
  }
  const restarts = starts.slice(1, MOST_MARKS).map((start) => ({ axis: 'x' as const, at: (start - 0.5) * frameTime }));
  return {
    x: axis('$t$', trace.timeUnit, end - first > 1 ? { min: first * frameTime, max: (end - 1) * frameTime } : {}),
    y: axis('$x$', trace.lengthUnit),
    series,
    guides: [...(walls ? wallGuides('y', ...walls) : []), ...restarts],
    notes:
      events.length > MOST_MARKS
        ? [`${counted(events.length, 'event')} in view. Drag across the plot to zoom in and see them marked.`]
        : [],
  };
}

export function tracePanel(
  trace: Trace,
  { plot: { view, walls, span }, x: range }: Pick<PanelSpec<DataPlot>, 'plot' | 'x'>,
): Panel {
  if (view === 'values')
    return framesPanel(trace, walls, { min: range?.min ?? span?.[0], max: range?.max ?? span?.[1] });
  const { x, density } = occupancy(trace);
  const y = view === 'histogram' ? density : boltzmannInversion(trace, '').values;
  return {
    x: axis('$x$', trace.lengthUnit),
    y:
      view === 'histogram'
        ? axis('$P(x)$', inverseUnit(trace.lengthUnit), { min: 0 })
        : axis('$−\\mathrm{ln} P(x)$', THERMAL_UNIT),
    series: [{ key: view, kind: 'line', label: '', colour: 1, x, y }],
    guides: walls && wallGuides('x', ...walls),
  };
}
