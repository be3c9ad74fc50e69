/** Bytes to lines, whatever the encoding and the line ends. */
import { InputError } from '../../errors.ts';

/** Every JavaScript host has these globals, but TypeScript declares them only with the DOM or Node. */
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array, options?: { stream: boolean }): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const LINE_FEED = 10;
export const RETURN = 13;
const LONGEST_LINE = 1 << 20;
const UTF_8 = new TextDecoder('utf-8', { fatal: true });

function wideEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] && head[1] === 0 && head[3] === 0) return 'utf-16le';
  return head[0] === 0 && head[1] && head[2] === 0 ? 'utf-16be' : undefined;
}

function requireText(bytes: Uint8Array, source: string): void {
  if (bytes.includes(0))
    throw new InputError(`${source} is not a text table, nor in a binary format that Rhob reads.`, 'file', {
      action: 'Save it as CSV, .npy or HDF5',
    });
}

/** Text that is not valid UTF-8 is read as Windows-1252. */
export function decodeText(bytes: Uint8Array, source: string): string {
  requireText(bytes, source);
  try {
    return UTF_8.decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

export function joined(first: Uint8Array, second: Uint8Array): Uint8Array<ArrayBuffer> {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Where the line that holds `start` ends. */
export function lineEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
  return end;
}

/** Where the next line starts, after \n, \r, \r\n or \r\r\n at `end`. */
export function nextLine(bytes: Uint8Array, end: number): number {
  if (bytes[end] === LINE_FEED) return end + 1;
  if (bytes[end + 1] === LINE_FEED) return end + 2;
  return bytes[end + 1] === RETURN && bytes[end + 2] === LINE_FEED ? end + 3 : end + 1;
}

function wholeLinesEnd(bytes: Uint8Array): number {
  let end = bytes.length;
  // A final \r may be the first half of \r\n.
  while (bytes[end - 1] === RETURN) end--;
  while (end > 0 && bytes[end - 1] !== LINE_FEED && bytes[end - 1] !== RETURN) end--;
  return end;
}

/**
 * Blocks of whole lines, with UTF-16 turned into UTF-8. Only the last block can end in mid-line. A chunk's memory may
 * be used again for the next, so a block lasts only until the next is asked for.
 */
export async function* lineBlocks(chunks: Chunks, source: string): AsyncGenerator<Uint8Array> {
  let wide: InstanceType<typeof TextDecoder> | undefined;
  let held = new Uint8Array();
  let rest = 0;
  for await (const chunk of chunks) {
    const encoding = held.length ? undefined : wideEncoding(chunk);
    if (encoding) wide = new TextDecoder(encoding);
    const narrow = wide ? new TextEncoder().encode(wide.decode(chunk, { stream: true })) : chunk;
    if (rest + narrow.length >= held.length) held = joined(held, new Uint8Array(narrow.length + 1));
    held.set(narrow, rest);
    const bytes = held.subarray(0, rest + narrow.length);
    const end = wholeLinesEnd(bytes);
    yield bytes.subarray(0, end);
    held.copyWithin(0, end, bytes.length);
    rest = bytes.length - end;
    if (rest <= LONGEST_LINE) continue;
    requireText(held.subarray(0, rest), source);
    throw new InputError(`${source} has a line of over a million characters. Put one row on each line.`, 'file');
  }
  if (rest) yield held.subarray(0, rest);
}
