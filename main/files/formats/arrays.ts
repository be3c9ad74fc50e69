/** An array of any shape as channels. Its longest dimension counts the rows, and each place along the others is a channel. */
import { fullName, type Heading } from '../../../core/data/index.ts';
import { LIMITS } from '../../../core/limits.ts';
import type { Channel, Contents } from './channels.ts';
import { readInto, type NumberType } from './numbers.ts';
import { withCursor, type Part } from './part.ts';

/** Past this many compressed bytes, the start of a channel is not worth a look. */
const BURIED_BYTES = 4e6;

export function product(numbers: number[]): number {
  return numbers.reduce((total, number) => total * number, 1);
}

export function rowDimension(shape: number[]): number {
  return shape.reduce((longest, size, i) => (size > shape[longest] ? i : longest), 0);
}

/**
 * Calls `channelAt` with the indices of each channel's first value. The channels of an array `a` are `a/1`, `a/2`, …,
 * or `a/1/1`, `a/1/2`, … in three dimensions.
 */
export function addArray(
  contents: Contents,
  heading: Heading,
  shape: number[],
  channelAt: (indices: number[]) => Pick<Channel, 'read' | 'buried' | 'axis'>,
): void {
  const along = rowDimension(shape);
  const across = shape.map((size, i) => (i === along ? 1 : size));
  if (!product(shape)) return contents.skip(heading, 'it is empty');
  if (product(across) > LIMITS.columns)
    return contents.skip(heading, `it is an array of ${shape.join(' × ')}, with too many columns`);
  for (let number = 0; number < product(across); number++) {
    const indices = across.map((size, i) => Math.floor(number / product(across.slice(i + 1))) % size);
    const labels = indices.flatMap((index, i) => (across[i] > 1 ? String(index + 1) : []));
    const path = [fullName(heading), ...labels.slice(0, -1)].filter(Boolean).join('/');
    const name = path ? labels[labels.length - 1] : '';
    const own = labels.length ? { ...heading, group: path, name } : heading;
    contents.add({ ...own, length: shape[along] ?? 1, ...channelAt(indices) });
  }
}

export interface StoredArray {
  part: Part;
  /** Where its first number lies in the part. */
  start: number;
  type: NumberType;
  littleEndian: boolean;
  shape: number[];
  /** Bytes from one place to the next along each dimension. */
  strides: number[];
}

/** The strides of an array whose first index runs fastest, as in Fortran, or whose last does, as in C. */
export function stridesOf(shape: number[], itemSize: number, order: 'C' | 'Fortran'): number[] {
  return shape.map((_, i) => itemSize * product(order === 'C' ? shape.slice(i + 1) : shape.slice(0, i)));
}

/** `own` gives what the format adds to each channel: an axis, or a change to the values once they are read. */
export function addStoredArray(
  contents: Contents,
  heading: Heading,
  { part, start, type, littleEndian, shape, strides }: StoredArray,
  own: { axis?: Channel['axis']; convert?: (values: Float64Array) => void } = {},
): void {
  const offsetOf = (indices: number[]): number =>
    indices.reduce((offset, index, i) => offset + index * strides[i], start);
  if (shape.some((size) => !(size >= 0))) throw part.file.damaged('an array in it has a negative size');
  if (product(shape) && offsetOf(shape.map((size) => size - 1)) + type.size > part.size)
    throw part.file.damaged(`it ends before the ${shape.join(' × ')} values that it declares`);
  const along = rowDimension(shape);
  const encoding = { type, littleEndian, stride: strides[along] ?? type.size };
  addArray(contents, heading, shape, (indices) => {
    const first = offsetOf(indices);
    const read: Channel['read'] = (values) =>
      withCursor(part, async (cursor) => {
        await readInto(values, encoding, (offset, length) => cursor.take(first + offset, length), part.file.progress);
        if (values.length > 1 && values.length === shape[along]) await cursor.verify(part.size);
        own.convert?.(values);
      });
    return { read, axis: own.axis, buried: part.compressed && first > BURIED_BYTES };
  });
}
