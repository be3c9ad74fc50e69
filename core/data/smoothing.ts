/** A running mean over 2h + 1 frames, centred on each frame. Near the end of a segment it takes the frames that there are. */
import { extent } from '../numerics/index.ts';
import type { Trace } from './to-trace.ts';

/** A centred mean needs an odd number of frames, so an even width is raised by one. */
export function smoothingWidth(frames: number): number {
  return 2 * Math.floor(frames / 2) + 1;
}

/** Each step taken the short way round the circle. */
function unwrapped(values: Float64Array, period: number): Float64Array {
  let previous = values[0];
  return values.map((x) => (previous = x - period * Math.round((x - previous) / period)));
}

function runningMean(values: Float64Array, half: number, means: Float64Array): void {
  const count = values.length;
  // Summing distances from the first frame keeps the digits of a small signal on a large offset.
  const origin = values[0];
  let total = 0;
  for (let j = 0; j < Math.min(half, count); j++) total += values[j] - origin;
  for (let j = 0; j < count; j++) {
    if (j + half < count) total += values[j + half] - origin;
    if (j > half) total -= values[j - half - 1] - origin;
    means[j] = origin + total / (Math.min(count - 1, j + half) - Math.max(0, j - half) + 1);
  }
}

export function smoothed(trace: Trace, frames: number): Trace {
  const { values, starts, period } = trace;
  const means = new Float64Array(values.length);
  starts.forEach((first, segment) => {
    const own = values.subarray(first, starts[segment + 1]);
    runningMean(period ? unwrapped(own, period) : own, Math.floor(frames / 2), means.subarray(first));
  });
  if (!period) return { ...trace, values: means };
  const [low, high] = extent(values);
  const middle = (low + high) / 2;
  return { ...trace, values: means.map((x) => x - period * Math.round((x - middle) / period)) };
}
