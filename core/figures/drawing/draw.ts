/** Lays a Figure out on a page and gives its ECharts option, for the screen and for exports alike. */
import type { EChartsOption } from 'echarts';
import { InputError } from '../../errors.ts';
import { extent } from '../../numerics/arrays.ts';
import { bandsFirst, type Chart, type Figure, type Panel } from '../figure.ts';
import type { Style } from '../style.ts';
import type { Frame } from './frame.ts';
import { cellEdges, colourBarWidth, colourScale, drawHeatMap } from './heat-map.ts';
import { arrangeLegend, drawLegend, placeLegend, type Legend } from './legend.ts';
import { drawFrame, drawGuides, drawSeries, marksOf } from './marks.ts';
import { rangeOf, scaleOf, valueAt, type Range, type Scale } from './scale.ts';
import { Sketch, type Box, type Point, type Typeface } from './sketch.ts';

export interface Drawing {
  option: EChartsOption;
  /** Each panel's main frame. */
  frames: Frame[];
}

interface Layout {
  frame: Frame;
  strip?: Frame;
  legend: Legend;
  legendAt: Point;
  /** The room that the y labels need. */
  labelRoom: number;
}

/** What lines a panel's frame up with its neighbours': the left edge in a column, and the top in a row. */
interface Shared {
  labelRoom: number;
  labelsOnTop: boolean;
}

const STRIP_SHARE = 0.2;
/** How far the y axis may be stretched to make room for the legend. */
const HEADROOM = [1, 1.15, 1.3];

function xRange({ x, series, map }: Panel): Range {
  if (map) return rangeOf(x, [...cellEdges(map.x, x.scale === 'log').values()].flat(), 0);
  const framed = series.filter(({ unframed }) => !unframed);
  return rangeOf(
    x,
    framed.flatMap((own) => own.x),
    framed.some(({ kind }) => kind === 'points') ? 0.04 : 0,
  );
}

function yRange({ y, series, guides = [] }: Chart, x: Range, map?: Panel['map']): Range {
  if (map) return rangeOf(y, [...cellEdges(map.y, y.scale === 'log').values()].flat(), 0);
  const values = series.flatMap((own) =>
    own.y.flatMap((value, i) => {
      if (own.unframed || value === null || own.x[i] < x.min || own.x[i] > x.max) return [];
      if (own.upper) return [value, own.upper[i] ?? value];
      const error = own.error?.[i] || 0;
      return [value + error, y.scale === 'log' ? Math.max(value - error, value / 2) : value - error];
    }),
  );
  return rangeOf(y, [...values, ...guides.filter(({ axis }) => axis === 'y').map(({ at }) => at)], 0.06);
}

function hasGuideLabels({ guides = [] }: Panel, axis: 'x' | 'y'): boolean {
  return guides.some((guide) => guide.axis === axis && guide.label);
}

function widestLabel(sketch: Sketch, scale: Scale): number {
  return extent([0, ...scale.major.map(({ label }) => sketch.width(label))])[1];
}

function xScale(sketch: Sketch, { x }: Panel, range: Range, room: number): Scale {
  const { fontSize } = sketch.style;
  const first = scaleOf(x, range, Math.min(9, room / (3.2 * fontSize)));
  return scaleOf(x, range, Math.min(9, room / Math.max(3.2 * fontSize, widestLabel(sketch, first) + 1.5 * fontSize)));
}

function framesIn(
  sketch: Sketch,
  panel: Panel,
  cell: Box,
  shared: Shared,
  headroom: number,
  above: number,
): Omit<Layout, 'legend' | 'legendAt'> {
  const { fontSize: em, lettered } = sketch.style;

  const top = cell.top + above + (shared.labelsOnTop ? 1.5 : lettered ? 1 : 0.8) * em;
  const bottom = cell.bottom - 3.2 * em;
  const split = panel.strip ? bottom - Math.max(STRIP_SHARE * (bottom - top), 4.4 * em) : bottom;
  const across = xRange(panel);
  const natural = yRange(panel, across, panel.map);
  const y = scaleOf(panel.y, { ...natural, max: valueAt(natural, headroom) }, Math.min(8, (split - top) / (2.1 * em)));
  const stripY = panel.strip && scaleOf(panel.strip.y, yRange(panel.strip, across), 3.9);
  const labelRoom = Math.max(shared.labelRoom, widestLabel(sketch, y), stripY ? widestLabel(sketch, stripY) : 0);
  const left = cell.left + labelRoom + 2.3 * em;
  const beside = panel.map
    ? colourBarWidth(sketch, colourScale(panel.map))
    : (hasGuideLabels(panel, 'y') ? 1.7 : 1.1) * em;
  const x = xScale(sketch, panel, across, cell.right - beside - left);
  const right = cell.right - Math.max(beside, widestLabel(sketch, x) / 2 + 0.2 * em);
  const frame = { left, right, top, bottom: stripY ? split - 0.7 * em : bottom, x, y };
  return { frame, strip: stripY && { left, right, top: split, bottom, x, y: stripY }, labelRoom };
}

