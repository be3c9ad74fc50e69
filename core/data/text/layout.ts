/** Finds where a table's rows start, how many cells they have, and what its columns are called. */
import type { Heading } from '../table.ts';
import { hasUnit, isNumberLike, splitCells, type Dialect } from './cells.ts';
import { headingsOf, unitsRow, type Declarations } from './headings.ts';

export interface Layout {
  /** Indices into the lines given. */
  firstHeader: number;
  firstRow: number;
  /** The first cell that holds a number. A line with text there is not a row. */
  lead: number;
  width: number;
  headings: Heading[];
  /** Whether the header only numbers the columns. */
  numbered: boolean;
}

const HOLDS_DECIMAL = /\d[.,]\d/;
const FEWEST_ROWS = 10;

function commonest<T>(items: T[]): T {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.reduce((best, item) => ((counts.get(item) ?? 0) > (counts.get(best) ?? 0) ? item : best));
}

function headerRows(
  above: string[],
  dialect: Dialect,
  width: number,
): { headings: Heading[]; rows: number } | undefined {
  const last = above.at(-1);
  const before = above.at(-2);
  if (last === undefined) return undefined;
  const units = unitsRow(last, dialect);
  const names = units && before !== undefined ? headingsOf(before, dialect, width) : undefined;
  if (units && names)
    return { headings: names.map((heading, i) => ({ name: heading.name, unit: units[i] || heading.unit })), rows: 2 };
  const headings = headingsOf(last, dialect, width);
  return headings && { headings, rows: 1 };
}

/** pandas heads unnamed columns 0, 1, …, after an empty cell for its index, and writes floats with their point. */
function isNumberedHeader(cells: string[], below: string[][]): boolean {
  const numbers = cells[0] === '' ? cells.slice(1) : cells;
  if (!numbers.length || numbers.some((cell, i) => cell !== String(i))) return false;
  if (cells[0] === '' || (numbers.length > 1 && below[0]?.length === cells.length + 1 && below[0][0] === '0'))
    return true;
  if (numbers.length > 3 && below.flat().some((cell) => HOLDS_DECIMAL.test(cell))) return true;
  const allFloats = (column: number): boolean => below.every((row) => /[.en]/i.test(row[column] ?? 'nan'));
  if (below.length < FEWEST_ROWS || !numbers.some((_, column) => allFloats(column))) return false;
  const first = below.map((row) => Number(row[0]));
  // A lone 0 is a value if the others lie round it, and 0 is a time or a position if the next ones go on from it.
  if (numbers.length === 1) return first.every((value) => value * first[0] > 0);
  return first[0] === 0 || (allFloats(0) && Math.abs(first[1] - 2 * first[0]) > 0.01 * Math.abs(first[0]));
}

/** `lines` are the first lines that are neither blank nor comments; `adjacent` tells if one directly follows another. */
export function findLayout(
  lines: string[],
  adjacent: (index: number) => boolean,
  dialect: Dialect,
  declarations: Declarations,
): Layout {
  const rows = lines.map((line) => splitCells(line, dialect.separator));
  const shapesBy = (isNumber: (cell: string) => boolean): string[] =>
    rows.map((cells) => cells.map((cell) => (isNumber(cell) ? 'n' : '-')).join(''));
  const plain = shapesBy(isNumberLike);
  const unitsInCells = 2 * rows.filter((cells) => cells.some(hasUnit)).length >= rows.length;
  const shapes = unitsInCells ? shapesBy((cell) => isNumberLike(cell) || hasUnit(cell)) : plain;
  // A summary table after the data may have more rows than the data, so only the first long run of rows counts.
  const candidates = shapes.filter((shape) => shape.includes('n'));
  const steady = candidates.find(
    (shape, i) => shape[0] === 'n' && shape === candidates[i + 1] && shape === candidates[i + 2],
  );
  const shape = steady ?? (candidates.length ? commonest(candidates) : 'n');
  const lead = shape.indexOf('n');
  let firstRow = Math.max(0, shapes.indexOf(shape));
  const body = rows.slice(firstRow);
  // The leading cell is empty or a spoilt number, and every other cell is like those below it.
  const isSpoiltRow = (index: number): boolean =>
    (rows[index][lead] === '' || HOLDS_DECIMAL.test(rows[index][lead])) &&
    rows[index].every(
      (cell, i) => i === lead || (shape[i] === 'n' ? isNumberLike(cell) : body.some((cells) => cells[i] === cell)),
    );
  // A first row with a faulty cell is still a row, and its fault must be reported.
  const isFaultyRow = (index: number): boolean => {
    const own = shapes[index];
    if (own[lead] === 'n')
      return (
        own.length > 1 ||
        shape.length === 1 ||
        (index > 0 && lines[index].trimStart().includes(dialect.separator) && rows[index].length === 1)
      );
    if (shape.length === 1) return index > 0 && own.length <= 2 && HOLDS_DECIMAL.test(lines[index]);
    if (own.length !== shape.length) return false;
    return (own.includes('n') && (shape.length > 2 || index === 1)) || (index > 0 && isSpoiltRow(index));
  };
  while (firstRow > 0 && adjacent(firstRow) && isFaultyRow(firstRow - 1)) firstRow--;
  const heads = (index: number): boolean => index >= 0 && isNumberedHeader(rows[index], rows.slice(index + 1));
  if (firstRow === 0 && rows.length > 1 && heads(0)) firstRow++;
  const numbered = heads(firstRow - 1);

  const width = shape.length;
  const above = lines.slice(0, firstRow);
  // Between spaces, the empty name of pandas' index or of R's row names leaves no cell.
  const lacksCorner =
    dialect.separator === ' ' &&
    rows[firstRow - 1]?.length === width - 1 &&
    (numbered || above[firstRow - 1].startsWith('"'));
  const header = headerRows(lacksCorner ? above.with(-1, `"" ${above.at(-1)}`) : above, dialect, width);
  const declared =
    header?.headings ?? declarations.axisHeadings(width) ?? headerRows(declarations.remarks, dialect, width)?.headings;
  // AMBER puts a label such as "x:" before a number.
  const labelled = (i: number): Heading => ({ name: /^(\S+)[:=]$/.exec(rows[firstRow][i - 1] ?? '')?.[1] ?? '' });
  const headings = Array.from(
    { length: Math.max(width, declared?.length ?? 0) },
    (_, i) => declared?.[i] ?? labelled(i),
  );
  return { firstHeader: firstRow - (header?.rows ?? 0), firstRow, lead, width, headings, numbered };
}
