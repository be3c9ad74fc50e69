/** What every reader gives: a file's numbers as named columns, with enough about each to say where a fault lies. */
import { InputError } from '../errors.ts';
import { formatCount } from '../format.ts';
import { indexBelow } from '../numerics/index.ts';

export interface Heading {
  name: string;
  unit?: string;
  /** The path of the folder, structure or array that holds the column, in a file that has such. */
  group?: string;
}

/** An even scale that a file states in place of a column of times or positions. */
export interface Axis {
  start: number;
  step: number;
  unit?: string;
}

export interface Column extends Heading {
  period?: number;
  axis?: Axis;
  /** Set in place of all but the first values, for a long column of times that rise by this step throughout. */
  evenStep?: number;
  /** How many rows it has, in a file whose columns may differ in that. */
  length?: number;
  /** False for a column of labels or of nothing. */
  numeric: boolean;
  /** NaN in rows where the column is absent or faulty. Only its start, if the reader was not asked to keep it. */
  values: Float64Array;
  /** The first cell that is not a number. It matters only if the column is used. */
  fault?: string;
  /** The first such cell that does not just mark a missing value, as nan or an empty cell does. */
  misprint?: string;
}

export interface Table {
  source: string;
  columns: Column[];
  rows: number;
  /** Rows before which the file starts again. */
  restarts: number[];
  /** Those of them at which its columns change. */
  reshaped: number[];
  /** Rows that follow a blank line, unless nearly all do. */
  afterBlank: number[];
  /** From each of these rows on, lines and rows advance together. Absent if the file has no lines. */
  anchors?: { rows: number[]; lines: number[] };
  /** The file's `#! SET` lines, or its single numbers. */
  settings: Map<string, string>;
  /** What was skipped or assumed, and why. */
  notes: string[];
}

export type DecimalMark = 'point' | 'comma';

export interface ReadOptions {
  source: string;
  /** More rows than this are refused. */
  mostRows: number;
  decimal?: DecimalMark;
  /** Picks the columns to read whole, from the start of the table. All by default. */
  keep?: (sample: Table) => Column[];
  /** Stop quietly after this many rows. */
  previewRows?: number;
}

/** Columns are chosen by their names and by this many rows, so that the choice can precede the reading. */
export const SAMPLE_ROWS = 1000;
const MOST_LISTED = 40;

/** Names that mark a column as the coordinate. */
export const POSITION = /^(x|z|r|q|xi|ξ|cv\d*|rc|coor\w*|(reaction[ _])?coordinate|position|distance|extension)$/i;

export function emptyTable(source: string, settings = new Map<string, string>()): Table {
  return { source, columns: [], rows: 0, restarts: [], reshaped: [], afterBlank: [], settings, notes: [] };
}

export function tooManyRows({ source, mostRows }: ReadOptions): InputError {
  return new InputError(`${source} has more than the limit of ${formatCount(mostRows)} rows.`, 'file');
}

/** Undefined where `keep` cannot choose. Whoever uses the table will then say why. */
export function keptColumns(sample: Table, { keep }: ReadOptions): Column[] | undefined {
  try {
    return keep ? keep(sample) : sample.columns;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** "line 12", or "row 11" in a file without lines. */
export function placeOf({ anchors }: Table, row: number): string {
  if (!anchors) return `row ${row + 1}`;
  const anchor = indexBelow(anchors.rows, row);
  return `line ${anchors.lines[anchor] + row - anchors.rows[anchor]}`;
}

export function fullName({ group, name }: Heading): string {
  return group ? `${group}/${name}` : name;
}

export function columnLabel(table: Table, column: Column): string {
  const number = table.columns.indexOf(column) + 1;
  return column.name ? `column ${number} (${fullName(column)})` : `column ${number}`;
}

/** The other columns whose rows go with this one's, nearest first: as long, and in its own group or one above. */
export function columnsBeside(table: Table, column: Column): Column[] {
  const path = `${fullName(column)}/`;
  return table.columns
    .filter((other) => other !== column && other.length === column.length)
    .filter(({ group }) => !group || path.startsWith(`${group}/`))
    .sort((a, b) => (b.group?.length ?? 0) - (a.group?.length ?? 0));
}

/** Whether a number from 1, a name with or without its unit, or the end of a path means this column, in any case. */
function selects(selector: string, column: Column, index: number): boolean {
  if (/^\d+$/.test(selector)) return Number(selector) === index + 1;
  const fold = (text: string): string => text.toLowerCase().replace(/[\s()[\]]/g, '');
  if ([column.name, column.name + (column.unit ?? '')].some((name) => fold(name) === fold(selector))) return true;
  const asPath = (text: string): string => fold(`/${text}`.replace(/['}]/g, '').replace(/[/.{[]+/g, '/'));
  return column.length !== undefined && asPath(fullName(column)).endsWith(asPath(selector));
}

export function listColumns(table: Table, columns = table.columns.filter(({ numeric }) => numeric)): string {
  const entry = (column: Column): string => `${table.columns.indexOf(column) + 1} ${fullName(column)}`.trim();
  const more = columns.length > MOST_LISTED ? ` and ${formatCount(columns.length - MOST_LISTED)} more` : '';
  return columns.slice(0, MOST_LISTED).map(entry).join(', ') + more;
}

export function whichColumn(table: Table, what: string, among?: Column[]): InputError {
  return new InputError(
    `Which column of ${table.source} holds ${what}? It has ${listColumns(table, among)}.`,
    'column',
    { action: 'Choose one', setting: 'column' },
  );
}

export function selectColumn(table: Table, selector: string): Column {
  const matches = table.columns.filter((column, index) => selects(selector, column, index));
  const exact = matches.length > 1 ? matches.filter((column) => fullName(column) === selector) : matches;
  if (exact.length === 1) return exact[0];
  const problem = matches.length
    ? `more than one column "${selector}": ${listColumns(table, matches)}. Give its number`
    : `no column "${selector}". Its columns: ${listColumns(table)}`;
  throw new InputError(`${table.source} has ${problem}.`, 'column');
}

export function cellError(table: Table, column: Column, row: number, problem: string): InputError {
  return new InputError(
    `${table.source}, ${placeOf(table, row)}, ${columnLabel(table, column)}: ${problem}.`,
    'column',
  );
}

export function columnError(table: Table, column: Column, fault = column.misprint): InputError {
  const problem = fault ? `, ${fault}` : ' is empty: no row has a number in it';
  return new InputError(`${table.source}, ${columnLabel(table, column)}${problem}.`, 'column');
}

/** The column's values, with NaN where one is missing, if every other cell in it is a number. */
export function valuesWithGaps(table: Table, column: Column): Float64Array {
  if (column.misprint || !column.numeric) throw columnError(table, column);
  return column.values;
}

/** The column's values, if every cell in it is a number. */
export function cleanValues(table: Table, column: Column): Float64Array {
  if (column.fault && column.numeric) throw columnError(table, column, column.fault);
  return valuesWithGaps(table, column);
}
