/** Feeds a text file or a workbook to the table reader. */
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { decodeLines } from '../../core/data/lines.ts';
import { readTable, type ReadOptions } from '../../core/data/read-table.ts';
import type { Table } from '../../core/data/table.ts';
import { InputError } from '../../core/errors.ts';
import { explained } from './failures.ts';
import { readStart } from './signature.ts';

const LARGEST_WORKBOOK = 20e6;

async function readWorkbook(path: string, options: ReadOptions): Promise<Table> {
  const { source } = options;
  if (statSync(path).size > LARGEST_WORKBOOK)
    throw new InputError(`${source} is past the limit of 20 MB for a workbook. Save it as CSV.`, 'file');
  const { default: readSheets } = await import('read-excel-file/node');
  const sheets = await readSheets(readFileSync(path)).catch(() => {
    throw new InputError(`${source} is not a readable .xlsx workbook. Save it again, or as CSV.`, 'file');
  });
  const numbers = ({ data }: (typeof sheets)[0]): number =>
    data.filter((row) => row.some((cell) => typeof cell === 'number')).length;
  const sheet = sheets.find((candidate) => numbers(candidate) > 2) ?? sheets[0];
  const cellText = (cell: unknown): string =>
    typeof cell === 'number'
      ? String(cell)
      : `"${String(cell ?? '')
          .replace(/\s+/g, ' ')
          .replaceAll('"', '""')}"`;
  const table = await readTable([sheet.data.map((row) => `${row.map(cellText).join(';')};`)], options);
  if (sheets.length > 1) table.notes.unshift(`Read the sheet "${sheet.sheet}", one of ${sheets.length}.`);
  return table;
}

/** `progress[0]` is kept at the share of the file read so far. */
export async function readTableFile(path: string, options: ReadOptions, progress?: Float64Array): Promise<Table> {
  try {
    const stats = statSync(path);
    if (stats.isFile() && readStart(path, 4).toString('latin1') === 'PK\x03\x04')
      return await readWorkbook(path, options);
    const stream = createReadStream(path, { highWaterMark: 1 << 16 });
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for await (const chunk of stream) {
        progress?.fill(stream.bytesRead / stats.size);
        yield chunk;
      }
    }
    return await readTable(decodeLines(chunks(), options.source), options);
  } catch (error) {
    throw explained(error, path);
  }
}
