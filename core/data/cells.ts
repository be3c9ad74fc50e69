/** One line to cells, and one cell to a number. */

export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  separator: ' ' | '\t' | ',' | ';' | '|';
  decimal: '.' | ',';
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)(inf|infinity|∞|1\.#inf\d*)$/i;
const MISSING = /^([+-]?nan(\(\w*\))?|n\/?a|null|none|\*+|#(n\/a|div\/0!|value!|ref!|num!|name\?|null!))$/i;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/, ',': /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/ };

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Up to 15 digits with a point, as most cells of a long file are. One division of exact numbers rounds correctly. */
function shortDecimal(cell: string): number {
  const negative = cell.charCodeAt(0) === 45;
  let digits = 0;
  let whole = 0;
  let point = -1;
  for (let i = negative ? 1 : 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code === 46 && point < 0) point = digits;
    else if (code < 48 || code > 57 || ++digits > 15) return NaN;
    else whole = 10 * whole + (code - 48);
  }
  return digits ? (negative ? -whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point] : NaN;
}

/** NaN for anything that is not a number. */
export function parseNumber(cell: string, decimal: Dialect['decimal']): number {
  const short = decimal === '.' ? shortDecimal(cell) : NaN;
  if (!Number.isNaN(short)) return short;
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

const QUOTED = String.raw`"(?:[^"]|"")*"`;
const SPACED_CELL = new RegExp(String.raw`${QUOTED}|[^ \t]+`, 'g');

function unquote(cell: string): string {
  const text = cell.trim();
  return text.length > 1 && text[0] === '"' && text.endsWith('"')
    ? text.slice(1, -1).replaceAll('""', '"').trim()
    : text;
}

/** Faster than `split`, which matters for ten million lines. */
function splitAt(line: string, separator: string): string[] {
  const cells: string[] = [];
  const mark = separator.charCodeAt(0);
  let start = 0;
  let quoted = false;
  for (let i = 0; i < line.length; i++) {
    const code = line.charCodeAt(i);
    if (code === 34) quoted = !quoted;
    if (quoted || code !== mark) continue;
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
