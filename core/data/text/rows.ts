/** The rows of a text table as they arrive, stored by column. */
import { InputError } from '../../errors.ts';
import { counted, formatCount } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { namesTime } from '../clock.ts';
import { isUnit, unitSymbolIn } from '../stated-unit.ts';
import {
  emptyTable,
  keptColumns,
  SAMPLE_ROWS,
  tooManyRows,
  type Heading,
  type ReadOptions,
  type Table,
} from '../table.ts';
import { cellProblem, hasUnit, isNumberLike, isPlaceholder, parseNumber, vectorParts, type Dialect } from './cells.ts';
import { ColumnBuffer } from './column-buffer.ts';
import type { Declarations } from './headings.ts';
import type { Layout } from './layout.ts';
import { scanRows, type Scan } from './scan.ts';

const SCAN_ROWS = 1 << 14;
const DIRECTIONS = new Map(Object.entries({ forward: 1, backward: -1, reverse: -1 }));

export class Rows {
  readonly table: Table;
  /** The line of the latest row. */
  lastLine = 0;
  readonly #options: ReadOptions;
  readonly #declarations: Declarations;
  readonly #dialect: Dialect;
  readonly #lead: number;
  readonly #anchors = { rows: [] as number[], lines: [] as number[] };
  readonly #buffers: ColumnBuffer[] = [];
  /** The columns that a row's cells belong to. Headers in mid-file change them. */
  #active: ColumnBuffer[];
  #width: number;
  /** The number of rows at which columns that are not needed are next let go. */
  #reviewAt = SAMPLE_ROWS;

  constructor(options: ReadOptions, declarations: Declarations, dialect: Dialect, layout: Layout) {
    this.#options = options;
    this.#declarations = declarations;
    this.#dialect = dialect;
    this.#lead = layout.lead;
    this.#width = layout.width;
    this.table = { ...emptyTable(options.source, declarations.settings), anchors: this.#anchors };
    this.#active = layout.headings.map((heading) => this.#column(heading));
  }

  get width(): number {
    return this.#dialect.separator === ' ' ? this.#width : this.#active.length;
  }

  #column(heading: Heading): ColumnBuffer {
    const { source, mostRows } = this.#options;
    const buffer = new ColumnBuffer({ ...heading }, mostRows);
    if (this.#buffers.push(buffer) > LIMITS.columns) {
      const most = formatCount(LIMITS.columns);
      throw new InputError(`${source} has more than ${most} columns. Put one row on each line.`, 'file');
    }
    this.#reviewAt = Math.max(SAMPLE_ROWS, this.table.rows + 1);
    return buffer;
  }

