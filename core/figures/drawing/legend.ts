/** The legend: in a part of the frame that holds no data, or else in rows above it. */
import { extent } from '../../numerics/arrays.ts';
import type { Panel, Series } from '../figure.ts';
import { clipSegment, contains, type Frame } from './frame.ts';
import { drawSeries, guideLine, marksOf, outline } from './marks.ts';
import type { Box, Point, Sketch } from './sketch.ts';

/** In em. */
const ROW = 1.3;
const SAMPLE = 2;
const TEXT_START = 2.45;
const INSET = 0.75;

/** Shares of the free width and height, in order of preference. */
const PLACES = new Map<string, Point>([
  ['top-right', [1, 0]],
  ['top-left', [0, 0]],
  ['bottom-right', [1, 1]],
  ['bottom-left', [0, 1]],
  ['bottom', [0.5, 1]],
  ['top', [0.5, 0]],
  ['right', [1, 0.5]],
  ['left', [0, 0.5]],
]);

interface Entry {
  series?: Series;
  label: string;
  /** From the legend's top left corner. */
  at: Point;
}

export interface Legend {
  entries: Entry[];
  width: number;
  height: number;
}

/** The entries in a column, or in rows that fill `room`. The panel's title comes first. */
export function arrangeLegend(sketch: Sketch, panel: Panel, room: number, inRows: boolean): Legend {
  const { fontSize } = sketch.style;
  const listed = panel.legend === 'none' ? [] : panel.series.filter((series) => series.label);
  const items = [
    ...(panel.title ? [{ label: panel.title, series: undefined }] : []),
    ...listed.map((series) => ({ label: series.label, series })),
  ];
  const rights: number[] = [];
  let [x, row] = [0, -1];
  const entries = items.map(({ label: whole, series }): Entry => {
    const indent = series ? TEXT_START * fontSize : 0;
    const label = inRows ? sketch.fitted(whole, room - indent) : whole;
    const width = indent + sketch.width(label);
    if (!inRows || row < 0 || x + width > room) [x, row] = [0, row + 1];
    const at: Point = [x, (row + 0.5) * ROW * fontSize];
    rights.push(x + width);
    x += width + fontSize;
    return { series, label, at };
  });
  return { entries, width: extent([0, ...rights])[1], height: (row + 1) * ROW * fontSize };
}

/** The legend's top left corner inside the frame, or undefined if it would cover data everywhere. */
export function placeLegend(sketch: Sketch, panel: Panel, frame: Frame, { width, height }: Legend): Point | undefined {
  const inset = INSET * sketch.style.fontSize;
  const [spareX, spareY] = [
    frame.right - frame.left - 2 * inset - width,
    frame.bottom - frame.top - 2 * inset - height,
  ];
  if (spareX < 0 || spareY < 0 || panel.legend === 'above' || panel.map) return undefined;
  const corner = ([x, y]: Point): Point => [frame.left + inset + x * spareX, frame.top + inset + y * spareY];
  const chosen = PLACES.get(panel.legend ?? '');
  if (chosen) return corner(chosen);
  const parts = panel.series.map((series) => marksOf(frame, series));
  const strokes = [
    ...parts.flatMap((part) => part.strokes),
    ...(panel.guides ?? []).map((guide) => guideLine(frame, guide)),
  ];
  return [...PLACES.values()].map(corner).find(([left, top]) => {
    const gap = inset / 2;
    const box: Box = { left: left - gap, top: top - gap, right: left + width + gap, bottom: top + height + gap };
    const crosses = (stroke: Point[]): boolean =>
      stroke.some((point, i) => i > 0 && clipSegment(box, stroke[i - 1], point));
    return !strokes.some(crosses) && !parts.some(({ points }) => points.some((point) => contains(box, point)));
  });
}

export function drawLegend(sketch: Sketch, { entries }: Legend, [left, top]: Point): void {
  const { fontSize } = sketch.style;
  for (const { series, label, at } of entries) {
    const [x, y] = [left + at[0], top + at[1]];
    sketch.text(label, [x + (series ? TEXT_START * fontSize : 0), y], 0);
    if (!series) continue;
    if (series.kind === 'band') {
      const patch = { left: x, right: x + SAMPLE * fontSize, top: y - 0.35 * fontSize, bottom: y + 0.35 * fontSize };
      drawSeries(sketch, series, { strokes: [outline(patch).slice(0, 4)], points: [] });
      continue;
    }
    const middle = x + (SAMPLE * fontSize) / 2;
    const bar: Point[][] = series.error
      ? [
          [
            [middle, y - 0.45 * fontSize],
            [middle, y + 0.45 * fontSize],
          ],
        ]
      : [];
    drawSeries(sketch, series, {
      strokes:
        series.kind === 'line'
          ? [
              [
                [x, y],
                [x + SAMPLE * fontSize, y],
              ],
            ]
          : bar,
      points: [[middle, y]],
    });
  }
}
