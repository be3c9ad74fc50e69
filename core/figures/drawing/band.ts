/** A band's outlines on the page, cut to its frame. */
import type { Series } from '../figure.ts';
import { toPage, type Frame } from './frame.ts';
import type { Box, Point } from './sketch.ts';

/** The part of a polygon where `depth` is not negative (Sutherland and Hodgman). */
function cut(polygon: Point[], depth: (point: Point) => number): Point[] {
  const kept: Point[] = [];
  polygon.forEach((to, i) => {
    const from = polygon[(i || polygon.length) - 1];
    if (depth(from) < 0 !== depth(to) < 0) {
      const share = depth(from) / (depth(from) - depth(to));
      kept.push([from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
    }
    if (depth(to) >= 0) kept.push(to);
  });
  return kept;
}

function clipPolygon({ left, right, top, bottom }: Box, polygon: Point[]): Point[] {
  const depths = [
    ([x]: Point): number => x - left,
    ([x]: Point): number => right - x,
    ([, y]: Point): number => y - top,
    ([, y]: Point): number => bottom - y,
  ];
  return depths.reduce(cut, polygon);
}

/** One closed outline for each stretch between gaps. An edge at or below zero runs off the foot of a logarithmic axis. */
export function bandOutlines(frame: Frame, { x, y, upper = [] }: Series): Point[][] {
  const place = (at: number, value: number | null): Point =>
    toPage(frame, at, frame.y.log && value !== null && value <= 0 ? Number.MIN_VALUE : value);
  const stretches: { lower: Point[]; higher: Point[] }[] = [];
  let broken = true;
  x.forEach((at, i) => {
    const low = place(at, y[i]);
    const high = place(at, upper[i]);
    const gap = Number.isNaN(low[0] + low[1] + high[1]);
    if (!gap) {
      if (broken) stretches.push({ lower: [], higher: [] });
      stretches[stretches.length - 1].lower.push(low);
      stretches[stretches.length - 1].higher.push(high);
    }
    broken = gap;
  });
  return stretches
    .map(({ lower, higher }) => clipPolygon(frame, [...lower, ...higher.reverse()]))
    .filter((polygon) => polygon.length > 2);
}
