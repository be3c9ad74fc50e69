/** Finds a coordinate that wraps although no period is stated, by its jumps from one end of its range to the other. */
import { plainNumber } from '../format.ts';

const ANGLES = [
  { period: 2 * Math.PI, name: '2π' },
  { period: 360, name: '360°' },
];
/** What printing an angle may add to it, as a share of the period. */
const ROUNDING = 1e-3;
/** A step across the seam is an ordinary one: on average, at most this many times the root mean square of the rest. */
const SEAM_STEP = 3;

/** Whether the long steps, taken the short way round a circle, are like all the others. */
function wrapsAt(period: number, values: Float64Array, starts: number[]): boolean {
  let jumps = 0;
  let jumpLength = 0;
  let steps = 0;
  let squares = 0;
  starts.forEach((first, segment) => {
    const end = starts[segment + 1] ?? values.length;
    for (let frame = first + 1; frame < end; frame++) {
      const step = Math.abs(values[frame] - values[frame - 1]);
      if (step > period / 2) {
        jumps++;
        jumpLength += period - step;
      } else {
        steps++;
        squares += step * step;
      }
    }
  });
  const usual = Math.sqrt(squares / steps);
  return steps >= 20 && usual < period / 8 && jumpLength / jumps < SEAM_STEP * usual;
}

/** An angle's period is taken. Any other is only pointed out, since its length cannot be told exactly. */
export function findSeam(values: Float64Array, starts: number[]): { period?: number; note?: string } {
  let low = values[0];
  let high = values[0];
  let longest = 0;
  for (let frame = 1; frame < values.length; frame++) {
    const value = values[frame];
    if (value < low) low = value;
    if (value > high) high = value;
    const step = Math.abs(value - values[frame - 1]);
    if (step > longest) longest = step;
  }
  if (!(longest > 0.8 * (high - low))) return {};
  for (const { period, name } of ANGLES) {
    const fits = [-period / 2, 0].some(
      (start) => low > start - ROUNDING * period && high < start + (1 + ROUNDING) * period,
    );
    if (fits && wrapsAt(period, values, starts))
      return {
        period,
        note: `The values jump across the seam of an angle, so the period is taken as ${name}. Those jumps are no events.`,
      };
  }
  if (!wrapsAt(high - low, values, starts)) return {};
  const ends = `${plainNumber(low, 4)} and ${plainNumber(high, 4)}`;
  return {
    note: `The values jump between ${ends} in one frame. If the coordinate wraps, give its period, or those jumps count as events.`,
  };
}
