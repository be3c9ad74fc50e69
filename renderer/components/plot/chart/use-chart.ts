/** Keeps an ECharts chart drawn from a scene, and reports its gestures in the data's own units. */
import type { EChartsType } from 'echarts/core';
import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import { fromPage, type Frame, type Point, type Series } from '../../../../core/figures/index.ts';
import { clamp } from '../../../../core/numerics/index.ts';
import type { Span, Tool, View } from '../view.ts';
import { createChart } from './echarts.ts';
import { seriesId } from './marks.ts';
import { gridsOf, LASTING_OPTION, optionOf, reachOf, type Scene } from './option.ts';

/** A point of a series. */
export interface Pick {
  series: Series;
  index: number;
  inStrip: boolean;
}

interface Listeners {
  /** The wheel has turned or the plot has been dragged, and ECharts has moved it already. */
  roam(view: View): void;
  /** A box has been drawn to zoom into. */
  box(view: View): void;
  select(span: Span): void;
  click(): void;
}

interface Item {
  seriesIndex: number;
  dataIndex: number;
}

const BRUSHES = { zoom: 'rect', select: 'lineX', pan: false };
const REPLACED = ['grid', 'xAxis', 'yAxis', 'series'];
/** In pixels. A box that is thinner than this leaves that axis alone. */
const THINNEST = 12;

function spanOfBrush(frame: Frame, axis: 'x' | 'y', pixels: Span): Span | undefined {
  const ends = pixels.map((pixel) =>
    axis === 'x' ? clamp(pixel, frame.left, frame.right) : clamp(pixel, frame.top, frame.bottom),
  );
  if (Math.abs(ends[1] - ends[0]) < THINNEST) return undefined;
  const values = ends.map((pixel) => fromPage(frame, [pixel, pixel])[axis === 'x' ? 0 : 1]);
  return [Math.min(...values), Math.max(...values)];
}

/** Gives what ECharts finds under the pointer: the marker that it is on, or else the points nearest along x. */
export function useChart(
  element: Readonly<Ref<HTMLElement | null>>,
  scene: Readonly<Ref<Scene | undefined>>,
  tool: Readonly<Ref<Tool>>,
  listeners: Listeners,
): { onMarker: Ref<Pick | undefined>; alongX: Ref<Pick[]> } {
  const onMarker = shallowRef<Pick>();
  const alongX = shallowRef<Pick[]>([]);
  let chart: EChartsType | undefined;
  let drawn: Scene;
  let ids: unknown[] = [];
  let edition = 0;

  function pickOf({ seriesIndex, dataIndex: index }: Item): Pick[] {
    return [drawn.panel, drawn.panel.strip].flatMap((own, grid) => {
      const series = own?.series.find((candidate) => seriesId({ index: grid }, candidate) === ids[seriesIndex]);
      return series ? { series, index, inStrip: grid > 0 } : [];
    });
  }

  function zoomed({ batch }: { batch: { dataZoomId: 'x' | 'y'; start: number; end: number }[] }): void {
    const [grid] = gridsOf(drawn.layout);
    const view: View = {};
    for (const { dataZoomId: axis, start, end } of batch) {
      const [low, high] = reachOf(drawn.panel[axis], grid[axis]);
      const at = (percent: number): number => grid[axis].fromChart(low + (percent / 100) * (high - low));
      view[axis] = [at(start), at(end)];
    }
    // A recording is slow to paint, and has no frames beyond its old view. So it is painted once, when the new ones come.
    if (drawn.panel.x.frames) chart?.getZr().animation.pause();
    listeners.roam(view);
  }

  function brushed({ areas: [area] }: { areas: { brushType: string; range: Span | [Span, Span] }[] }): void {
    if (!area) return;
    // ECharts is still handling the release of the button.
    queueMicrotask(() => chart?.dispatchAction({ type: 'brush', areas: [] }));
    const { frame } = drawn.layout;
    if (area.brushType === BRUSHES.select) {
      const span = spanOfBrush(frame, 'x', area.range as Span);
      return span && listeners.select(span);
    }
    const [across, down] = area.range as [Point, Point];
    listeners.box({ x: spanOfBrush(frame, 'x', across), y: spanOfBrush(frame, 'y', down) });
  }

  function takeTool(): void {
    const brushOption = { brushType: BRUSHES[tool.value], brushMode: 'single' };
    chart?.dispatchAction({ type: 'takeGlobalCursor', key: 'brush', brushOption });
  }

  function start(host: HTMLElement, { width, height }: Scene['style']): EChartsType {
    const made = createChart(host, width, height);
    const listen = <Event>(name: string, listener: (event: Event) => void): void =>
      void made.on(name, (event) => listener(event as Event));
    listen('datazoom', zoomed);
    listen('brushEnd', brushed);
    listen('mouseover', (item: Item) => (onMarker.value = pickOf(item)[0]));
    listen('mouseout', () => (onMarker.value = undefined));
    listen('hideTip', () => (alongX.value = []));
    listen('showTip', (tip: { dataByCoordSys?: { dataByAxis: { seriesDataIndices: Item[] }[] }[] }) => {
      alongX.value = tip.dataByCoordSys?.[0]?.dataByAxis[0]?.seriesDataIndices.flatMap(pickOf) ?? [];
    });
    made.getZr().on('click', listeners.click);
    return made;
  }

  function draw(): void {
    if (!element.value || !scene.value) return;
    const isNew = !chart;
    const { width, height } = scene.value.style;
    chart ??= start(element.value, scene.value.style);
    if (width !== chart.getWidth() || height !== chart.getHeight()) chart.resize({ width, height });
    drawn = scene.value;
    chart.getZr().animation.resume();
    const option = optionOf(drawn);
    const before = ids.join();
    ids = option.series.map(({ id }) => id);
    // A series that keeps its id keeps its place too, so another list of series is given ids of its own.
    if (ids.join() !== before) edition++;
    for (const series of option.series) series.id = `${edition} ${series.id}`;
    chart.setOption(isNew ? { ...LASTING_OPTION, ...option } : option, { replaceMerge: REPLACED });
    onMarker.value = undefined;
    alongX.value = [];
    if (isNew) takeTool();
  }

  watch([element, scene], draw, { flush: 'post' });
  watch(tool, takeTool, { flush: 'sync' });
  onScopeDispose(() => chart?.dispose());
  return { onMarker, alongX };
}
