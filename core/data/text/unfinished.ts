/** Tells a line that a running job has not finished from one that just lacks its line end. */

/** With fewer rows than this before it, a short last number may simply have been typed so. */
const FEWEST_ROWS = 8;
/** Numbers printed in full lose their last zeros, but hardly ever this many. */
const DROPPED_ZEROS = 4;

const BROKEN_NUMBER = /^([-+.]|[-+]?[\d.,]+[ed][-+]?|-?(n|na|i|in))$/i;

function decimals(cell: string): number {
  return /[.,](\d*)/.exec(cell)?.[1].length ?? -1;
}

function exponentLength(cell: string): number {
  return /\d[ed]([-+]?\d+)$/i.exec(cell)?.[1].length ?? 0;
}

/** `before` are the lines just above `line`. */
export function isUnfinished(line: string, before: string[]): boolean {
  const firstRow = before.findLastIndex((text) => !/^\s*[-+.\d]/.test(text)) + 1;
  // A header that was written again just before the last line hides no rows.
  const rows =
    firstRow < before.length - FEWEST_ROWS ? before.slice(firstRow) : before.filter((text) => /^\s*[-+.\d]/.test(text));
  if (rows.length < 2 || !/^\s*[-+.\d]/.test(line)) return false;
  const separator = rows.every((text) => /[;\t|]|\d +[-+\d]/.test(text)) ? /[\s;|]+/ : /[\s,]+/;
  const split = (text: string): string[] => text.split(separator).filter(Boolean);
  const cells = split(line);
  const above = rows.map(split);
  if (above.every(({ length }) => length > cells.length)) return true;
  const last = cells[cells.length - 1];
  const lasts = above.filter(({ length }) => length === cells.length).map((row) => row[row.length - 1]);
  const numbers = lasts.filter((cell) => /^[-+]?[\d.]/.test(cell));
  if (numbers.length < 2) return false;
  if (BROKEN_NUMBER.test(last)) return true;
  if (numbers.length < FEWEST_ROWS || !/^[-+]?[\d.]/.test(last) || /\s$/.test(line)) return false;
  if (numbers.every((cell) => exponentLength(cell) > exponentLength(last))) return true;
  const fewest = Math.min(...numbers.map(decimals));
  const fixed = numbers.every((cell) => decimals(cell) === fewest);
  return decimals(last) < (fixed ? fewest : fewest - DROPPED_ZEROS);
}
