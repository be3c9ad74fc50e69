/** Bytes to lines, whatever the encoding and the line ends. */
import { InputError } from '../errors.ts';

/** Every JavaScript host has this global, but TypeScript declares it only with the DOM or Node. */
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };

const LONGEST_LINE = 1 << 20;

function markedEncoding(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] && head[1] === 0 && head[3] === 0) return 'utf-16le';
  return head[0] === 0 && head[1] && head[2] === 0 ? 'utf-16be' : 'utf-8';
}

/** Yields the whole lines of each chunk. Text that is not valid UTF-8 or UTF-16 is read as Windows-1252. */
export async function* decodeLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  source: string,
): AsyncGenerator<string[]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(markedEncoding(chunk), { fatal: true });
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      decoder = new TextDecoder('windows-1252');
      text = decoder.decode(chunk, { stream: true });
    }
    if (text.includes('\0'))
      throw new InputError(`${source} is not a text table. Save it as CSV, text or .xlsx.`, 'file');
    text = rest + text;
    // A final \r may be the first half of \r\n.
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = text.includes('\r') ? text.slice(0, text.length - held.length).split(/\r*\n|\r/) : text.split('\n');
    rest = (lines.pop() ?? '') + held;
    if (rest.length > LONGEST_LINE)
      throw new InputError(`${source} has a line of over a million characters. Put one row on each line.`, 'file');
    yield lines;
  }
  if (rest) yield [rest.replace('\r', '')];
}
