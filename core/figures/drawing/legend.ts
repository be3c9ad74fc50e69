/** The legend: in a part of the frame that holds no data, or else in rows above it. */
import { extent } from '../../numerics/index.ts';
import type { Panel, Series } from '../figure.ts';
import { annotationRoom } from './annotations.ts';
import { visibleParts, type Frame, type Parts } from './frame.ts';
import { clipSegment, contains, corners, overlaps, segment, type Box, type Point } from './geometry.ts';
import { drawSeries, guideLine } from './marks.ts';
import type { Sketch } from './sketch.ts';

/** In em. */
export const LEGEND_SIZES = { row: 1.3, sample: 2, textStart: 2.45 };
const MARGIN = 0.75;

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
  /** It is a further line of the entry before it. */
  continues?: boolean;
}

export interface Legend {
  entries: Entry[];
  width: number;
  height: number;
  /** With the gap that follows it in a row. */
  widestEntry: number;
}

function legendItems({ title, legend, series, remarks = [] }: Panel): Omit<Entry, 'at'>[] {
  const listed = [...series.map((own) => ({ label: own.label, series: own })), ...remarks.map((label) => ({ label }))];
  return [{ label: title ?? '' }, ...(legend === 'none' ? [] : listed)].filter(({ label }) => label);
}

/** The entries in rows that fill `room`, or without it in a column. The panel's title comes first. A long label takes up to `mostLines`. */
export function arrangeLegend(sketch: Sketch, panel: Panel, room?: number, mostLines = 1): Legend {
  const { fontSize } = sketch.style;
  const rows: Entry[][] = [];
  let width = 0;
  let widestEntry = 0;
  let x = 0;
  for (const { label: whole, series } of legendItems(panel)) {
    const indent = series ? LEGEND_SIZES.textStart * fontSize : 0;
    const lines = room === undefined ? [whole] : sketch.wrapped(whole, room - indent, mostLines);
    lines.forEach((label, line) => {
      const own = indent + sketch.width(label);
      if (!rows.length || lines.length > 1 || x + own > (room ?? 0)) {
        rows.push([]);
        x = 0;
      }
      rows[rows.length - 1].push(line ? { label, at: [indent, 0], continues: true } : { series, label, at: [x, 0] });
      width = Math.max(width, x + own);
      widestEntry = Math.max(widestEntry, own + fontSize);
      x = lines.length > 1 ? Infinity : x + own + fontSize;
    });
  }
  let height = 0;
  for (const row of rows) {
    const overhangs = row.map(({ label }) => sketch.overhang(label));
    const middle = height + (LEGEND_SIZES.row * fontSize) / 2 + extent(overhangs.map(({ above }) => above))[1];
    for (const { at } of row) at[1] = middle;
    height = middle + (LEGEND_SIZES.row * fontSize) / 2 + extent(overhangs.map(({ below }) => below))[1];
  }
  return { entries: rows.flat(), width, height, widestEntry };
}

/** The legend's top left corner inside the frame, or undefined if it would cover data or an inset everywhere. */
export function placeLegend(
  sketch: Sketch,
  panel: Panel,
  frame: Frame,
  { width, height }: Legend,
  insets: Box[],
): Point | undefined {
  const margin = MARGIN * sketch.style.fontSize;
  const spareX = frame.right - frame.left - 2 * margin - width;
  const spareY = frame.bottom - frame.top - 2 * margin - height;
  if (spareX < 0 || spareY < 0) return undefined;
  const corner = ([x, y]: Point): Point => [frame.left + margin + x * spareX, frame.top + margin + y * spareY];
  const chosen = PLACES.get(panel.legend ?? '');
  if (chosen) return corner(chosen);
  const parts = panel.series.map((series) => visibleParts(frame, series));
  const annotations = annotationRoom(sketch, frame, panel.annotations);
  const boxes = [...insets, ...annotations.boxes];
  const strokes = [
    ...parts.flatMap((part) => part.strokes),
    ...(panel.guides ?? []).map((guide) => guideLine(frame, guide)),
    ...annotations.strokes,
  ];
  return [...PLACES.values()].map(corner).find(([left, top]) => {
    const gap = margin / 2;
    const box: Box = { left: left - gap, top: top - gap, right: left + width + gap, bottom: top + height + gap };
    const crosses = (stroke: Point[]): boolean =>
      stroke.some((point, i) => i > 0 && clipSegment(box, stroke[i - 1], point));
    const covers = ({ points }: Parts): boolean => points.some((point) => contains(box, point));
    return !boxes.some((other) => overlaps(box, other)) && !strokes.some(crosses) && !parts.some(covers);
  });
}

/** What stands for a series before its label, from the left end of the row's middle. */
function sampleOf({ kind, error }: Series, [x, y]: Point, fontSize: number): Parts {
  const length = LEGEND_SIZES.sample * fontSize;
  if (kind === 'line') return { strokes: [segment([x, y], length, 0)], points: [] };
  if (kind === 'band') {
    const patch = { left: x, right: x + length, top: y - 0.35 * fontSize, bottom: y + 0.35 * fontSize };
    return { strokes: [corners(patch)], points: [] };
  }
  const bar = segment([x + length / 2, y - 0.45 * fontSize], 0, 0.9 * fontSize);
  return { strokes: error ? [bar] : [], points: [[x + length / 2, y]] };
}

/** The samples are drawn by `marks`, the sketch that drew the series. */
export function drawLegend(sketch: Sketch, marks: Sketch, { entries }: Legend, [left, top]: Point): void {
  const { fontSize } = sketch.style;
  for (const { series, label, at } of entries) {
    const start: Point = [left + at[0], top + at[1]];
    sketch.text(label, [start[0] + (series ? LEGEND_SIZES.textStart * fontSize : 0), start[1]], 0);
    if (series) drawSeries(marks, series, sampleOf(series, start, fontSize));
  }
}
