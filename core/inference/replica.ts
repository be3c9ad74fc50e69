/** A trace drawn from a fitted model and seen through its instrument: what the record should look like. */
import type { Trace } from '../data/index.ts';
import { clamp } from '../numerics/index.ts';
import { kernel } from '../sampling/index.ts';
import { filterNodes } from './grid.ts';
import { gainOf, memoryOf } from './instrument.ts';
import { unscaled } from './scaling.ts';
import { lawOf } from './tables.ts';
import type { FittedModel } from './types.ts';

const SHORTEST = 300_000;
const LONGEST = 2_000_000;
const BURN_IN = 2000;
const SEED = 1;

/** Its segments are as long as the trace's are on average, since a short segment cuts long crossings off. */
export function replicaOf(trace: Trace, { scaling, filter }: FittedModel): Trace {
  const { grid, instrument, background } = filter;
  const { chance, mean, variance } = lawOf(filter);
  const nodes = filterNodes(grid);
  const memory = memoryOf(instrument);
  const gain = gainOf(instrument);
  const random = kernel();
  random.seed(SEED);
  const { normals, exponentials } = random;
  const values = new Float64Array(clamp(4 * trace.values.length, SHORTEST, LONGEST));
  let node = background.start.indexOf(Math.max(...background.start));
  let turns = 0;
  const earlier = memory.map(() => grid.x[node * grid.stride]);
  for (let frame = -BURN_IN, drawn = 0; frame < values.length; frame++, drawn++) {
    if (drawn % normals.length === 0) random.code.refillNormals();
    if (drawn % exponentials.length === 0) random.code.refillExponentials();
    const middle = node * (2 * grid.reach + 1) + grid.reach;
    let move = 0;
    for (let rest = Math.exp(-exponentials[drawn % exponentials.length]), k = -grid.reach; k <= grid.reach; k++) {
      if (chance[middle + k] > 0) move = k;
      rest -= chance[middle + k];
      if (rest < 0) break;
    }
    const pair = middle + move;
    let y = gain * (turns + mean[pair] + Math.sqrt(variance[pair]) * normals[drawn % normals.length]);
    for (let k = memory.length - 1; k >= 0; k--) y += memory[k] * earlier[k];
    for (let k = memory.length - 1; k >= 0; k--) earlier[k] = k ? earlier[k - 1] : y;
    const wraps = Math.floor((node + move) / nodes);
    node += move - wraps * nodes;
    turns += wraps;
    if (frame >= 0) values[frame] = unscaled(scaling, scaling.ring ? y - Math.round(y) : y);
  }
  const length = trace.starts.length > 1 ? trace.values.length / trace.starts.length : values.length;
  const starts = Array.from({ length: Math.ceil(values.length / length) }, (_, i) => Math.floor(i * length));
  return { values, starts, frameTime: trace.frameTime, period: trace.period };
}
