/** Places on the page, whose y runs downwards. */

export type Point = [number, number];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function contains({ left, right, top, bottom }: Box, [x, y]: Point): boolean {
  return x >= left - 0.01 && x <= right + 0.01 && y >= top - 0.01 && y <= bottom + 0.01;
}

export function overlaps(one: Box, other: Box): boolean {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

export function corners({ left, right, top, bottom }: Box): Point[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

/** The point at these shares of a box's width and height, from its bottom left corner. */
export function pointIn({ left, right, top, bottom }: Box, [across, up]: Point): Point {
  return [left + across * (right - left), bottom + up * (top - bottom)];
}

export function sharesIn({ left, right, top, bottom }: Box, [x, y]: Point): Point {
  return [(x - left) / (right - left), (y - bottom) / (top - bottom)];
}

/** A stroke from a point, by a step. */
export function segment([x, y]: Point, dx: number, dy: number): Point[] {
  return [
    [x, y],
    [x + dx, y + dy],
  ];
}

/** The part of a segment inside a box (Liang and Barsky). An end that is inside is given back as the same object. */
export function clipSegment(box: Box, from: Point, to: Point): [Point, Point] | undefined {
  if (contains(box, from) && contains(box, to)) return [from, to];
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  if (Number.isNaN(dx + dy)) return undefined;
  let enter = 0;
  let leave = 1;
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

export function clipPolygon({ left, right, top, bottom }: Box, polygon: Point[]): Point[] {
  const depths = [
    ([x]: Point): number => x - left,
    ([x]: Point): number => right - x,
    ([, y]: Point): number => y - top,
    ([, y]: Point): number => bottom - y,
  ];
  return depths.reduce(cut, polygon);
}
