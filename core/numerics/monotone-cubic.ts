/**
 * The shape-preserving cubic through a table (Fritsch and Butland's slopes, three-point ends).
 * It has a continuous slope and adds no maximum or minimum that the rows do not have.
 */
import { indexBelow } from './search.ts';

function endSlope(near: number, far: number, nearSecant: number, farSecant: number): number {
  const slope = ((2 * near + far) * nearSecant - near * farSecant) / (near + far);
  if (Math.sign(slope) !== Math.sign(nearSecant)) return 0;
  return nearSecant * farSecant <= 0 && Math.abs(slope) > 3 * Math.abs(nearSecant) ? 3 * nearSecant : slope;
}

export function monotoneCubic(x: number[], y: number[]): (at: number) => number {
  const last = x.length - 2;
  const widths = x.slice(1).map((right, i) => right - x[i]);
  const secants = widths.map((width, i) => (y[i + 1] - y[i]) / width);
  const slopes = x.map((_, i) => {
    if (last === 0) return secants[0];
    if (i === 0) return endSlope(widths[0], widths[1], secants[0], secants[1]);
    if (i > last) return endSlope(widths[last], widths[last - 1], secants[last], secants[last - 1]);
    if (secants[i - 1] * secants[i] <= 0) return 0;
    const before = 2 * widths[i] + widths[i - 1];
    const after = widths[i] + 2 * widths[i - 1];
    return (before + after) / (before / secants[i - 1] + after / secants[i]);
  });
  return (at) => {
    const i = Math.min(last, indexBelow(x, at));
    const u = (at - x[i]) / widths[i];
    const bend = (1 - u) * ((1 - u) * (slopes[i] - secants[i]) - u * (slopes[i + 1] - secants[i]));
    return y[i] + (at - x[i]) * (secants[i] + bend);
  };
}
