import { readTable } from '../../core/data/text/read-table.ts';

/** Reads text or bytes in small chunks, so that characters and line ends get split. */
export function tableOf(content, options = {}, size = 7) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(size * i, size * (i + 1)),
  );
  return readTable(chunks, { source: 'file', mostRows: 1e5, ...options });
}
