import { decodeLines } from '../../core/data/lines.ts';
import { readTable } from '../../core/data/read-table.ts';

/** Reads text or bytes in chunks of seven bytes, so that characters and line ends get split. */
export function tableOf(content, options = {}) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, i) => bytes.subarray(7 * i, 7 * i + 7));
  return readTable(decodeLines(chunks, 'file'), { source: 'file', mostRows: 1e5, ...options });
}
