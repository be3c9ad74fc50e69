/** A chart's series, guides and heat map as ECharts' series, in data coordinates. */
import type { CustomSeriesOption } from 'echarts/charts';
import {
  BAND_OPACITY,
  bandOutlines,
  colourOf,
  DASH_PATTERNS,
  FAINT_OPACITY,
  lineWidthOf,
  mapAreas,
  markerSize,
  pathData,
  styleFor,
  visibleGuides,
  type Frame,
  type Guide,
  type HeatMap,
  type Point,
  type Series,
  type Style,
} from '../../../../core/figures/index.ts';
import type { SeriesOption } from './echarts.ts';
import type { Ruler } from './ruler.ts';

/** One of the chart's frames: the main one, or the strip. */
export interface Grid {
  index: number;
  frame: Frame;
  x: Ruler;
  y: Ruler;
}

interface Outline {
  /** SVG path data. */
  outline: string;
  style: { fill?: string; stroke?: string; lineWidth?: number; lineDash?: number[]; opacity?: number };
}

type Place = (x: number, y: number | null) => Point;

/** From the back to the front. */
export const LAYERS = { map: 1, band: 2, series: 3, frame: 4 };
/** ECharts' symbols, and their sizes to look as large as the circle. */
const SYMBOLS = {
  circle: ['circle', 1],
  square: ['rect', 0.9],
  triangle: ['triangle', 1.1],
  diamond: ['diamond', 1.25],
} as const;
/** In widths of the frame's line. */
const CASING = 1.4;

export function seriesId({ index }: Pick<Grid, 'index'>, { kind, key, dense }: Series): string {
  return `${index} ${dense ? 'area' : kind} ${key}`;
}

function on(
  { index }: Grid,
  id: string,
  z: number,
): Pick<CustomSeriesOption, 'id' | 'z' | 'zlevel' | 'xAxisIndex' | 'yAxisIndex'> {
  return { id, z, zlevel: 0, xAxisIndex: index, yAxisIndex: index };
}

/** Shapes that ECharts has no series for. They are one item, since an item for each would be slow. */
export function outlines(grid: Grid, id: string, z: number, shapes: (place: Place) => Outline[]): CustomSeriesOption {
  const { x, y } = grid;
  // What is not above zero runs off the foot of a logarithmic axis.
  const height = (value: number | null): number =>
    y.toChart(grid.frame.y.log && value !== null && value <= 0 ? Number.MIN_VALUE : value);
  return {
    ...on(grid, id, z),
    type: 'custom',
    silent: true,
    clip: z < LAYERS.frame,
    tooltip: { show: false },
    data: [[x.min, y.min]],
    renderItem: (_, { coord }) => ({
      type: 'group',
      children: shapes((across, up) => coord([x.toChart(across), height(up)]) as Point).map(({ outline, style }) => ({
        type: 'path',
        shape: { pathData: outline },
        style: { fill: 'none', stroke: 'none', ...style },
      })),
    }),
  };
}

function cased({ casing, frameWidth }: Style, line: Outline): Outline[] {
  const lineWidth = (line.style.lineWidth ?? 0) + CASING * frameWidth;
  return casing ? [{ ...line, style: { ...line.style, stroke: casing, lineWidth } }, line] : [line];
}

function pairs({ x, y }: Grid, series: Series): Float64Array {
  const data = new Float64Array(2 * series.x.length);
  for (let i = 0; i < series.x.length; i++) {
    data[2 * i] = x.toChart(series.x[i]);
    data[2 * i + 1] = y.toChart(series.y[i]);
  }
  return data;
}

function lineSeries(grid: Grid, series: Series, style: Style): SeriesOption[] {
  const width = lineWidthOf(style, series);
  const type = DASH_PATTERNS[series.dash ?? 'solid']?.map((length) => length * width) ?? 'solid';
  const opacity = series.faint && !style.casing ? FAINT_OPACITY : 1;
  const data = pairs(grid, series);
  // Only a function of x has one value to read under the pointer, unlike a contour or a bundle of paths.
  const readable = !style.casing && series.x.every((x, i) => !(x < series.x[i - 1]));
  const stroke = (id: string, color: string, extra: number): SeriesOption => ({
    ...on(grid, id, LAYERS.series),
    type: 'line',
    dimensions: ['x', 'y'],
    data: data as unknown as number[],
    symbol: 'none',
    showSymbol: false,
    silent: true,
    emphasis: { disabled: true },
    tooltip: { show: readable },
    lineStyle: { color, width: width + extra, type, opacity, join: 'bevel' },
  });
  const id = seriesId(grid, series);
  const line = stroke(id, colourOf(style, series.colour), 0);
  return style.casing ? [stroke(`casing ${id}`, style.casing, CASING * style.frameWidth), line] : [line];
}

