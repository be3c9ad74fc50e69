/** A stretch of a file that holds arrays, stored as it is or compressed, and read from front to back. */
import { crc32, createInflate, createInflateRaw } from 'node:zlib';
import { Readable } from 'node:stream';
import { InputError } from '../../../core/errors.ts';
import type { BinaryFile } from './binary-file.ts';

export interface Cursor {
  /** The bytes at `start`, which must not lie before those last taken. */
  take(start: number, length: number): Promise<Buffer>;
  /** Reads on to the end, to test the checksum where there is one, and that it holds no more than `size` bytes. */
  verify(size: number): Promise<void>;
  close(): void;
}

export interface Part {
  file: BinaryFile;
  /** The most bytes that it can hold. */
  size: number;
  compressed: boolean;
  open(): Cursor;
}

const BLOCK = 1 << 18;
/** Deflate cannot do better. */
const BEST_RATIO = 1032;
/** Measured numbers never shrink this far, but one channel of zeros may. */
const LIKELY_RATIO = 200;
const ANY_RATIO_BYTES = 256e6;

export function bombError(source: string): InputError {
  return new InputError(
    `${source} unpacks to over ${LIKELY_RATIO} times its size, which measured data do not.`,
    'file',
    { action: 'If you trust it, unpack it or save it uncompressed' },
  );
}

export function isBomb(packedBytes: number, bytes: number, allowance = ANY_RATIO_BYTES): boolean {
  return bytes > allowance + LIKELY_RATIO * packedBytes;
}

export function storedPart(file: BinaryFile, offset = 0, size = file.size): Part {
  file.requireRange(offset, size);
  const take: Cursor['take'] = async (start, length) => {
    if (start + length > size) throw file.damaged('it ends before the data that it declares');
    return file.read(offset + start, length);
  };
  return {
    file,
    size,
    compressed: false,
    open: () => ({ take, verify: async () => undefined, close: () => undefined }),
  };
}

/** With a `checksum`, the bytes are bare deflate, as in a zip archive. Without, they are a zlib stream. */
export function compressedPart(file: BinaryFile, offset: number, packedSize: number, checksum?: number): Part {
  file.requireRange(offset, packedSize);
  function* packed(): Generator<Buffer> {
    for (let done = 0; done < packedSize; done += BLOCK)
      yield file.read(offset + done, Math.min(BLOCK, packedSize - done));
  }
  function open(): Cursor {
    const input = Readable.from(packed(), { highWaterMark: 1 });
    const output = (checksum === undefined ? createInflate : createInflateRaw)({ chunkSize: BLOCK });
    input.on('error', (error) => output.destroy(error)).pipe(output);
    const blocks = output[Symbol.asyncIterator]();
    let held: Buffer = Buffer.alloc(0);
    let end = 0;
    let sum = 0;
    async function next(): Promise<Buffer | undefined> {
      const { value } = await blocks.next().catch(() => {
        throw file.damaged('its compressed data cannot be unpacked');
      });
      end += value?.length ?? 0;
      if (isBomb(packedSize, end)) throw bombError(file.source);
      if (value && checksum !== undefined) sum = crc32(value, sum);
      return value;
    }
    return {
      async take(start, length) {
        file.requireModest(length);
        if (start < end - held.length) throw file.damaged('two of its parts overlap');
        if (isBomb(packedSize, start)) throw bombError(file.source);
        const pieces = [held.subarray(start - (end - held.length))];
        while (end < start + length) {
          const block = await next();
          if (!block) throw file.damaged('it ends before the data that it declares');
          if (end > start) pieces.push(block.subarray(Math.max(0, start - (end - block.length))));
        }
        held = pieces.length > 1 ? Buffer.concat(pieces) : pieces[0];
        return held.subarray(0, length);
      },
      async verify(size) {
        while (await next()) if (end > size) throw file.damaged('it holds more than it declares');
        if (checksum !== undefined && sum !== checksum) throw file.damaged('its checksum is wrong');
      },
      close() {
        input.destroy();
        output.destroy();
      },
    };
  }
  return { file, size: BEST_RATIO * packedSize, compressed: true, open };
}

export async function withCursor<T>(part: Part, use: (cursor: Cursor) => Promise<T>): Promise<T> {
  const cursor = part.open();
  try {
    return await use(cursor);
  } finally {
    cursor.close();
  }
}
