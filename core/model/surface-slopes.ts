/**
 * Slopes along one line of a table, for cubic interpolation. Each is that of the polynomial through five rows, so that
 * a smooth valley between rows keeps its depth. It is limited to what keeps the cubic monotonic, except where the
 * rows bend steadily one way, so that a cliff, such as a cap on unvisited bins, digs no false well beside it.
 */
import { clamp } from '../numerics/index.ts';

const STENCIL = 5;

/** The slope at row i of the polynomial through the rows `first` to `last`. */
function polynomialSlope(x: number[], values: number[], i: number, first: number, last: number): number {
  let slope = 0;
  for (let j = first; j <= last; j++) {
    if (j === i) continue;
    let term = (values[j] - values[i]) / (x[j] - x[i]);
    for (let k = first; k <= last; k++) {
      if (k !== i && k !== j) term *= (x[i] - x[k]) / (x[j] - x[k]);
    }
    slope += term;
  }
  return slope;
}

/** For rows that are all sampled. */
function runSlopes(x: number[], values: number[]): number[] {
  const last = x.length - 1;
  if (last === 0) return [0];
  const secants = x.slice(1).map((right, i) => (values[i + 1] - values[i]) / (right - x[i]));
  const bends = last > 1 ? secants.slice(1).map((secant, i) => secant - secants[i]) : [0];
  return x.map((_, i) => {
    const first = clamp(i - 2, 0, Math.max(0, x.length - STENCIL));
    const slope = polynomialSlope(x, values, i, first, Math.min(last, first + STENCIL - 1));
    const before = secants[Math.max(0, i - 1)];
    const after = secants[Math.min(last - 1, i)];
    const monotone = before * after > 0 && slope * after > 0 ? 3 * Math.min(Math.abs(before), Math.abs(after)) : 0;
    const nearby = bends.slice(first, first + STENCIL - 2);
    const bendsOneWay = nearby.every((bend) => bend * nearby[0] > 0);
    const limit = Math.max(monotone, bendsOneWay ? 1.5 * Math.min(...nearby.map(Math.abs)) : 0);
    return clamp(slope, -limit, limit);
  });
}

/** NaN marks an unsampled row, in the values and in the slopes. */
export function slopesAlong(x: number[], values: number[]): number[] {
  const slopes = values.map(() => NaN);
  for (let start = 0; start < x.length; start++) {
    let end = start;
    while (end < x.length && !Number.isNaN(values[end])) end++;
    if (end > start) slopes.splice(start, end - start, ...runSlopes(x.slice(start, end), values.slice(start, end)));
    start = end;
  }
  return slopes;
}
