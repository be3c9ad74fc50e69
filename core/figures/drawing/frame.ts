/** A framed pair of axes on the page, and data in its coordinates. */
import { clamp } from '../../numerics/index.ts';
import type { Series } from '../figure.ts';
import { clipPolygon, clipSegment, contains, type Box, type Point } from './geometry.ts';
import { shareOf, valueAt, type Scale } from './scale.ts';

export interface Frame extends Box {
  x: Scale;
  y: Scale;
}

/** A series on the page: the pieces of its line, its error bars or its band's outlines, and its markers. */
export interface Parts {
  strokes: Point[][];
  points: Point[];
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

function linePieces(frame: Frame, places: Point[]): Point[][] {
  const strokes: Point[][] = [];
  for (let i = 1; i < places.length; i++) {
    const piece = clipSegment(frame, places[i - 1], places[i]);
    const last = strokes.at(-1);
    if (piece && last?.at(-1) === piece[0]) last.push(piece[1]);
    else if (piece) strokes.push(piece);
  }
  return strokes;
}

function errorBars(frame: Frame, { x, y, error = [] }: Series, places: Point[]): Point[][] {
  return error.flatMap((size, i) => {
    const value = y[i] ?? NaN;
    // A bar that reaches zero runs off the foot of a logarithmic axis.
    const low = frame.y.log && value > 0 ? Math.max(value - size, frame.y.min / 2) : value - size;
    const bar = size > 0 && clipSegment(frame, toPage(frame, x[i], low), toPage(frame, x[i], value + size));
    return bar && contains(frame, places[i]) ? [bar] : [];
  });
}

/** From the lower and the upper edge at each x, one outline for each stretch between gaps. */
export function bandOutlines(edges: Point[][]): Point[][] {
  const stretches: Point[][][] = [[]];
  for (const [low, high] of edges) {
    if (Number.isNaN(low[0] + low[1] + high[1])) stretches.push([]);
    else stretches[stretches.length - 1].push([low, high]);
  }
  return stretches.map((own) => [...own.map(([low]) => low), ...own.map(([, high]) => high).reverse()]);
}

/** An edge at or below zero runs off the foot of a logarithmic axis. */
function visibleBand(frame: Frame, { x, y, upper = [] }: Series): Point[][] {
  const place = (at: number, value: number | null): Point =>
    toPage(frame, at, frame.y.log && value !== null && value <= 0 ? Number.MIN_VALUE : value);
  return bandOutlines(x.map((at, i) => [place(at, y[i]), place(at, upper[i])]))
    .map((outline) => clipPolygon(frame, outline))
    .filter((polygon) => polygon.length > 2);
}

export function visibleParts(frame: Frame, series: Series): Parts {
  if (series.kind === 'band') return { strokes: visibleBand(frame, series), points: [] };
  const places = series.x.map((x, i) => toPage(frame, x, series.y[i]));
  if (series.kind === 'line') return { strokes: linePieces(frame, places), points: [] };
  return { strokes: errorBars(frame, series, places), points: places.filter((place) => contains(frame, place)) };
}
