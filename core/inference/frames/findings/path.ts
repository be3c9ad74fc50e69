/** The true position along a stretch of the recorded trace. */
import type { Trace } from '../../../data/index.ts';
import { domainOf } from '../../landscape/domain.ts';
import { unscaled } from '../../landscape/units.ts';
import { smoothPath, type Follower } from '../filter/path.ts';
import { WARM_UP } from '../filter/pieces.ts';
import { subtractBaseline } from '../instrument/drift.ts';
import { corrected, type Corrections } from '../preparing/corrections.ts';

/** The mean and standard deviation of the true position, given the whole trace, at every `stride`-th frame from `first`. */
export interface InferredPath {
  first: number;
  stride: number;
  position: Float64Array;
  sd: Float64Array;
}

/**
 * For the recorded frames from `first` up to `end`. The path is given where the record lies: with its drift, and in
 * its turn of a periodic coordinate. A result of the second release has no preparation.
 */
export function inferredPath(
  recorded: Trace,
  fitted: Follower & { preparation?: Corrections },
  first = 0,
  end = recorded.values.length,
): InferredPath {
  const { scaling, preparation = { lines: [], stride: 1, averaged: false } } = fitted;
  const { stride, baseline } = preparation;
  const frames = Math.ceil(recorded.values.length / stride);
  const from = Math.min(frames, Math.max(0, Math.floor(first / stride)));
  const to = Math.max(from, Math.min(frames, Math.ceil(end / stride)));
  const origin = Math.max(0, from - WARM_UP);
  const trace = corrected(recorded, preparation, origin, to + WARM_UP);
  const domain = domainOf(trace.period);
  const position = new Float64Array(to - from);
  const sd = new Float64Array(to - from);
  smoothPath(trace, fitted, from - origin, to - origin, (frame, mean, variance) => {
    position[origin + frame - from] = domain.near(unscaled(scaling, mean), trace.values[frame]);
    sd[origin + frame - from] = scaling.scale * Math.sqrt(variance);
  });
  if (baseline) subtractBaseline(position, from, { ...baseline, values: baseline.values.map((value) => -value) });
  return { first: from * stride, stride, position, sd };
}
