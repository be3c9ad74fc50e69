import { SAMPLE_ROWS, type Heading } from '../table.ts';

const FIRST_ROWS = 4096;
const LONG_COLUMN = 1 << 18;

/** A column while it is being read. Rows that are never set are NaN. */
export class ColumnBuffer {
  readonly heading: Heading;
  kept = true;
  numeric = false;
  fault: string | undefined;
  misprint: string | undefined;
  /** The columns of a vector's components. */
  parts: ColumnBuffer[] | undefined;
  /** The first cell of a column that gives the unit of the number before it. */
  unitCell: string | undefined;
  readonly #mostRows: number;
  #values: Float64Array = new Float64Array(FIRST_ROWS);
  #rows = 0;

  constructor(heading: Heading, mostRows: number) {
    this.heading = heading;
    this.#mostRows = mostRows;
  }

  /**
   * The array, with room up to `end` and NaN in the rows skipped before `row`. A long column gets all the room that it
   * may need, which costs nothing until it is written, in memory that threads can share without a copy.
   */
  room(row: number, end: number): Float64Array {
    const old = this.#values;
    if (end > old.length) {
      this.#values =
        end < LONG_COLUMN ? new Float64Array(2 * end) : new Float64Array(new SharedArrayBuffer(8 * this.#mostRows));
      this.#values.set(old);
    }
    if (row > this.#rows) this.#values.fill(NaN, this.#rows, row);
    this.#rows = Math.max(row, this.#rows);
    return this.#values;
  }

  /** Says that numbers were written into the array for the rows before `end`. */
  filledTo(end: number): void {
    this.#rows = end;
    this.numeric = true;
  }

  /** Rows must come in order. */
  set(row: number, value: number): void {
    this.room(row, row + 1)[row] = value;
    this.filledTo(row + 1);
  }

  spoil(fault: string): void {
    this.fault ??= fault;
    this.misprint ??= fault;
  }

  values(rows: number): Float64Array {
    const held = this.kept ? rows : Math.min(rows, SAMPLE_ROWS);
    return this.room(held, held).subarray(0, held);
  }
}
