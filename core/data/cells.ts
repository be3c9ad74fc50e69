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

const QUOTED = String.raw`"(?:[^"]|"")*"`;
const SPACED_CELL = new RegExp(String.raw`${QUOTED}|[^ \t]+`, 'g');

function unquote(cell: string): string {
  const text = cell.trim();
  return text.length > 1 && text[0] === '"' && text.endsWith('"')
    ? text.slice(1, -1).replaceAll('""', '"').trim()
    : text;
}

function splitQuoted(line: string, separator: string): string[] {
  const cells: string[] = [];
  let [start, quoted] = [0, false];
  for (let i = 0; i <= line.length; i++) {
    if (line[i] === '"') quoted = !quoted;
    if (i < line.length && (quoted || line[i] !== separator)) continue;
    cells.push(line.slice(start, i));
    start = i + 1;
  }
  return cells;
}

/** Empty cells at the end are left off. */
export function splitCells(line: string, separator: Dialect['separator']): string[] {
  const hasQuotes = line.includes('"');
  if (separator === ' ' && !hasQuotes) return line.match(/[^ \t]+/g) ?? [];
  const raw =
    separator === ' '
      ? (line.match(SPACED_CELL) ?? [])
      : hasQuotes
        ? splitQuoted(line, separator)
        : line.split(separator);
  const cells = raw.map(unquote);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

export function withoutQuotedText(line: string): string {
  return line.replace(new RegExp(QUOTED, 'g'), '0');
}
