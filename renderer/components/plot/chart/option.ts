/**
 * The one adapter from a panel to ECharts. The frames and the ticks are those of Rhob's own layout, so that an export
 * looks like the screen. ECharts is given numbers alone: no label or name passes through its templates.
 */
import type { XAXisComponentOption } from 'echarts';
import {
  colourBarBox,
  colourScale,
  heatColour,
  OVER_MAP,
  pathData,
  shadedBand,
  tickStrokes,
  type Axis,
  type Box,
  type Chart,
  type Layout,
  type Panel,
  type Scale,
  type Style,
} from '../../../../core/figures/index.ts';
import { clamp, linearSpace } from '../../../../core/numerics/index.ts';
import { FONT_FAMILY } from '../screen.ts';
import { FEWEST_FRAMES, type Span } from '../view.ts';
import type { Option, SeriesOption } from './echarts.ts';
import { guideOutlines, LAYERS, mapSeries, outlines, seriesOptions, type Grid } from './marks.ts';
import { rulerOf, type Ruler } from './ruler.ts';

/** All that one drawing of a plot follows from. */
export interface Scene {
  panel: Panel;
  layout: Layout;
  style: Style;
  /** Whether the user has set the span of y. */
  yIsHeld: boolean;
}

type ValueAxis = Extract<XAXisComponentOption, { type?: 'value' }>;

/** How far one gesture may move the view, in its widths. The next drawing gives as much room again. */
const ROOM = 10;

export function gridsOf({ frame, strip }: Layout): Grid[] {
  const frames = strip ? [frame, strip] : [frame];
  return frames.map((own, index) => ({ index, frame: own, x: rulerOf(own.x), y: rulerOf(own.y) }));
}

/** The whole of an axis, of which ECharts' zoom shows a part. */
export function reachOf({ frames, scale }: Axis, { min, max, fromChart }: Ruler): Span {
  const room: Span = [min - ROOM * (max - min), max + ROOM * (max - min)];
  if (!frames || scale === 'log') return room;
  return [clamp(0, room[0], min), clamp(((frames.count - 1) * frames.time) / fromChart(1), max, room[1])];
}

/** A tick's label in ECharts' rich text, with its exponent raised. */
function tickText(label: string): string {
  return label.replace(/[⁻⁰¹²³⁴-⁹]+/, (power) => `{power|${power.normalize('NFKC')}}`);
}

function axisOption(gridIndex: number, scale: Scale, [min, max]: Span, { fontSize, palette }: Style): ValueAxis {
  const ruler = rulerOf(scale);
  const labels = new Map(
    scale.major.map(({ at, label }) => [clamp(ruler.toChart(at), ruler.min, ruler.max), tickText(label)]),
  );
  const font = { fontFamily: FONT_FAMILY, fontSize, color: palette[0] };
  const power = { ...font, fontSize: 0.8 * fontSize, padding: [0, 0, 0.7 * fontSize, 0] };
  return {
    id: String(gridIndex),
    type: 'value',
    gridIndex,
    min,
    max,
    silent: true,
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    splitLine: { show: false },
    axisLabel: {
      ...font,
      show: true,
      margin: 0.45 * fontSize,
      showMinLabel: true,
      showMaxLabel: true,
      customValues: [...labels.keys()],
      formatter: (value: number) => labels.get(value) ?? '',
      // Rich text is slow to lay out, so only an axis that needs it has it.
      rich: [...labels.values()].some((label) => label.includes('{')) ? { power } : undefined,
    },
  };
}

function gridOption(index: number, { left, right, top, bottom }: Box, { palette, frameWidth }: Style): object {
  const box = { left, top, width: right - left, height: bottom - top, outerBoundsMode: 'none' };
  const look = { show: true, borderColor: palette[0], borderWidth: frameWidth, backgroundColor: 'transparent' };
  return { id: String(index), z: LAYERS.frame, ...box, ...look };
}

function chartSeries(grid: Grid, { series, guides }: Chart, { panel, style }: Scene): SeriesOption[] {
  const marks = panel.map ? { ...style, ...OVER_MAP } : style;
  const ticks = {
    outline: pathData(tickStrokes(grid.frame, Boolean(panel.map), style.fontSize)),
    style: { stroke: style.palette[0], lineWidth: style.frameWidth },
  };
  return [
    ...series.filter(({ hidden }) => !hidden).flatMap((own) => seriesOptions(grid, own, marks)),
    outlines(grid, `${grid.index} frame`, LAYERS.frame, (place) => [
      ...guideOutlines(grid, guides, marks, place),
      ticks,
    ]),
  ];
}