/**
 * A line up and down every column is slow to paint. It is drawn as the area that it fills, out along the highest points
 * and back along the lowest. Markers without a symbol are there for the pointer to read.
 */
function denseSeries(grid: Grid, series: Series, style: Style): SeriesOption[] {
  const data = pairs(grid, series);
  const highs: Point[] = [];
  const lows: Point[] = [];
  for (let i = 0; i < data.length; i += 4) {
    const rises = data[i + 3] > data[i + 1];
    (rises ? lows : highs).push([data[i], data[i + 1]]);
    (rises ? highs : lows).push([data[i + 2], data[i + 3]]);
  }
  const outline = [...highs, ...lows.reverse()];
  const colour = colourOf(style, series.colour);
  const id = seriesId(grid, series);
  return [
    {
      ...outlines(grid, `outline ${id}`, LAYERS.series, () => []),
      renderItem: (_, { coord }) => ({
        type: 'polygon',
        shape: { points: outline.map((point) => coord(point)) },
        style: { fill: colour, stroke: colour, lineWidth: 1, opacity: series.faint ? FAINT_OPACITY : 1 },
      }),
    },
    {
      ...on(grid, id, LAYERS.series),
      type: 'scatter',
      dimensions: ['x', 'y'],
      data: data as unknown as number[],
      symbol: 'none',
      progressive: 0,
    },
  ];
}

function pointSeries(grid: Grid, series: Series, style: Style): SeriesOption[] {
  const { x, y, error } = series;
  const colour = colourOf(style, series.colour);
  const lineWidth = 1.1 * style.frameWidth;
  const [symbol, size] = SYMBOLS[series.marker ?? 'circle'];
  const id = seriesId(grid, series);
  const markers: SeriesOption = {
    ...on(grid, id, LAYERS.series),
    type: 'scatter',
    dimensions: ['x', 'y'],
    data: pairs(grid, series) as unknown as number[],
    symbol,
    symbolSize: size * markerSize(style, series),
    progressive: 0,
    emphasis: { disabled: true },
    itemStyle: {
      color: series.filled ? colour : 'transparent',
      borderColor: colour,
      borderWidth: lineWidth,
      opacity: 1,
    },
  };
  if (!error) return [markers];
  const bars = outlines(grid, `errors ${id}`, LAYERS.series, (place) => {
    const strokes = error.flatMap((size, i) => {
      const value = y[i] ?? NaN;
      const drawn = size > 0 && !Number.isNaN(grid.x.toChart(x[i]) + grid.y.toChart(value));
      return drawn ? [[place(x[i], value - size), place(x[i], value + size)]] : [];
    });
    return cased(style, { outline: pathData(strokes), style: { stroke: colour, lineWidth } });
  });
  return [bars, markers];
}

function bandSeries(grid: Grid, series: Series, style: Style): SeriesOption {
  const { x, y, upper = [] } = series;
  return outlines(grid, seriesId(grid, series), LAYERS.band, (place) => {
    const polygons = bandOutlines(x.map((at, i) => [place(at, y[i]), place(at, upper[i])])).filter(
      ({ length }) => length,
    );
    return [
      { outline: pathData(polygons, true), style: { fill: colourOf(style, series.colour), opacity: BAND_OPACITY } },
    ];
  });
}

export function seriesOptions(grid: Grid, series: Series, page: Style): SeriesOption[] {
  const style = styleFor(page, series.colour);
  if (series.kind === 'band') return [bandSeries(grid, series, style)];
  if (series.dense) return denseSeries(grid, series, style);
  return series.kind === 'line' ? lineSeries(grid, series, style) : pointSeries(grid, series, style);
}

export function guideOutlines({ frame }: Grid, guides: Guide[] | undefined, style: Style, place: Place): Outline[] {
  const { palette, casing, frameWidth } = style;
  const strokes = visibleGuides(frame, guides).map(({ axis, at }) =>
    axis === 'x' ? [place(at, frame.y.min), place(at, frame.y.max)] : [place(frame.x.min, at), place(frame.x.max, at)],
  );
  const pen = { stroke: palette[casing ? 0 : 7], lineWidth: frameWidth, lineDash: [5 * frameWidth, 3 * frameWidth] };
  return strokes.length ? cased(style, { outline: pathData(strokes), style: pen }) : [];
}

export function mapSeries(grid: Grid, map: HeatMap): SeriesOption {
  return outlines(grid, 'map', LAYERS.map, (place) =>
    mapAreas(map, grid.frame, place).map(({ outline, colour }) => ({ outline, style: { fill: colour } })),
  );
}
