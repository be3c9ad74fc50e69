/** The one reader of users' tables. It streams: only the first lines and the wanted columns are held. */
import { InputError } from '../errors.ts';
import { counted, formatCount } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { isNumberLike, isPlaceholder, parseNumber, splitCells, type Dialect } from './cells.ts';
import { ColumnBuffer } from './column-buffer.ts';
import { findDialect, type DecimalMark } from './dialect.ts';
import { Declarations, type Heading } from './headings.ts';
import { findLayout } from './layout.ts';
import { Records } from './records.ts';
import type { Table } from './table.ts';

export interface ReadOptions {
  source: string;
  /** More rows than this are refused. */
  mostRows: number;
  decimal?: DecimalMark;
  /** Which columns to hold; all by default. */
  keep?: (heading: Heading, index: number) => boolean;
  /** Stop quietly after about this many rows. */
  previewRows?: number;
}

interface Line {
  text: string;
  number: number;
}

const HEAD_LINES = 300;
const WORDS = new Map([
  ['forward', 1],
  ['backward', -1],
  ['reverse', -1],
]);

function kindOf(text: string): 'blank' | 'comment' | 'content' {
  const first = text.trimStart().charCodeAt(0);
  if (first >= 48 && first <= 57) return 'content';
  if (/^[\s,;|"]*$|^\s*(```|~~~)|^"?sep=.?"?\s*$|^[\s|+:]*[-=_]{3}[-=_\s|+:]*$/.test(text) || text === '\x1a')
    return 'blank';
  return /^\s*([#@%!]|\/\/)/.test(text) && !isPlaceholder(text.split(/[\s,;]/)[0]) ? 'comment' : 'content';
}

function quoted(text: string): string {
  const clean = text.trim();
  return `"${clean.length > 40 ? `${clean.slice(0, 40)}…` : clean}"`;
}

class TableReader {
  readonly #options: ReadOptions;
  readonly #declarations = new Declarations();
  readonly #buffers: ColumnBuffer[] = [];
  readonly #table: Table;
  /** Lines held until the layout is known. */
  #head: Line[] | undefined = [];
  #headContent = 0;
  #dialect: Dialect = { separator: ' ', decimal: '.' };
  #header = '';
  #lead = 0;
  #width = 0;
  /** The columns that a row's cells belong to. Headers in mid-file change them. */
  #active: ColumnBuffer[] = [];

  #lastRow = 0;
  #lastBlank = 0;
  /** Text after the latest row: a footer, unless more rows follow directly. */
  #stray: (Line & { count: number; apart: boolean }) | undefined;

  constructor(options: ReadOptions) {
    this.#options = options;
    const { settings } = this.#declarations;
    this.#table = {
      source: options.source,
      columns: [],
      rows: 0,
      restarts: [],
      anchors: { rows: [], lines: [] },
      settings,
      notes: [],
    };
  }

  get rows(): number {
    return this.#table.rows;
  }

  add(text: string, number: number): void {
    if (!this.#head) return this.#take(text, number);
    const kind = kindOf(text);
    if (kind !== 'blank') this.#head.push({ text: text.replace(/^\uFEFF/, ''), number });
    if (
      kind === 'content' &&
      ++this.#headContent >= HEAD_LINES &&
      (/^[\s"]*[-+.\d]/.test(text) || this.#headContent > 20 * HEAD_LINES)
    )
      this.#settle();
  }

  #column(heading: Heading): ColumnBuffer {
    const { keep, source } = this.#options;
    const buffer = new ColumnBuffer(heading, keep?.(heading, this.#buffers.length) ?? true);
    if (this.#buffers.push(buffer) > LIMITS.columns) {
      throw new InputError(
        `${source} has more than ${formatCount(LIMITS.columns)} columns. Put one row on each line.`,
        'file',
      );
    }
    return buffer;
  }

  /** Works out the layout from the held lines, then reads them like any others. */
  #settle(): void {
    const head = this.#head ?? [];
    this.#head = undefined;
    const content: Line[] = [];
    let names: string[] | undefined;
    for (const line of head) {
      if (kindOf(line.text) === 'content') content.push({ ...line, text: line.text.replace(/\s#\s.*/, '') });
      else if (!content.some(({ text }) => /^[\s"]*[-+−.\d]/.test(text)))
        names = this.#declarations.read(line.text) ?? names;
      else if (names && new Declarations().read(line.text)) break;
    }
    const texts = content.map(({ text }) => text);
    if (!head.length) throw new InputError(`${this.#options.source} is empty.`, 'file');
    this.#dialect = findDialect(texts, this.#options.source, this.#options.decimal);
    const adjacent = (index: number): boolean => content[index].number === content[index - 1].number + 1;
    const layout = findLayout(texts, adjacent, this.#dialect, this.#declarations);
    const headings = names?.length === layout.width ? names.map((name) => ({ name })) : layout.headings;
    this.#active = headings.map((heading) => this.#column(heading));
    this.#lead = layout.lead;
    this.#width = layout.width;
    this.#header = layout.firstHeader < layout.firstRow ? texts[layout.firstHeader].trim() : '';
    if (layout.firstHeader > 0) {
      this.#table.notes.push(
        `Skipped ${counted(layout.firstHeader, 'line')} of text above the table, from ${quoted(texts[0])}.`,
      );
    }
    let previous = content[layout.firstRow].number - 1;
    for (const { text, number } of head.filter((line) => line.number > previous)) {
      if (number > previous + 1) this.#lastBlank = number - 1;
      this.#take(text, (previous = number));
    }
  }

  #rename(names: string[]): void {
    const unclaimed = [...this.#buffers];
    this.#active = names.map((name) => {
      const index = unclaimed.findIndex(({ heading }) => heading.name === name);
      return index < 0 ? this.#column({ name }) : unclaimed.splice(index, 1)[0];
    });
    this.#width = names.length;
  }

  #take(text: string, number: number): void {
    const kind = kindOf(text);
    if (kind === 'blank') return void (this.#lastBlank = number);
    if (kind === 'comment') {
      const names = this.#declarations.read(text);
      if (names) this.#rename(names);
      // Colvars repeats its header as it goes; PLUMED does so only on a restart.
      if (names && text.includes('FIELDS')) this.#table.restarts.push(this.rows);
      return;
    }
    const cells = splitCells(text.includes('#') ? text.replace(/\s#\s.*/, '') : text, this.#dialect.separator);
    const lead = cells[this.#lead] ?? '';
    const isRow = !Number.isNaN(parseNumber(lead, this.#dialect.decimal)) || isNumberLike(lead);
    if (!isRow && !this.#stray && text.trim() === this.#header) return void this.#table.restarts.push(this.rows);
    if (!isRow || this.#stray?.apart) {
      const apart = this.#lastBlank > this.#lastRow || text.trim() === '&';
      this.#stray ??= { text, number, count: 0, apart };
      this.#stray.count++;
      return;
    }
    if (this.#stray) this.#faultAll(`line ${this.#stray.number}: ${quoted(this.#stray.text)} is not a row of numbers`);
    this.#stray = undefined;
    this.#addRow(cells, number);
  }

  #faultAll(fault: string): void {
    for (const buffer of this.#active) buffer.fault ??= fault;
  }

  #addRow(cells: string[], number: number): void {
    const { anchors } = this.#table;
    const row = this.#table.rows++;
    if (row >= this.#options.mostRows) {
      throw new InputError(
        `${this.#options.source} has more than the limit of ${formatCount(this.#options.mostRows)} rows.`,
        'file',
      );
    }
    if (row === 0 || number !== this.#lastRow + 1) {
      anchors.rows.push(row);
      anchors.lines.push(number);
    }
    this.#lastRow = number;
    if (
      this.#dialect.separator === ' '
        ? cells.length !== this.#width
        : cells.length > this.#active.length && isNumberLike(cells[this.#active.length])
    ) {
      this.#faultAll(
        `line ${number}: the row has ${counted(cells.length, 'cell')} where the others have ${this.#width}`,
      );
    }
    for (let i = 0; i < this.#active.length; i++) {
      const buffer = this.#active[i];
      if (!buffer.kept && buffer.numeric) continue;
      const cell = cells[i] ?? '';
      let value = parseNumber(cell, this.#dialect.decimal);
      if (Number.isNaN(value) && /^direction$/i.test(buffer.heading.name)) value = WORDS.get(cell.toLowerCase()) ?? NaN;
      if (!Number.isNaN(value)) buffer.numeric = true;
      else buffer.fault ??= `line ${number}: ${cell ? `${quoted(cell)} is not a number` : 'the cell is empty'}`;
      if (buffer.kept && !Number.isNaN(value)) buffer.set(row, value);
    }
  }

  finish(): Table {
    if (this.#head) this.#settle();
    const table = this.#table;
    if (!table.rows) throw new InputError(`${table.source} holds no rows of numbers.`, 'file');
    if (this.#stray) {
      const { count, number, text } = this.#stray;
      table.notes.push(`Skipped ${counted(count, 'line')} after the table, from line ${number}: ${quoted(text)}.`);
    }
    if (this.#dialect.decimal === ',') table.notes.push('Commas are read as decimal marks.');
    table.columns = this.#buffers.map((buffer, index) => {
      const { heading, numeric, fault } = buffer;
      return {
        ...heading,
        numeric,
        fault,
        period: this.#declarations.period(heading.name, index),
        values: buffer.values(table.rows),
      };
    });
    return table;
  }
}

export async function readTable(
  lines: AsyncIterable<string[]> | Iterable<string[]>,
  options: ReadOptions,
): Promise<Table> {
  const reader = new TableReader(options);
  const records = new Records((text, number) => reader.add(text, number));
  for await (const chunk of lines) {
    for (const line of chunk) records.add(line);
    if (reader.rows >= (options.previewRows ?? Infinity)) break;
  }
  records.flush();
  return reader.finish();
}
