import { crc32 } from 'node:zlib';
import { Flaw } from '../files/failures.ts';

type Part = string | number | Uint8Array | null;

/** CRC-32 of the parts end to end, text as UTF-8. A null counts as nothing. SQL has it as checksum(…). */
export function checksum(...parts: Part[]): number {
  let crc = 0;
  for (const part of parts) if (part !== null) crc = crc32(typeof part === 'number' ? String(part) : part, crc);
  return crc;
}

/** A row with a checksum. It is null in a file of format 1 that is read as it stands. */
export type Checked<Row> = Row & { checksum: number | null };

/** The row, once it has proved to be there and to match its checksum. `what` names it within its item. */
export function verified<Row extends { checksum: number | null }>(
  row: Row | undefined,
  what: string,
  ...columns: (keyof Row)[]
): Row {
  if (!row) throw new Flaw(`${what} is missing`);
  if (row.checksum !== null && row.checksum !== checksum(...columns.map((column) => row[column] as Part)))
    throw new Flaw(`${what} fails its checksum`);
  return row;
}
