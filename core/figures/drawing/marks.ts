/** Draws series, guides and frames. */
import type { Guide, Series } from '../figure.ts';
import { BAND_OPACITY, type Style } from '../style.ts';
import { bandOutlines } from './band.ts';
import { contains, toPage, visibleParts, type Frame } from './frame.ts';
import type { Box, Pen, Point, Sketch } from './sketch.ts';

const DASH_PATTERNS = {
  solid: undefined,
  dashed: [4, 2],
  dotted: [1, 1.6],
  'dash-dot': [5, 1.6, 1, 1.6],
  'long-dash': [9, 2.5],
};

function markerSize({ fontSize }: Style, { weight = 1 }: Series): number {
  return 0.42 * fontSize * weight;
}

/** What is visible of a series. A band's strokes are its closed outlines. */
export function marksOf(frame: Frame, series: Series): { strokes: Point[][]; points: Point[] } {
  return series.kind === 'band' ? { strokes: bandOutlines(frame, series), points: [] } : visibleParts(frame, series);
}

export function drawSeries(
  sketch: Sketch,
  series: Series,
  { strokes, points }: { strokes: Point[][]; points: Point[] },
): void {
  const { palette, lineWidth, frameWidth } = sketch.style;
  const colour = palette[series.colour % palette.length];
  if (series.kind === 'band') return sketch.areas(strokes, colour, BAND_OPACITY);
  if (series.kind === 'line') {
    const width = Math.max(frameWidth, lineWidth * (series.weight ?? 1));
    const dash = DASH_PATTERNS[series.dash ?? 'solid']?.map((length) => length * width);
    return sketch.lines(strokes, { colour, width, dash, opacity: series.faint ? 0.45 : 1 });
  }
  const pen = { colour, width: 1.1 * frameWidth };
  sketch.lines(strokes, pen);
  sketch.markers(points, series.marker ?? 'circle', markerSize(sketch.style, series), pen, series.filled ?? false);
}

export function guideLine(frame: Frame, { axis, at }: Guide): [Point, Point] {
  return axis === 'x'
    ? [toPage(frame, at, frame.y.min), toPage(frame, at, frame.y.max)]
    : [toPage(frame, frame.x.min, at), toPage(frame, frame.x.max, at)];
}

/** A guide's label stands outside the frame, where no data can be. */
export function drawGuides(sketch: Sketch, frame: Frame, guides: Guide[]): void {
  const { palette, frameWidth, fontSize } = sketch.style;
  const visible = guides.filter((guide) => contains(frame, guideLine(frame, guide)[0]));
  const pen = { colour: palette[7], width: frameWidth, dash: [5 * frameWidth, 3 * frameWidth] };
  sketch.lines(
    visible.map((guide) => guideLine(frame, guide)),
    pen,
  );
  for (const guide of visible) {
    const [x, y] = guideLine(frame, guide)[1];
    if (guide.axis === 'x') sketch.text(guide.label ?? '', [x, y - 0.7 * fontSize], 0.5);
    else sketch.text(guide.label ?? '', [x + 0.4 * fontSize, y], 0);
  }
}

export function outline({ left, right, top, bottom }: Box): Point[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
    [right, top],
  ];
}

export function inkPen({ palette, frameWidth }: Style): Pen {
  return { colour: palette[0], width: frameWidth };
}

/** The frame with inward ticks on all four sides, and the labels of y and, if `labelled`, of x. */
export function drawFrame(sketch: Sketch, frame: Frame, labelled: boolean): void {
  const { fontSize, width } = sketch.style;
  const { left, right, top, bottom, x, y } = frame;
  const across = (at: number): number => toPage(frame, at, y.min)[0];
  const down = (at: number): number => toPage(frame, x.min, at)[1];
  const ticks = (xs: number[], ys: number[], length: number): Point[][] => [
    ...xs.map(across).flatMap((at): Point[][] => [
      [
        [at, bottom],
        [at, bottom - length],
      ],
      [
        [at, top],
        [at, top + length],
      ],
    ]),
    ...ys.map(down).flatMap((at): Point[][] => [
      [
        [left, at],
        [left + length, at],
      ],
      [
        [right, at],
        [right - length, at],
      ],
    ]),
  ];
  const [majorX, majorY] = [x, y].map((scale) => scale.major.map(({ at }) => at));
  sketch.lines(
    [outline(frame), ...ticks(majorX, majorY, 0.42 * fontSize), ...ticks(x.minor, y.minor, 0.22 * fontSize)],
    inkPen(sketch.style),
  );
  for (const { at, label } of y.major) sketch.text(label, [left - 0.4 * fontSize, down(at)], 1);
  if (!labelled) return;
  for (const { at, label } of x.major) sketch.text(label, [across(at), bottom + 0.95 * fontSize], 0.5);
  const middle = (left + right) / 2;
  sketch.text(
    sketch.fitted(x.title, Math.min(2 * (width - middle), right - left + 2 * fontSize)),
    [middle, bottom + 2.3 * fontSize],
    0.5,
  );
}