function layOut(sketch: Sketch, panel: Panel, cell: Box, shared: Shared): Layout {
  const column = arrangeLegend(sketch, panel, Infinity, false);
  for (const headroom of panel.y.max === undefined ? HEADROOM : [1]) {
    const frames = framesIn(sketch, panel, cell, shared, headroom, 0);
    const legendAt = column.entries.length ? placeLegend(sketch, panel, frames.frame, column) : ([0, 0] as Point);
    if (legendAt) return { ...frames, legend: column, legendAt };
  }
  const { left, right } = framesIn(sketch, panel, cell, shared, 1, 0).frame;
  const legend = arrangeLegend(sketch, panel, right - left, true);
  const margin = 0.3 * sketch.style.fontSize;
  return {
    ...framesIn(sketch, panel, cell, shared, 1, legend.height - margin),
    legend,
    legendAt: [left, cell.top + margin],
  };
}

function drawChart(sketch: Sketch, chart: Chart, frame: Frame, cell: Box, labelled: boolean): void {
  const { fontSize } = sketch.style;
  for (const series of bandsFirst(chart.series)) drawSeries(sketch, series, marksOf(frame, series));
  drawGuides(sketch, frame, chart.guides ?? []);
  drawFrame(sketch, frame, labelled);
  const middle = (frame.top + frame.bottom) / 2;
  const room = 2 * Math.min(middle - cell.top, cell.bottom - middle);
  sketch.text(sketch.fitted(frame.y.title, room), [cell.left + 0.85 * fontSize, middle], 0.5, true);
}

export function drawFigure(figure: Figure, style: Style, typeface: Typeface): Drawing {
  const sketch = new Sketch(style, typeface);
  const { columns } = figure;
  const panels = figure.panels.map((panel) => ({ ...panel, series: panel.series.filter(({ hidden }) => !hidden) }));
  const [width, height] = [style.width / columns, style.height / Math.ceil(panels.length / columns)];
  const cells = panels.map((_, i): Box => {
    const [left, top] = [(i % columns) * width, Math.floor(i / columns) * height];
    return { left, top, right: left + width, bottom: top + height };
  });
  const needs = panels.map((panel, i) =>
    panels.length > columns ? layOut(sketch, panel, cells[i], { labelRoom: 0, labelsOnTop: false }).labelRoom : 0,
  );
  const frames = panels.map((panel, i) => {
    const cell = cells[i];
    const labelRoom = extent(needs.filter((_, other) => other % columns === i % columns))[1];
    const labelsOnTop = panels.some((other, j) => cells[j].top === cell.top && hasGuideLabels(other, 'x'));
    const { frame, strip, legend, legendAt } = layOut(sketch, panel, cell, { labelRoom, labelsOnTop });
    if (Math.min(frame.right - frame.left, frame.bottom - frame.top) < 2 * style.fontSize) {
      throw new InputError(
        'The figure is too small for its panels and legends. Make it larger, or hide the legend.',
        'height',
      );
    }
    if (panel.map) drawHeatMap(sketch, frame, panel.map);
    drawChart(sketch, panel, frame, cell, !strip);
    if (panel.strip && strip) drawChart(sketch, panel.strip, strip, cell, true);
    drawLegend(sketch, legend, legendAt);
    if (style.lettered)
      sketch.text(
        `(${String.fromCharCode(97 + i)})`,
        [cell.left + 0.15 * style.fontSize, cell.top + 0.8 * style.fontSize],
        0,
      );
    return frame;
  });
  return { option: sketch.option(), frames };
}
