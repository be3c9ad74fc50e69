/** Finds a file's separator and decimal mark from its first lines, and says so where they cannot be told. */
import { InputError } from '../../errors.ts';
import type { DecimalMark } from '../table.ts';
import { hasUnit, isNumberLike, parseNumber, splitCells, withoutQuotedText, type Dialect } from './cells.ts';

function isMostlyNumbers(line: string): boolean {
  const isNumber = (token: string): boolean => isNumberLike(token) || hasUnit(token);
  const tokens = line.split(/[\s,;|"]+/).filter(Boolean);
  const numbers = tokens.filter(isNumber);
  if (numbers.length > 0 && (numbers[0] === tokens[0] || 2 * numbers.length >= tokens.length)) return true;
  // A label of many words is still one cell.
  const cells = withoutQuotedText(line).split(/[,;|\t]/);
  return numbers.length > 1 && 2 * cells.filter((cell) => isNumber(cell.trim())).length > cells.length;
}

function ambiguous(source: string, example: string, readings: string): InputError {
  return new InputError(`${source} is ambiguous: "${example.trim()}" could be ${readings}.`, 'decimal', {
    action: 'Say which the decimal mark is',
    setting: 'decimal',
    value: 'comma|point',
  });
}

/** Tabs separate cells unless they only line the columns up. */
function usesTabs(rows: string[]): boolean {
  const split = rows.map((row) => splitCells(row, '\t'));
  const packed = (cell: string): boolean => !isNumberLike(cell) && cell.split(/ +/).filter(isNumberLike).length > 1;
  const mostly = (test: (cells: string[]) => boolean): boolean => 2 * split.filter(test).length > split.length;
  return !mostly((cells) => cells.some(packed)) && !mostly((cells) => cells.includes(''));
}

function findSeparator(
  rows: string[],
  header: string | undefined,
  source: string,
  mark: DecimalMark | undefined,
): Dialect['separator'] {
  const bare = rows.map(withoutQuotedText);
  const mostly = (test: (row: string) => boolean): boolean => 2 * bare.filter(test).length > bare.length;
  for (const separator of [';', '|'] as const) if (mostly((row) => row.includes(separator))) return separator;
  if (mostly((row) => row.includes('\t') && !/,\t/.test(row))) return usesTabs(rows) ? '\t' : ' ';
  if (!bare.some((row) => row.includes(','))) return ' ';
  if (bare.some((row, i) => row !== rows[i] && row.includes(','))) return ',';
  const readable = (row: string): boolean =>
    splitCells(row, ' ').every((cell) => !cell.includes(',') || (!cell.endsWith(',') && isNumberLike(cell)));
  if (
    !mostly(readable) ||
    (!mostly((row) => row.includes(',')) && bare.every((row) => !row.includes(',') || !readable(row)))
  ) {
    return mostly((row) => row.includes(',')) ? ',' : ' ';
  }
  if (mostly((row) => splitCells(row, ' ').length > 1) || !bare.every((row) => row.includes(','))) {
    return header && splitCells(header, ',').length > 1 && mostly((row) => row.includes(',')) ? ',' : ' ';
  }
  if (mark) return mark === 'comma' ? ' ' : ',';
  if (header !== undefined) return splitCells(header, ',').length > 1 ? ',' : ' ';
  if (!bare.every(readable)) return ',';
  if (bare.some((row) => /,0\d/.test(row))) return ' ';
  throw ambiguous(source, rows[0], 'one number with a decimal comma, or two columns');
}

function findDecimal(cells: string[], separator: Dialect['separator'], source: string): Dialect['decimal'] {
  const reads = (cell: string, decimal: Dialect['decimal']): boolean => !Number.isNaN(parseNumber(cell, decimal));
  const only = (decimal: Dialect['decimal'], other: Dialect['decimal']): number =>
    cells.filter((cell) => reads(cell, decimal) && !reads(cell, other)).length;
  const points = only('.', ',');
  const commas = only(',', '.');
  if (points || commas) return commas > points ? ',' : '.';
  const doubtful = cells.find((cell) => cell.includes(',') && reads(cell, ','));
  if (!doubtful) return '.';
  if (separator === ';') return ',';
  throw ambiguous(source, doubtful, 'a decimal comma or a thousands separator');
}

/** `lines` are the first lines that are neither blank nor comments. */
export function findDialect(lines: string[], source: string, mark: DecimalMark | undefined): Dialect {
  const rows = lines.filter(isMostlyNumbers);
  if (!rows.length) throw new InputError(`${source} holds no rows of numbers.`, 'file');
  const separator = findSeparator(rows, lines[lines.indexOf(rows[0]) - 1], source, mark);
  if (mark) return { separator, decimal: mark === 'comma' ? ',' : '.' };
  return {
    separator,
    decimal: findDecimal(
      rows.flatMap((row) => splitCells(row, separator)),
      separator,
      source,
    ),
  };
}
