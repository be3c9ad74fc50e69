/** One line to cells, and one cell to a number. */
import { isUnit } from '../stated-unit.ts';

export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  separator: ' ' | '\t' | ',' | ';' | '|';
  decimal: '.' | ',';
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)(inf|infinity|∞|1\.#inf\d*)$/i;
const MISSING = /^([+-]?nan(\(\w*\))?|n\/?a|null|none|\*+|#(n\/a|div\/0!|value!|ref!|num!|name\?|null!))$/i;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/, ',': /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/ };

const NUMBER_AND_WORD = /^[+−-]?[\d.,]*\d(?:e[+-]?\d+)?\s*([^\d\s.,].*)$/i;
const OTHER_UNITS = /^([pn]N|m?V|k?Hz|K|%|min)$/;
const VECTOR = /(?<=^|\s)\(\s*[-+.\de]+(\s*,\s*[-+.\de]+)+\s*\)/gi;

/** NaN for anything that is not a number. */
export function parseNumber(cell: string, decimal: Dialect['decimal']): number {
  if (decimal === '.' && NUMBER.test(cell)) return Number(cell);
  let text = cell.normalize('NFKC').replace(/[−–]/g, '-').trim();
  const infinite = INFINITY.exec(text);
  if (infinite) return infinite[1] === '-' ? -Infinity : Infinity;
  if (GROUPED[decimal].test(text)) text = text.replace(decimal === '.' ? /[, '’]/g : /[. '’]/g, '');
  if (decimal === ',') text = text.includes('.') ? '' : text.replace(',', '.');
  text = text.replace(/(?<=[\d.])d(?=[+-]?\d)/i, 'e');
  return NUMBER.test(text) ? Number(text) : NaN;
}

/** Whether a cell stands where a number would: nan, n/a, a spreadsheet's error. */
export function isPlaceholder(cell: string): boolean {
  return MISSING.test(cell);
}

export function isNumberLike(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ',')) || isPlaceholder(cell);
}

/** Whether a cell is a number with its unit, such as "1.5 nm". */
export function hasUnit(cell: string): boolean {
  const word = NUMBER_AND_WORD.exec(cell)?.[1];
  return word !== undefined && (isUnit(word) || OTHER_UNITS.test(word));
}

export function quoted(text: string): string {
  const clean = text.trim();
  return `"${clean.length > 40 ? `${clean.slice(0, 40)}…` : clean}"`;
}

/** Why a cell gives no number. */
export function cellProblem(cell: string): string {
  if (!cell) return 'the cell is empty';
  if (hasUnit(cell))
    return `${quoted(cell)} has a unit typed in it. Keep the number alone, and put the unit in the header`;
  if (!isPlaceholder(cell) && isNumberLike(cell))
    return `${quoted(cell)} has another decimal mark than the rest of the file`;
  return `${quoted(cell)} is not a number`;
}

/** Colvars writes a vector as "( 1 , 2 , 3 )". As "(1:2:3)" it is one cell, whatever the separator. */
export function withVectorsClosed(line: string): string {
  return line.includes('(') ? line.replace(VECTOR, (vector) => vector.replace(/\s/g, '').replaceAll(',', ':')) : line;
}

export function vectorParts(cell: string): number[] | undefined {
  return cell[0] === '(' && cell.includes(':') ? cell.slice(1, -1).split(':').map(Number) : undefined;
}

const QUOTED = String.raw`"(?:[^"]|"")*"`;
const SPACED_CELL = new RegExp(String.raw`${QUOTED}|[^ \t]+`, 'g');

function unquote(cell: string): string {
  const text = cell.trim();
  return text.length > 1 && text[0] === '"' && text.endsWith('"')
    ? text.slice(1, -1).replaceAll('""', '"').trim()
    : text;
}

function splitAt(line: string, separator: string): string[] {
  const cells: string[] = [];
  const mark = separator.charCodeAt(0);
  let start = 0;
  let inQuotes = false;
  for (let i = 0; i < line.length; i++) {
    const code = line.charCodeAt(i);
    if (code === 34) inQuotes = !inQuotes;
    if (inQuotes || code !== mark) continue;
    cells.push(unquote(line.slice(start, i)));
    start = i + 1;
  }
  cells.push(unquote(line.slice(start)));
  return cells;
}

/** Empty cells at the end are left off. */
export function splitCells(line: string, separator: Dialect['separator']): string[] {
  if (separator === ' ' && !line.includes('"')) return line.match(/[^ \t]+/g) ?? [];
  const cells = separator === ' ' ? (line.match(SPACED_CELL) ?? []).map(unquote) : splitAt(line, separator);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

export function withoutQuotedText(line: string): string {
  return line.replace(new RegExp(QUOTED, 'g'), '0');
}
