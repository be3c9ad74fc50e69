/** Series and guides. */
import type { Guide, Panel, Series } from '../figure.ts';
import { BAND_OPACITY, colourOf, FAINT_OPACITY, styleFor, type Style } from '../style.ts';
import { toPage, type Frame, type Parts } from './frame.ts';
import { contains, type Point } from './geometry.ts';
import { pathData, rounded, type Pen, type Sketch } from './sketch.ts';

/** In line widths. */
export const DASH_PATTERNS = {
  solid: undefined,
  dashed: [4, 2],
  dotted: [1, 1.6],
  'dash-dot': [5, 1.6, 1, 1.6],
  'long-dash': [9, 2.5],
};

/** Corners as x and y, in radii, sized to look as large as the circle. */
const MARKER_CORNERS = {
  square: { x: [-0.9, 0.9, 0.9, -0.9], y: [-0.9, -0.9, 0.9, 0.9] },
  triangle: { x: [0, 1.1, -1.1], y: [-1.1, 1.1, 1.1] },
  diamond: { x: [0, 1.25, 0, -1.25], y: [-1.25, 0, 1.25, 0] },
};

export function markerSize({ fontSize }: Style, { weight = 1 }: Series): number {
  return 0.42 * fontSize * weight;
}

export function lineWidthOf({ lineWidth, frameWidth }: Style, { weight = 1 }: Series): number {
  return Math.max(frameWidth, lineWidth * weight);
}

export function markerData(points: Point[], { marker = 'circle' }: Series, size: number): string {
  const radius = rounded(size / 2);
  if (marker === 'circle') {
    const halves = [1, -1].map((side) => `a${radius} ${radius} 0 1 0 ${2 * side * radius} 0`).join('');
    return points.map(([x, y]) => `M${rounded(x - radius)} ${rounded(y)}${halves}Z`).join('');
  }
  const shape = MARKER_CORNERS[marker];
  const outlines = points.map(([x, y]) => shape.x.map((dx, i): Point => [x + dx * radius, y + shape.y[i] * radius]));
  return pathData(outlines, true);
}

/** Draws a path, over a wider one if the style has a casing. */
export function drawCased(sketch: Sketch, data: string, pen: Pen, fill?: string): void {
  const { casing, frameWidth } = sketch.style;
  if (!casing) return sketch.path(data, pen, fill);
  // A faint line keeps its own colour whole, or the casing would show through it.
  sketch.path(data, { ...pen, colour: casing, width: pen.width + 1.4 * frameWidth });
  sketch.path(data, { ...pen, opacity: undefined }, fill);
}

export function drawSeries(page: Sketch, series: Series, { strokes, points }: Parts): void {
  const style = styleFor(page.style, series.colour);
  const sketch = page.restyled(style);
  const colour = colourOf(style, series.colour);
  if (series.kind === 'band') return sketch.area(pathData(strokes, true), colour, { 'fill-opacity': BAND_OPACITY });
  if (series.kind === 'line') {
    const width = lineWidthOf(style, series);
    const dash = DASH_PATTERNS[series.dash ?? 'solid']?.map((length) => length * width);
    const pen = { colour, width, dash, opacity: series.faint ? FAINT_OPACITY : undefined };
    return drawCased(sketch, pathData(strokes), pen);
  }
  const pen = { colour, width: 1.1 * style.frameWidth };
  drawCased(sketch, pathData(strokes), pen);
  drawCased(sketch, markerData(points, series, markerSize(style, series)), pen, series.filled ? colour : undefined);
}

/** A panel's shaded stretch, as a band over the frame's whole height. */
export function shadedBand({ shaded }: Panel, { y }: Frame): Series[] {
  if (!shaded) return [];
  return [{ key: 'shaded', kind: 'band', label: '', colour: 5, x: shaded, y: [y.min, y.min], upper: [y.max, y.max] }];
}

export function guideLine(frame: Frame, { axis, at }: Guide): [Point, Point] {
  return axis === 'x'
    ? [toPage(frame, at, frame.y.min), toPage(frame, at, frame.y.max)]
    : [toPage(frame, frame.x.min, at), toPage(frame, frame.x.max, at)];
}

export function visibleGuides(frame: Frame, guides: Guide[] = []): Guide[] {
  return guides.filter((guide) => contains(frame, guideLine(frame, guide)[0]));
}

export function drawGuides(sketch: Sketch, frame: Frame, guides: Guide[]): void {
  const { palette, frameWidth, casing } = sketch.style;
  const pen = { colour: palette[casing ? 0 : 7], width: frameWidth, dash: [5 * frameWidth, 3 * frameWidth] };
  drawCased(sketch, pathData(guides.map((guide) => guideLine(frame, guide))), pen);
}

/** A guide's label stands outside the frame, where no data can be. */
export function labelGuides(sketch: Sketch, frame: Frame, guides: Guide[]): void {
  const { fontSize } = sketch.style;
  for (const guide of guides) {
    const [x, y] = guideLine(frame, guide)[1];
    if (guide.axis === 'x') sketch.text(guide.label ?? '', [x, y - 0.7 * fontSize], 0.5);
    else sketch.text(guide.label ?? '', [x + 0.4 * fontSize, y], 0);
  }
}
