/** MATLAB's .mat of versions 5 to 7, after MathWorks' "MAT-File Format": numeric arrays, also inside structs and cells. */
import { fullName, type Heading } from '../../../core/data/index.ts';
import { LIMITS } from '../../../core/limits.ts';
import { addStoredArray, product, stridesOf } from './arrays.ts';
import type { BinaryFile } from './binary-file.ts';
import type { Contents } from './channels.ts';
import { NUMBER_TYPES, textOf, viewOf } from './numbers.ts';
import { compressedPart, storedPart, withCursor, type Cursor, type Part } from './part.ts';

const HEADER_BYTES = 128;
const MATRIX = 14;
const COMPRESSED = 15;
const DATA_TYPES: Record<number, string> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const CLASS = { cell: 1, struct: 2, text: 4, firstNumeric: 6, lastNumeric: 15, opaque: 17 };
const COMPLEX = 0x800;
const DEEPEST = 20;

export const MATLAB_OBJECT = 'it is an object, such as a table, or a sparse matrix. Save its columns as plain arrays';

interface Element {
  type: number;
  /** Where its data start and end, and where the next element starts. */
  start: number;
  end: number;
  next: number;
}

/** Walks one variable, front to back, since it may be compressed. */
class Variable {
  readonly #part: Part;
  readonly #cursor: Cursor;
  readonly #littleEndian: boolean;
  readonly #contents: Contents;

  constructor(part: Part, cursor: Cursor, littleEndian: boolean, contents: Contents) {
    this.#part = part;
    this.#cursor = cursor;
    this.#littleEndian = littleEndian;
    this.#contents = contents;
  }

  async #element(at: number): Promise<Element> {
    const tag = viewOf(await this.#cursor.take(at, 8));
    const first = tag.getUint32(0, this.#littleEndian);
    // Up to four bytes of data share the tag's eight.
    if (first >>> 16) return { type: first & 0xffff, start: at + 4, end: at + 4 + (first >>> 16), next: at + 8 };
    const size = tag.getUint32(4, this.#littleEndian);
    return { type: first, start: at + 8, end: at + 8 + size, next: at + 8 + 8 * Math.ceil(size / 8) };
  }

  async #small(at: number): Promise<{ bytes: Buffer; integers: number[]; next: number }> {
    const { start, end, next } = await this.#element(at);
    const bytes = await this.#cursor.take(start, end - start);
    const view = viewOf(bytes);
    const integers = Array.from({ length: Math.min(32, bytes.length >> 2) }, (_, i) =>
      view.getInt32(4 * i, this.#littleEndian),
    );
    return { bytes, integers, next };
  }

  async #numbers(at: number, heading: Heading, shape: number[]): Promise<void> {
    const data = await this.#element(at);
    const type = NUMBER_TYPES[DATA_TYPES[data.type]];
    if (!type || type.size * product(shape) !== data.end - data.start)
      throw this.#part.file.damaged(`the size of "${fullName(heading)}" does not match its data`);
    const strides = stridesOf(shape, type.size, 'Fortran');
    addStoredArray(this.#contents, heading, {
      part: this.#part,
      start: data.start,
      type,
      littleEndian: this.#littleEndian,
      shape,
      strides,
    });
  }

  async #struct(at: number, path: string, count: number, depth: number): Promise<void> {
    const width = await this.#small(at);
    const names = await this.#small(width.next);
    const length = width.integers[0];
    if (!(length > 0)) return;
    let next = names.next;
    for (let item = 1; item <= count; item++) {
      const group = count > 1 ? `${path}/${item}` : path;
      for (let from = 0; from < names.bytes.length; from += length)
        next = await this.list(next, { group, name: textOf(names.bytes.subarray(from, from + length)) }, depth);
    }
  }

  /** Lists the array at `at`, and gives the place after it. One inside a struct or a cell is named from outside. */
  async list(at: number, named: Heading | undefined, depth: number): Promise<number> {
    const contents = this.#contents;
    const matrix = await this.#element(at);
    if (matrix.type !== MATRIX || matrix.end > this.#part.size)
      throw this.#part.file.damaged('a variable in it has a false tag or length');
    if (matrix.start === matrix.end) {
      contents.skip(named ?? { name: '' }, 'it is empty');
      return matrix.next;
    }
    const flags = await this.#small(matrix.start);
    const kind = flags.integers[0] & 0xff;
    const sizes = kind === CLASS.opaque ? { integers: [], next: flags.next } : await this.#small(flags.next);
    const name = await this.#small(sizes.next);
    const heading = named ?? { name: textOf(name.bytes) };
    // The nameless variable at the end holds the insides of objects.
    if (!heading.name) return matrix.next;
    const count = product(sizes.integers);
    const isContainer = kind === CLASS.cell || kind === CLASS.struct;
    if (isContainer) contents.count();
    if (isContainer && (count > LIMITS.columns || depth > DEEPEST))
      contents.skip(heading, 'it has too many parts. Join them into one array');
    else if (kind === CLASS.struct) await this.#struct(name.next, fullName(heading), count, depth + 1);
    else if (kind === CLASS.cell) {
      let next = name.next;
      for (let item = 1; item <= count; item++)
        next = await this.list(next, { group: fullName(heading), name: `{${item}}` }, depth + 1);
    } else if (kind === CLASS.text) contents.skip(heading, 'it holds text');
    else if (kind < CLASS.firstNumeric || kind > CLASS.lastNumeric) contents.skip(heading, MATLAB_OBJECT);
    else if (flags.integers[0] & COMPLEX) contents.skip(heading, 'it holds complex numbers');
    else await this.#numbers(name.next, heading, sizes.integers);
    return matrix.next;
  }
}

export async function list(file: BinaryFile, contents: Contents): Promise<void> {
  const littleEndian = file.read(HEADER_BYTES - 2, 2).toString('latin1') === 'IM';
  for (let at = HEADER_BYTES; at < file.size;) {
    contents.count();
    const tag = viewOf(file.read(at, 8));
    const size = tag.getUint32(4, littleEndian);
    const part =
      tag.getUint32(0, littleEndian) === COMPRESSED
        ? compressedPart(file, at + 8, size)
        : storedPart(file, at, 8 + size);
    await withCursor(part, (cursor) => new Variable(part, cursor, littleEndian, contents).list(0, undefined, 0));
    at += 8 + (part.compressed ? size : 8 * Math.ceil(size / 8));
  }
}
