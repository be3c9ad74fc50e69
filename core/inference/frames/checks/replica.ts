/** A trace drawn from a fitted model and seen through its instrument: what the record should look like. */
import type { Trace } from '../../../data/index.ts';
import { clamp } from '../../../numerics/index.ts';
import { kernel } from '../../../sampling/index.ts';
import { scaledDomain } from '../../landscape/domain.ts';
import { unscaled } from '../../landscape/units.ts';
import { filterNodes } from '../filter/grid.ts';
import type { Follower } from '../filter/path.ts';
import { WARM_UP } from '../filter/pieces.ts';
import { lawOf } from '../filter/tables.ts';
import { instrumentFrom } from '../instrument/instrument.ts';

/** It is four times as long as the trace, which adds an eighth to a comparison's error, within these numbers of frames. */
const FRAMES = [300_000, 2_000_000] as const;

/**
 * Its segments are as long as the trace's are on average, since a short segment cuts long crossings off.
 * With `rounding`, its values lie on the trace's own levels, which then give that much of the noise.
 */
export function replicaOf(trace: Trace, { scaling, filter }: Follower, rounding = 0): Trace {
  const { grid, instrument, background } = filter;
  const { chance, mean, variance } = lawOf(filter);
  const nodes = filterNodes(grid);
  const { memory, gain, tails } = instrumentFrom(instrument);
  const domain = scaledDomain(scaling.ring);
  const random = kernel();
  random.seed(1);
  const { normals, exponentials } = random;
  const values = new Float64Array(clamp(4 * trace.values.length, ...FRAMES));
  let node = background.start.indexOf(Math.max(...background.start));
  let turns = 0;
  const earlier = memory.map(() => grid.x[node * grid.stride]);
  const roundingVariance = (rounding / scaling.scale / gain) ** 2 / 12;
  let uniforms = 0;
  const uniform = (): number => {
    if (uniforms % exponentials.length === 0) random.code.refillExponentials();
    return Math.exp(-exponentials[uniforms++ % exponentials.length]);
  };
  for (let frame = -WARM_UP, drawn = 0; frame < values.length; frame++, drawn++) {
    if (drawn % normals.length === 0) random.code.refillNormals();
    const middle = node * (2 * grid.reach + 1) + grid.reach;
    let move = 0;
    for (let rest = uniform(), k = -grid.reach; k <= grid.reach; k++) {
      if (chance[middle + k] > 0) move = k;
      rest -= chance[middle + k];
      if (rest < 0) break;
    }
    const pair = middle + move;
    let curve = 0;
    for (let rest = uniform() - tails[0]; rest > 0 && curve + 1 < tails.length; rest -= tails[curve]) curve++;
    const sd = Math.sqrt(Math.max(0, variance[pair] * 4 ** curve - roundingVariance));
    let y = gain * (turns + mean[pair] + sd * normals[drawn % normals.length]);
    for (let k = memory.length - 1; k >= 0; k--) y += memory[k] * earlier[k];
    for (let k = memory.length - 1; k >= 0; k--) earlier[k] = k ? earlier[k - 1] : y;
    const wraps = Math.floor((node + move) / nodes);
    node += move - wraps * nodes;
    turns += wraps;
    if (frame >= 0) values[frame] = unscaled(scaling, domain.near(y, 0));
  }
  const [level] = trace.values;
  if (rounding) values.forEach((value, i) => (values[i] = level + rounding * Math.round((value - level) / rounding)));
  const length = trace.starts.length > 1 ? trace.values.length / trace.starts.length : values.length;
  const starts = Array.from({ length: Math.ceil(values.length / length) }, (_, i) => Math.floor(i * length));
  return { values, starts, frameTime: trace.frameTime, period: trace.period };
}
