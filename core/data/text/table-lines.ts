/** Sorts a text file's lines into headers, comments, rows and what stands around the table. */
import { InputError } from '../../errors.ts';
import { counted, formatCount } from '../../format.ts';
import type { ReadOptions, Table } from '../table.ts';
import {
  hasUnit,
  isNumberLike,
  isPlaceholder,
  parseNumber,
  quoted,
  splitCells,
  withVectorsClosed,
  type Dialect,
} from './cells.ts';
import { findDialect } from './dialect.ts';
import { Declarations } from './headings.ts';
import { findLayout } from './layout.ts';
import { Rows } from './rows.ts';
import type { Scan } from './scan.ts';

interface Line {
  text: string;
  number: number;
}

const HEAD_LINES = 300;
/** Blank lines and comments, one after another or above the table. */
const MOST_IDLE_LINES = 1_000_000;
const MOST_STRAYS = 20;
/** A file with a blank line before this share of its rows is double-spaced. */
const DOUBLE_SPACED = 0.9;

function kindOf(text: string): 'blank' | 'comment' | 'content' {
  const first = text.trimStart().charCodeAt(0);
  if (first >= 48 && first <= 57) return 'content';
  if (/^[\s,;|"]*$|^\s*(```|~~~)|^"?sep=.?"?\s*$|^[\s|+:]*[-=_]{3}[-=_\s|+:]*$/.test(text) || text === '\x1a')
    return 'blank';
  return /^\s*([#@%!]|\/\/)/.test(text) && !isPlaceholder(text.split(/[\s,;]/)[0]) ? 'comment' : 'content';
}

function bare(text: string): string {
  return withVectorsClosed(text.includes('#') ? text.replace(/\s#\s.*/, '') : text);
}

export class TableLines {
  readonly notes: string[] = [];
  readonly #options: ReadOptions;
  readonly #declarations = new Declarations();
  /** Lines held until the layout is known. */
  readonly #head: Line[] = [];
  #headContent = 0;
  #idle = 0;
  #rows: Rows | undefined;
  #dialect: Dialect = { separator: ' ', decimal: '.' };
  #header = '';
  #lead = 0;
  #lastBlank = 0;
  /** Lines after the latest row that do not start as rows do: a footer, unless more rows follow directly. */
  #strays: Line[] = [];
  #strayCount = 0;
  #tableEnded = false;
  /** Whether the one stray is a row with too few cells. */
  #unfinished = false;

  constructor(options: ReadOptions) {
    this.#options = options;
  }

  get rows(): number {
    return this.#rows?.table.rows ?? 0;
  }

  /** Reads the plain rows that come next, if line `number` was a row, and gives their count. */
  scan(scan: Scan, number: number): number {
    return this.#rows?.lastLine === number ? this.#rows.scan(scan) : 0;
  }

  add(text: string, number: number): void {
    const kind = kindOf(text);
    this.#idle = kind === 'content' ? 0 : this.#idle + 1;
    if (Math.max(this.#idle, this.#head.length) > MOST_IDLE_LINES) {
      const most = formatCount(MOST_IDLE_LINES);
      throw new InputError(`${this.#options.source} has over ${most} lines in a row that hold no numbers.`, 'file');
    }
    if (this.#rows) return this.#take(this.#rows, text, number);
    if (kind !== 'blank') this.#head.push({ text: text.replace(/^\uFEFF/, ''), number });
    if (kind !== 'content' || ++this.#headContent < HEAD_LINES) return;
    if (/^[\s"]*[-+.\d]/.test(text) || this.#headContent > 20 * HEAD_LINES) this.#settle();
  }

  /** Works out the layout from the held lines, then reads them like any others. */
  #settle(): Rows {
    const { source, decimal } = this.#options;
    const head = this.#head.splice(0);
    if (!head.length) throw new InputError(`${source} is empty.`, 'file');
    const content: Line[] = [];
    let names: string[] | undefined;
    let rowsBegun = false;
    for (const { text, number } of head) {
      if (kindOf(text) === 'content') {
        content.push({ text: bare(text), number });
        rowsBegun ||= /^[\s"]*[-+−.\d]/.test(text);
      } else if (!rowsBegun) names = this.#declarations.read(text) ?? names;
      else if (names && new Declarations().read(text)) break;
    }
    const texts = content.map(({ text }) => text);
    this.#dialect = findDialect(texts, source, decimal);
    const adjacent = (index: number): boolean => content[index].number === content[index - 1].number + 1;
    const layout = findLayout(texts, adjacent, this.#dialect, this.#declarations);
    if (names?.length === layout.width) layout.headings = names.map((name) => ({ name }));
    const rows = new Rows(this.#options, this.#declarations, this.#dialect, layout);
    this.#rows = rows;
    this.#lead = layout.lead;
    this.#header = layout.firstHeader < layout.firstRow ? texts[layout.firstHeader].trim() : '';
    if (layout.firstHeader > 0)
      this.notes.push(
        `Skipped ${counted(layout.firstHeader, 'line')} of text above the table, from ${quoted(texts[0])}.`,
      );
    if (layout.numbered)
      this.notes.push(`Read ${quoted(this.#header)} as a header that numbers the columns. Rhob counts them from 1.`);
    let previous = content[layout.firstRow].number - 1;
    for (const { text, number } of head.filter((line) => line.number > previous)) {
      if (number > previous + 1) this.#lastBlank = number - 1;
      this.#take(rows, text, number);
      previous = number;
    }
    return rows;
  }

  #take(rows: Rows, text: string, number: number): void {
    const { table } = rows;
    const kind = kindOf(text);
    if (kind === 'blank') return void (this.#lastBlank = number);
    if (kind === 'comment') {
      const names = this.#declarations.read(text);
      if (names) this.#dropUnfinished();
      if (names) rows.rename(names);
      // Colvars repeats its header as it goes; PLUMED does so only on a restart.
      if (names && text.includes('FIELDS')) table.restarts.push(table.rows);
      return;
    }
    const cells = splitCells(bare(text), this.#dialect.separator);
    const lead = cells[this.#lead] ?? '';
    const afterBlank = this.#lastBlank > rows.lastLine;
    const lostLead = !lead && this.#strayCount === MOST_STRAYS;
    const isRow =
      !Number.isNaN(parseNumber(lead, this.#dialect.decimal)) ||
      isNumberLike(lead) ||
      lostLead ||
      (!this.#strayCount && !afterBlank && hasUnit(lead));
    if (!this.#strayCount && text.trim() === this.#header) return void table.restarts.push(table.rows);
    // A row with too few cells is a fault among others, but unfinished if it comes last.
    const isShort =
      isRow && this.#dialect.separator === ' ' && cells.length < rows.width && !this.#strayCount && table.rows > 1;
    if (!isRow || isShort || this.#tableEnded) {
      this.#unfinished = isShort;
      if (!this.#strayCount++) this.#tableEnded = table.rows > 0 && ((afterBlank && !isShort) || text.trim() === '&');
      if (this.#strayCount <= MOST_STRAYS) this.#strays.push({ text, number });
      return;
    }
    if (this.#strayCount) this.#takeStrays(rows);
    if (afterBlank && table.rows) table.afterBlank.push(table.rows);
    rows.add(cells, number);
  }

  /** More rows have come, so the strays were no footer. Those that only lack their leading cell are rows too. */
  #takeStrays(rows: Rows): void {
    for (const { text, number } of this.#strays) {
      const cells = rows.width === 1 ? [text.trim()] : splitCells(bare(text), this.#dialect.separator);
      const lead = cells[this.#lead] ?? '';
      const looksLikeRow = cells.some(isNumberLike) || cells.length === rows.width;
      if (!looksLikeRow || this.#strayCount > MOST_STRAYS)
        rows.spoilAll(`line ${number}: ${quoted(text)} is text among the rows. Delete it, or start it with #`);
      else if (lead && !isNumberLike(lead)) rows.spoilByLead(lead, number);
      else rows.add(cells, number);
    }
    this.#strays = [];
    this.#strayCount = 0;
    this.#unfinished = false;
  }

  #dropUnfinished(): void {
    if (!this.#unfinished) return;
    const { number, text } = this.#strays.splice(0)[0];
    this.notes.push(`Dropped the unfinished line ${number}: ${quoted(text)}.`);
    this.#strayCount = 0;
    this.#unfinished = false;
  }

  finish(): Table {
    const table = (this.#rows ?? this.#settle()).snapshot();
    if (!table.rows) throw new InputError(`${table.source} holds no rows of numbers.`, 'file');
    this.#dropUnfinished();
    if (this.#strayCount) {
      const { number, text } = this.#strays[0];
      this.notes.push(
        `Skipped ${counted(this.#strayCount, 'line')} after the table, from line ${number}: ${quoted(text)}.`,
      );
    }
    if (this.#dialect.decimal === ',') this.notes.push('Commas are read as decimal marks.');
    const doubleSpaced = table.rows > 2 && table.afterBlank.length > DOUBLE_SPACED * (table.rows - 1);
    return { ...table, afterBlank: doubleSpaced ? [] : table.afterBlank, notes: this.notes };
  }
}
