import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import type { Trace } from './to-trace.ts';

/** Times from the trace's first frame. */
export interface Stretch {
  start?: number;
  end?: number;
}

/** The frames of a stretch, and the number of the first in the whole trace. */
export function stretchOf(trace: Trace, { start = 0, end = Infinity }: Stretch): { trace: Trace; first: number } {
  const { values, starts, frameTime } = trace;
  const length = values.length * frameTime;
  if (!(start >= 0 && start < length))
    throw new InputError(
      `The start, ${start}, is outside the trace, which lasts from 0 to ${plainNumber(length)}.`,
      'start',
    );
  if (!(end > start)) throw new InputError(`The end, ${end}, must come after the start, ${start}.`, 'end');
  const first = Math.round(start / frameTime);
  const last = Math.min(values.length, Math.round(end / frameTime));
  const restarts = starts.filter((frame) => frame > first && frame < last).map((frame) => frame - first);
  return { trace: { ...trace, values: values.subarray(first, last), starts: [0, ...restarts] }, first };
}
