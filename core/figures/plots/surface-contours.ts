/** Lines of constant value on a grid, by marching squares. They stop at points that have no value. */
import type { Series } from '../figure.ts';

export interface Field {
  x: number[];
  y: number[];
  /** [i][j] belongs to x[i] and y[j]. */
  values: number[][];
}

/** A square's corners in turn, as steps along x and y. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

export function fieldOf(x: number[], y: number[], value: (x: number, y: number) => number): Field {
  return { x, y, values: x.map((atX) => y.map((atY) => value(atX, atY))) };
}

/** Every level's segments as one line, with a gap after each. */
export function contours({ x, y, values }: Field, levels: number[]): Pick<Series, 'x' | 'y'> {
  const line: Pick<Series, 'x' | 'y'> = { x: [], y: [] };
  for (let i = 0; i < x.length - 1; i++) {
    for (let j = 0; j < y.length - 1; j++) {
      const corners = CORNERS.map(([right, up]) => ({
        x: x[i + right],
        y: y[j + up],
        value: values[i + right][j + up],
      }));
      if (!corners.every(({ value }) => Number.isFinite(value))) continue;
      for (const level of levels) {
        let crossings = 0;
        corners.forEach((from, k) => {
          const to = corners[(k + 1) % 4];
          if (from.value < level === to.value < level) return;
          const share = (level - from.value) / (to.value - from.value);
          const at = from.x + share * (to.x - from.x);
          line.x.push(at);
          line.y.push(from.y + share * (to.y - from.y));
          if (++crossings % 2) return;
          line.x.push(at);
          line.y.push(null);
        });
      }
    }
  }
  return line;
}
