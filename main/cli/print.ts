/** Standard output as JSON or as readable tables. Notes go to standard error, so that both stay clean. */
import { plainNumber } from '../../core/format.ts';
import type { Output } from './options.ts';

export type Cell = string | number | null | undefined;

function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell.replace(/\p{Cc}/gu, ' ');
  if (cell === null || cell === undefined || Number.isNaN(cell)) return '–';
  if (Number.isSafeInteger(cell)) return String(cell);
  return Math.abs(cell) < 1e-4 || Math.abs(cell) >= 1e7
    ? Number(cell.toPrecision(7)).toExponential()
    : plainNumber(cell, 7);
}

export function table(rows: (Cell[] | false | undefined | null)[]): string {
  const texts = rows.flatMap((row) => (row ? [row.map(cellText)] : []));
  const widths: number[] = [];
  for (const row of texts) row.slice(0, -1).forEach((text, i) => (widths[i] = Math.max(widths[i] ?? 0, text.length)));
  return texts
    .map((row) =>
      row
        .map((text, i) => text.padEnd(widths[i] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function print({ json }: Output, result: object, readable: () => (string | false | undefined)[]): void {
  console.log(json ? JSON.stringify(result) : readable().filter(Boolean).join('\n\n'));
}

export function note(notes: string[]): void {
  for (const text of notes) console.error(`note: ${cellText(text)}`);
}