  /** Follows the columns by name through a header in mid-file. */
  rename(names: string[]): void {
    const unclaimed = [...this.#buffers];
    const before = this.#active;
    this.#active = names.map((name) => {
      const index = unclaimed.findIndex(({ heading }) => heading.name === name);
      return index < 0 ? this.#column({ name }) : unclaimed.splice(index, 1)[0];
    });
    this.#width = names.length;
    if (before.length !== names.length || before.some((buffer, i) => buffer !== this.#active[i]))
      this.table.reshaped.push(this.table.rows);
  }

  spoilAll(fault: string): void {
    for (const buffer of this.#active) buffer.spoil(fault);
  }

  /** A line that starts with a word may be a subtotal, so no column can trust it. */
  spoilByLead(cell: string, line: number): void {
    this.#active[this.#lead]?.spoil(`line ${line}: ${cellProblem(cell)}`);
    this.spoilAll(`line ${line}: in column ${this.#lead + 1}, ${cellProblem(cell)}`);
  }

  #advance(count: number, line: number): void {
    if (!this.table.rows || line !== this.lastLine + 1) {
      this.#anchors.rows.push(this.table.rows);
      this.#anchors.lines.push(line);
    }
    this.table.rows += count;
    this.lastLine = line + count - 1;
    if (this.table.rows < this.#reviewAt) return;
    this.#reviewAt = Infinity;
    const sample = this.snapshot();
    // The wanted column may be yet to come, and will then need its times.
    const kept = keptColumns(sample, this.#options) ?? sample.columns.filter((column, i) => i < 3 || namesTime(column));
    this.#buffers.forEach((buffer, i) => (buffer.kept &&= kept.includes(sample.columns[i])));
  }

  #readText(index: number, cell: string, line: number): void {
    const buffer = this.#active[index];
    const before = this.#active[index - 1];
    if (!cell || isPlaceholder(cell)) return void (buffer.fault ??= `line ${line}: ${cellProblem(cell)}`);
    if (buffer.unitCell && cell !== buffer.unitCell)
      before.spoil(`line ${line}: the unit changes from ${buffer.unitCell} to ${cell}. Give every row the same`);
    if (buffer.misprint) return;
    buffer.spoil(`line ${line}: ${cellProblem(cell)}`);
    // Such a column is the one meant, and must not be passed over for the next.
    if (hasUnit(cell)) buffer.numeric = true;
    if (!buffer.numeric && before?.numeric && cell !== 'A' && cell !== 'a' && isUnit(cell)) {
      buffer.unitCell = cell;
      before.heading.unit ??= unitSymbolIn(cell);
    }
  }

  #readVector(buffer: ColumnBuffer, parts: number[]): void {
    const { name } = buffer.heading;
    buffer.parts ??= parts.map((_, i) => this.#column({ name: `${name}[${i + 1}]` }));
    buffer.spoil(`each cell is a vector. Choose one component, such as ${name}[1]`);
    buffer.parts.forEach((part, i) => part.kept && part.set(this.table.rows, parts[i]));
  }

  add(cells: string[], line: number): void {
    const row = this.table.rows;
    if (row >= this.#options.mostRows) throw tooManyRows(this.#options);
    const extra = cells[this.#active.length];
    if (this.#dialect.separator === ' ' ? cells.length !== this.#width : extra !== undefined && isNumberLike(extra)) {
      const unit = cells.slice(1).find((cell, i) => isUnit(cell) && isNumberLike(cells[i]));
      const cause = unit && cells.length > this.#width ? `, since "${unit}" is typed in it` : '';
      this.spoilAll(
        `line ${line}: the row has ${counted(cells.length, 'cell')} where the others have ${this.#width}${cause}`,
      );
    }
    for (let i = 0; i < this.#active.length; i++) {
      const buffer = this.#active[i];
      if (!buffer.kept && !buffer.unitCell && !buffer.parts) continue;
      const cell = cells[i] ?? '';
      const parts = vectorParts(cell);
      let value = parts ? NaN : parseNumber(cell, this.#dialect.decimal);
      if (Number.isNaN(value) && /^direction$/i.test(buffer.heading.name))
        value = DIRECTIONS.get(cell.toLowerCase()) ?? NaN;
      if (parts) this.#readVector(buffer, parts);
      else if (Number.isNaN(value)) this.#readText(i, cell, line);
      else if (buffer.kept) buffer.set(row, value);
    }
    this.#advance(1, line);
  }

  /** Reads the plain rows that follow the latest one, and gives their number. */
  scan(scan: Scan): number {
    const first = this.table.rows;
    const { mostRows, previewRows = Infinity } = this.#options;
    const end = Math.min(first + SCAN_ROWS, this.#reviewAt, mostRows, previewRows);
    if (this.#active.some((buffer) => buffer.unitCell)) return 0;
    // A line is a row only if its leading cell is a number, so that one is always read.
    const read = this.#active.map((buffer, i) => (buffer.kept || i === this.#lead ? buffer : null));
    const targets = read.map((buffer) => buffer && buffer.room(first, end));
    const count = scanRows(scan, this.#dialect, targets, first, end) - first;
    if (!count) return 0;
    for (const buffer of read) buffer?.filledTo(first + count);
    this.#advance(count, this.lastLine + 1);
    return count;
  }

  snapshot(): Table {
    const columns = this.#buffers.map((buffer, index) => ({
      ...buffer.heading,
      numeric: buffer.numeric,
      fault: buffer.fault,
      misprint: buffer.misprint,
      period: this.#declarations.period(buffer.heading.name, index),
      values: buffer.values(this.table.rows),
    }));
    return { ...this.table, columns };
  }
}
