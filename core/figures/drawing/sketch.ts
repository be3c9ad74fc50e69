/**
 * Collects lines, markers, cells and text in page coordinates, and gives them as an ECharts option.
 * Data are scaled before they get here, so values near 1e-20 and logarithmic axes need no special care from ECharts.
 */
import type { EChartsOption, GraphicComponentOption, SeriesOption } from 'echarts';
import type { MARKERS } from '../figure.ts';
import { parseMarkup } from '../markup.ts';
import type { Style } from '../style.ts';

export type Point = [number, number];
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}
export interface Pen {
  colour: string;
  width: number;
  dash?: number[];
  opacity?: number;
}

/** The widths of text come from the real fonts: a canvas on screen, the font files in exports. */
export interface Typeface {
  /** Splits text where it needs another font, and gives each part's CSS family and its width in em. */
  shape(text: string, italic: boolean): { text: string; family: string; width: number }[];
}

/** How far the middle of a line of text, by which ECharts places it, is above its baseline, in em. */
export const MIDDLE_ABOVE_BASELINE = 0.346;
/** Large enough that the scripts of 10 pt text meet the journals’ 8 pt. */
const SCRIPT = { size: 0.8, rise: 0.38, drop: 0.2 };
const SYMBOLS = {
  circle: ['circle', 1],
  square: ['rect', 0.9],
  triangle: ['triangle', 1.1],
  diamond: ['diamond', 1.25],
} as const;

interface PlacedRun {
  text: string;
  family: string;
  italic: boolean;
  size: number;
  x: number;
  y: number;
}

export class Sketch {
  readonly style: Style;
  readonly #typeface: Typeface;
  readonly #series: SeriesOption[] = [];
  readonly #texts: GraphicComponentOption[] = [];

  constructor(style: Style, typeface: Typeface) {
    this.style = style;
    this.#typeface = typeface;
  }

  #add(series: SeriesOption): void {
    this.#series.push({ ...series, silent: true, z: 2 + this.#series.length } as SeriesOption);
  }

  lines(strokes: Point[][], { colour, width, dash, opacity = 1 }: Pen): void {
    const lineStyle = { color: colour, width, type: dash ?? ('solid' as const), opacity, join: 'round' as const };
    const data = strokes.flatMap((stroke) => [...stroke, [NaN, NaN]]);
    if (data.length) this.#add({ type: 'line', data, showSymbol: false, clip: false, lineStyle });
  }

  markers(points: Point[], shape: (typeof MARKERS)[number], size: number, pen: Pen, filled: boolean): void {
    const [symbol, factor] = SYMBOLS[shape];
    const itemStyle = {
      color: filled ? pen.colour : 'none',
      borderColor: pen.colour,
      borderWidth: pen.width,
      opacity: 1,
    };
    this.#add({
      type: 'scatter',
      data: points,
      symbol,
      symbolSize: size * factor,
      itemStyle,
      clip: false,
      progressive: 0,
    });
  }

  areas(outlines: Point[][], fill: string, opacity: number): void {
    const children = outlines.map((points) => ({
      type: 'polygon' as const,
      shape: { points },
      style: { fill, opacity },
    }));
    this.#add({ type: 'custom', data: [[0, 0]], renderItem: () => ({ type: 'group', children }) });
  }

  /** Rectangles by colour. Each is outlined in its own colour, so that no seam shows between neighbours. */
  cells(byColour: Map<string, Box[]>): void {
    const children = [...byColour].map(([fill, boxes]) => ({
      type: 'path' as const,
      shape: {
        pathData: boxes.map(({ left, top, right, bottom }) => `M${left} ${top}H${right}V${bottom}H${left}Z`).join(''),
      },
      style: { fill, stroke: fill, lineWidth: 0.5 },
    }));
    this.#add({ type: 'custom', data: [[0, 0]], renderItem: () => ({ type: 'group', children }) });
  }

  #typeset(markup: string): { runs: PlacedRun[]; width: number } {
    const { fontSize } = this.style;
    const runs: PlacedRun[] = [];
    let x = 0;
    for (const { text, italic, shift } of parseMarkup(markup)) {
      const size = shift ? SCRIPT.size * fontSize : fontSize;
      const baseline = fontSize * (MIDDLE_ABOVE_BASELINE + (shift > 0 ? -SCRIPT.rise : shift < 0 ? SCRIPT.drop : 0));
      for (const part of this.#typeface.shape(text, italic)) {
        const indent =
          (part.text.length - part.text.trimStart().length) * (this.#typeface.shape(' ', false)[0].width * size);
        if (part.text.trim())
          runs.push({
            text: part.text.trim(),
            family: part.family,
            italic,
            size,
            x: x + indent,
            y: baseline - MIDDLE_ABOVE_BASELINE * size,
          });
        x += (part.width + (italic ? 0.04 : 0)) * size;
      }
    }
    return { runs, width: x };
  }

  width(markup: string): number {
    return this.#typeset(markup).width;
  }

  /** The markup, cut short with an ellipsis if it is wider than `room`. */
  fitted(markup: string, room: number): string {
    let kept = markup;
    while (kept && this.width(kept) > room) kept = kept.replace(/(\$[^$]+\$|.)…?$/su, '…').replace(/^…$/, '');
    return kept;
  }

  /** `align` is the share of the text that lies before the point. Upright text is centred on it vertically. */
  text(markup: string, [x, y]: Point, align: number, sideways = false): void {
    const { runs, width } = this.#typeset(markup);
    for (const { text, family, italic, size, x: along, y: across } of runs) {
      const offset = along - align * width;
      const font = { fontFamily: family, fontSize: size, fontStyle: italic ? 'italic' : 'normal' };
      this.#texts.push({
        type: 'text',
        silent: true,
        z: 10_000,
        ...(sideways ? { x: x + across, y: y - offset, rotation: Math.PI / 2 } : { x: x + offset, y: y + across }),
        style: { text, fill: this.style.palette[0], verticalAlign: 'middle', ...font },
      } as GraphicComponentOption);
    }
  }

  option(): EChartsOption {
    const { width, height, background } = this.style;
    return {
      animation: false,
      backgroundColor: background,
      grid: { left: 0, top: 0, width, height, outerBoundsMode: 'none' },
      xAxis: { show: false, min: 0, max: width },
      yAxis: { show: false, min: 0, max: height, inverse: true },
      series: this.#series,
      graphic: this.#texts,
    };
  }
}
