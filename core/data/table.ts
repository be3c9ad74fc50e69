/** A file's numbers as columns, with enough about each to name any fault by its line. */
import { InputError } from '../errors.ts';
import { indexBelow } from '../numerics/search.ts';

export interface Column {
  name: string;
  unit?: string;
  period?: number;
  /** False for a column of labels or of nothing. */
  numeric: boolean;
  /** NaN in rows where the column is absent or faulty. Empty if the reader was not asked to keep it. */
  values: Float64Array;
  /** The first cell that is not a number. It matters only if the column is used. */
  fault?: string;
}

export interface Table {
  source: string;
  columns: Column[];
  rows: number;
  /** Rows before which the file starts again. */
  restarts: number[];
  /** From each of these rows on, lines and rows advance together. */
  anchors: { rows: number[]; lines: number[] };
  /** The file's `#! SET` lines. */
  settings: Map<string, string>;
  /** What was skipped or assumed, and why. */
  notes: string[];
}

/** Names that mark a column as the coordinate. */
export const POSITION = /^(x|z|r|q|xi|ξ|cv\d*|rc|coor\w*|(reaction[ _])?coordinate|position|distance|extension)$/i;

export function lineOf({ anchors }: Table, row: number): number {
  const anchor = indexBelow(anchors.rows, row);
  return anchors.lines[anchor] + row - anchors.rows[anchor];
}

export function columnLabel(table: Table, column: Column): string {
  const number = table.columns.indexOf(column) + 1;
  return column.name ? `column ${number} (${column.name})` : `column ${number}`;
}

/** Whether a name, in any case and with or without its unit, or a number from 1 means this column. */
export function selects(selector: string, { name, unit }: Pick<Column, 'name' | 'unit'>, index: number): boolean {
  if (/^\d+$/.test(selector)) return Number(selector) === index + 1;
  const fold = (text: string): string => text.toLowerCase().replace(/[\s()[\]]/g, '');
  return fold(selector) === fold(name) || fold(selector) === fold(name + (unit ?? ''));
}

export function listColumns(table: Table): string {
  return table.columns.flatMap(({ name, numeric }, i) => (numeric ? [`${i + 1} ${name}`.trim()] : [])).join(', ');
}

export function selectColumn(table: Table, selector: string): Column {
  const matches = table.columns.filter((column, index) => selects(selector, column, index));
  const exact = matches.length > 1 ? matches.filter((column) => column.name === selector) : matches;
  if (exact.length === 1) return exact[0];
  const problem = matches.length ? `more than one column "${selector}"; give its number` : `no column "${selector}"`;
  throw new InputError(`${table.source} has ${problem}. Its columns: ${listColumns(table)}.`, 'column');
}

export function cellError(table: Table, column: Column, row: number, problem: string): InputError {
  return new InputError(
    `${table.source}, line ${lineOf(table, row)}, ${columnLabel(table, column)}: ${problem}.`,
    'column',
  );
}

/** The column's values, if every cell in it is a number. */
export function cleanValues(table: Table, column: Column): Float64Array {
  if (!column.fault) return column.values;
  throw new InputError(`${table.source}, ${columnLabel(table, column)}, ${column.fault}.`, 'column');
}
