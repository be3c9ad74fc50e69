/** Any file as a table: finds its format, unpacks gzip, and hands it to that format's reader. */
import { statSync } from 'node:fs';
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { readTable, type ReadOptions, type Table } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import { explained } from './failures.ts';
import { BinaryFile } from './formats/binary-file.ts';
import { FORMATS, refusedKind, SNIFFED_BYTES, type Format } from './formats/index.ts';
import { bombError, isBomb } from './formats/part.ts';

type Stream = AsyncGenerator<Buffer>;

const CHUNK_BYTES = 1 << 20;
/** So much may come out of a gzip file however little went in. */
const ANY_RATIO_BYTES = 32e6;

/** Every chunk is in the same memory, which spares the collector, so one that is kept must be copied. */
async function* chunksOf(path: string, progress: Float64Array | undefined): Stream {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (let done = 0; ;) {
      const { bytesRead } = await file.read(buffer);
      if (!bytesRead) return;
      done += bytesRead;
      if (size) progress?.fill(done / size);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

async function* copied(chunks: Stream): Stream {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

async function* gunzipped(chunks: Stream, source: string): Stream {
  const gunzip = pipeline(copied(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
  let bytes = 0;
  try {
    for await (const chunk of gunzip) {
      bytes += chunk.length;
      if (isBomb(gunzip.bytesWritten, bytes, ANY_RATIO_BYTES)) throw bombError(source);
      yield chunk;
    }
  } catch (error) {
    if (!String((error as { code?: string }).code).startsWith('Z_')) throw error;
    throw new InputError(`${source} is damaged or cut short: its gzip data cannot be unpacked to the end.`, 'file', {
      action: 'Copy it again',
    });
  }
}

/** The first bytes, and the stream with them still in it. */
async function peek(chunks: Stream): Promise<{ start: Buffer; whole: Stream }> {
  let start: Buffer = Buffer.alloc(0);
  while (start.length < SNIFFED_BYTES) {
    const { value, done } = await chunks.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* whole(): Stream {
    yield start;
    yield* chunks;
  }
  return { start, whole: whole() };
}

async function readBinary(format: Format, path: string, options: ReadOptions, progress?: Float64Array): Promise<Table> {
  const file = new BinaryFile(path, options.source, progress);
  try {
    return await format.read(file, options);
  } catch (error) {
    // Buffers and DataViews check every read against their ends.
    throw error instanceof RangeError ? file.damaged('a header in it is incomplete') : error;
  } finally {
    file.close();
  }
}

/** Binary formats are read out of order, so what comes from gzip or a pipe is first put on disk. */
async function readViaDisk(format: Format, chunks: Stream, options: ReadOptions): Promise<Table> {
  const folder = await mkdtemp(join(tmpdir(), 'rhob-'));
  const path = join(folder, 'unpacked');
  try {
    await writeFile(path, chunks);
    return await readBinary(format, path, options);
  } catch (error) {
    throw explained(error, path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** `progress[0]` is kept at the share of the file read so far. */
export async function readTableFile(path: string, options: ReadOptions, progress?: Float64Array): Promise<Table> {
  const chunks = chunksOf(path, progress);
  try {
    const stored = await peek(chunks);
    const isGzip = stored.start[0] === 0x1f && stored.start[1] === 0x8b;
    const { start, whole } = isGzip ? await peek(gunzipped(stored.whole, options.source)) : stored;
    const format = FORMATS.find(({ sniff }) => sniff(start));
    if (format && !isGzip && statSync(path).isFile()) return await readBinary(format, path, options, progress);
    if (format) return await readViaDisk(format, whole, options);
    const refused = refusedKind(start);
    if (refused) throw new InputError(`${options.source} is ${refused.what}.`, 'file', { action: refused.action });
    return await readTable(whole, options);
  } catch (error) {
    throw explained(error, path);
  } finally {
    await chunks.return(undefined);
  }
}
