/** A long run of frames as a line: the lowest and the highest frame of each narrow column, which looks like them all. */
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import type { Series } from '../figure.ts';
import { keptFor } from './kept.ts';

type Line = Pick<Series, 'x' | 'y' | 'dense' | 'unthinned'>;

/** Of each block of frames: its least and its greatest value, and the frames that hold them. */
interface Blocks {
  values: Float64Array;
  frames: Uint32Array;
}

const COLUMNS = 700;
/** With this many frames in a column, a line no longer shows between its extremes. */
const DENSE = 8;
/** A column of 3 × 10⁷ frames then costs about as much as one of a few hundred. */
const BLOCK = 256;
/** A file of more rows than this outgrows the longest text that JavaScript can hold, on its way to the window. */
const MOST_ROWS = 2_000_000;

/** The places of the least and the greatest of the values from `first` up to `end`. */
function extremesIn(values: Float64Array, first: number, end: number): [number, number] {
  let low = first;
  let high = first;
  for (let j = first + 1, least = values[first], most = least; j < end; j++) {
    if (values[j] < least) least = values[(low = j)];
    else if (values[j] > most) most = values[(high = j)];
  }
  return [low, high];
}

function blocksOf(values: Float64Array): Blocks {
  const frames = new Uint32Array(2 * Math.floor(values.length / BLOCK));
  for (let block = 0; 2 * block < frames.length; block++)
    frames.set(extremesIn(values, block * BLOCK, (block + 1) * BLOCK), 2 * block);
  return { frames, values: Float64Array.from(frames, (frame) => values[frame]) };
}

/** Columns start at multiples of their width, so that a line keeps its shape as it is moved. */
function framesToDraw(values: Float64Array, first: number, end: number): number[] {
  const least = Math.ceil((end - first) / COLUMNS);
  const blocks = least > 2 * BLOCK ? keptFor(values, 'blocks', null, () => blocksOf(values)) : undefined;
  const width = blocks ? BLOCK * Math.ceil(least / BLOCK) : least;
  const frames: number[] = [];
  for (let start = first - (first % width); start < end; start += width) {
    const [one, other] =
      blocks && start >= first && start + width <= end
        ? extremesIn(blocks.values, (2 * start) / BLOCK, (2 * (start + width)) / BLOCK).map((j) => blocks.frames[j])
        : extremesIn(values, Math.max(start, first), Math.min(start + width, end));
    frames.push(Math.min(one, other));
    if (width > 1) frames.push(Math.max(one, other));
  }
  return frames;
}

/** Frames `first` up to `end` of `values`, whose own first frame is number `offset` of the trace. */
export function framesLine(values: Float64Array, first: number, end: number, frameTime: number, offset = 0): Line {
  const frames = framesToDraw(values, first, end);
  const unthinned = (): Line => {
    if (end - first > MOST_ROWS)
      throw new InputError(
        `The plot spans ${formatCount(end - first)} frames, and a file of its numbers holds up to ${formatCount(MOST_ROWS)}.`,
        undefined,
        { action: 'Export a shorter stretch' },
      );
    const y = Array.from(values.subarray(first, end));
    return { x: y.map((_, j) => Number(((offset + first + j) * frameTime).toPrecision(14))), y };
  };
  return {
    x: frames.map((frame) => (offset + frame) * frameTime),
    y: frames.map((frame) => values[frame]),
    dense: end - first > DENSE * COLUMNS,
    unthinned,
  };
}