/** The colour bar is one more grid, with a gradient behind it. */
function colourBar(
  index: number,
  { panel: { map }, layout, style }: Scene,
): Record<'grid' | 'xAxis' | 'yAxis', object[]> {
  if (!map) return { grid: [], xAxis: [], yAxis: [] };
  const scale = colourScale(map);
  const { min, max } = rulerOf(scale);
  const colorStops = linearSpace(0, 1, 9).map((offset) => ({ offset, color: heatColour(offset) }));
  const axis = axisOption(index, scale, [min, max], style);
  const ticks = {
    show: true,
    length: 4,
    customValues: axis.axisLabel?.customValues,
    lineStyle: { color: style.palette[0] },
  };
  return {
    grid: [
      {
        ...gridOption(index, colourBarBox(layout.frame, style.fontSize), style),
        id: 'colours',
        backgroundColor: { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops },
        tooltip: { show: false },
      },
    ],
    xAxis: [{ id: 'colours', type: 'value', gridIndex: index, show: false }],
    yAxis: [{ ...axis, id: 'colours', position: 'right', axisTick: ticks }],
  };
}

/** A recording is zoomed and moved along its time alone, so that its height follows the data until it is set. */
function zoomOptions(grids: Grid[], { panel, yIsHeld }: Scene): Option['dataZoom'] {
  const { x, y } = grids[0];
  const { frames } = panel.x;
  const common = { type: 'inside', filterMode: 'none', throttle: 0 } as const;
  return [
    {
      ...common,
      id: 'x',
      xAxisIndex: grids.map(({ index }) => index),
      startValue: x.min,
      endValue: x.max,
      minValueSpan: frames && panel.x.scale === 'linear' ? (FEWEST_FRAMES * frames.time) / x.fromChart(1) : 0,
    },
    {
      ...common,
      id: 'y',
      yAxisIndex: 0,
      startValue: y.min,
      endValue: y.max,
      zoomOnMouseWheel: frames ? 'shift' : true,
      moveOnMouseMove: !frames || yIsHeld,
    },
  ];
}

/** What never changes in a chart. The page writes the read-out, from what the tooltip picks. */
export const LASTING_OPTION: Option = {
  animation: false,
  // Its box is empty and clear, for ECharts throws if it is to move a box that it was told not to make.
  tooltip: {
    trigger: 'axis',
    renderMode: 'richText',
    formatter: () => '',
    backgroundColor: 'transparent',
    borderWidth: 0,
    shadowBlur: 0,
    padding: 0,
    axisPointer: { type: 'none', axis: 'x' },
  },
  axisPointer: { triggerEmphasis: false },
  brush: {
    seriesIndex: [],
    transformable: false,
    brushStyle: { color: 'rgba(80, 150, 230, 0.18)', borderColor: 'rgb(80, 150, 230)', borderWidth: 1 },
  },
};

export function optionOf(scene: Scene): Option & { series: SeriesOption[] } {
  const { panel, layout, style } = scene;
  const grids = gridsOf(layout);
  const bar = colourBar(grids.length, scene);
  const xAxes = grids.map(({ index, frame, x }) => {
    const axis = axisOption(index, frame.x, reachOf(panel.x, x), style);
    return { ...axis, axisLabel: { ...axis.axisLabel, show: index === grids.length - 1 } };
  });
  const yAxes = grids.map(({ index, frame, y }) =>
    axisOption(index, frame.y, index ? [y.min, y.max] : reachOf(panel.y, y), style),
  );
  return {
    grid: [...grids.map(({ index, frame }) => gridOption(index, frame, style)), ...bar.grid],
    xAxis: [...xAxes, ...bar.xAxis],
    yAxis: [...yAxes, ...bar.yAxis],
    dataZoom: zoomOptions(grids, scene),
    series: [
      ...(panel.map ? [mapSeries(grids[0], panel.map)] : []),
      ...chartSeries(grids[0], { ...panel, series: [...shadedBand(panel, layout.frame), ...panel.series] }, scene),
      ...(panel.strip ? chartSeries(grids[1], panel.strip, scene) : []),
    ],
  };
}
