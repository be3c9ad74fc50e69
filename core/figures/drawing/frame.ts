/** A framed pair of axes on the page, and data in its coordinates. */
import { clamp } from '../../numerics/arrays.ts';
import type { Series } from '../figure.ts';
import { shareOf, valueAt, type Scale } from './scale.ts';
import type { Box, Point } from './sketch.ts';

export interface Frame extends Box {
  x: Scale;
  y: Scale;
}

export function toPage({ left, right, top, bottom, x, y }: Frame, at: number | null, value: number | null): Point {
  return [
    left + (right - left) * shareOf(x, at ?? NaN),
    bottom + (top - bottom) * clamp(shareOf(y, value ?? NaN), -1e6, 1e6),
  ];
}

export function fromPage({ left, right, top, bottom, x, y }: Frame, [across, down]: Point): Point {
  return [valueAt(x, (across - left) / (right - left)), valueAt(y, (down - bottom) / (top - bottom))];
}

export function contains({ left, right, top, bottom }: Box, [x, y]: Point): boolean {
  return x >= left - 0.01 && x <= right + 0.01 && y >= top - 0.01 && y <= bottom + 0.01;
}

/** The part of a segment inside a box (Liang and Barsky). */
export function clipSegment(box: Box, from: Point, to: Point): [Point, Point] | undefined {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (Number.isNaN(dx + dy)) return undefined;
  let [enter, leave] = [0, 1];
  for (const [slope, gap] of [
    [-dx, from[0] - box.left],
    [dx, box.right - from[0]],
    [-dy, from[1] - box.top],
    [dy, box.bottom - from[1]],
  ]) {
    if (slope === 0 && gap < -1e-6) return undefined;
    if (slope < 0) enter = Math.max(enter, gap / slope);
    if (slope > 0) leave = Math.min(leave, gap / slope);
  }
  const along = (share: number): Point =>
    share === 0 ? from : share === 1 ? to : [from[0] + share * dx, from[1] + share * dy];
  return enter <= leave ? [along(enter), along(leave)] : undefined;
}

/** What is visible of a series: the pieces of its line or its error bars, and its markers. */
export function visibleParts(frame: Frame, series: Series): { strokes: Point[][]; points: Point[] } {
  const places = series.x.map((x, i) => toPage(frame, x, series.y[i]));
  const strokes: Point[][] = [];
  if (series.kind === 'line') {
    places.slice(1).forEach((place, i) => {
      const piece = clipSegment(frame, places[i], place);
      const last = strokes.at(-1);
      if (piece && last?.at(-1) === piece[0]) last.push(piece[1]);
      else if (piece) strokes.push(piece);
    });
    return { strokes, points: [] };
  }
  series.error?.forEach((error, i) => {
    const [x, y] = [series.x[i], series.y[i] ?? NaN];
    // A bar that reaches zero runs off the foot of a logarithmic axis.
    const low = frame.y.log && y > 0 ? Math.max(y - error, frame.y.min / 2) : y - error;
    const bar = error > 0 && clipSegment(frame, toPage(frame, x, low), toPage(frame, x, y + error));
    if (bar && contains(frame, places[i])) strokes.push(bar);
  });
  return { strokes, points: places.filter((place) => contains(frame, place)) };
}
