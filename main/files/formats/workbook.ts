/** An .xlsx workbook: the first sheet with a table of numbers, handed to the text reader. */
import { readFileSync } from 'node:fs';
import { readTable, type ReadOptions, type Table } from '../../../core/data/index.ts';
import { InputError } from '../../../core/errors.ts';
import type { BinaryFile } from './binary-file.ts';
import { withCursor, type Part } from './part.ts';

const LARGEST_WORKBOOK = 20e6;
const LARGEST_UNPACKED = 250e6;

function cellText(cell: unknown): string {
  if (typeof cell === 'number') return String(cell);
  const text = String(cell ?? '').replace(/\s+/g, ' ');
  return `"${text.replaceAll('"', '""')}"`;
}

export async function readWorkbook(file: BinaryFile, members: Part[], options: ReadOptions): Promise<Table> {
  const { source } = file;
  if (file.size > LARGEST_WORKBOOK || members.reduce((total, { size }) => total + size, 0) > LARGEST_UNPACKED)
    throw new InputError(
      `${source} is past the limit for a workbook: 20 MB, and 250 MB unpacked. Save it as CSV.`,
      'file',
    );
  // The library holds every member in memory, so their stated sizes must be true.
  for (const member of members) await withCursor(member, (cursor) => cursor.verify(member.size));
  const { default: readSheets } = await import('read-excel-file/node');
  const sheets = await readSheets(readFileSync(file.path)).catch(() => {
    throw new InputError(`${source} is not a readable .xlsx workbook. Save it again, or as CSV.`, 'file');
  });
  const numbers = ({ data }: (typeof sheets)[0]): number =>
    data.filter((row) => row.some((cell) => typeof cell === 'number')).length;
  const sheet = sheets.find((candidate) => numbers(candidate) > 2) ?? sheets[0];
  const text = sheet.data.map((row) => `${row.map(cellText).join(';')};\n`).join('');
  const table = await readTable([Buffer.from(text)], options);
  if (sheets.length > 1) table.notes.unshift(`Read the sheet "${sheet.sheet}", one of ${sheets.length}.`);
  return table;
}
