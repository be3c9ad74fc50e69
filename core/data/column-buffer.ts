import type { Heading } from './headings.ts';

const FIRST_ROWS = 4096;

/** A column while it is being read. Rows that are never set are NaN. */
export class ColumnBuffer {
  readonly heading: Heading;
  readonly kept: boolean;
  numeric = false;
  fault: string | undefined;
  #values = new Float64Array(FIRST_ROWS);
  #rows = 0;

  constructor(heading: Heading, kept: boolean) {
    this.heading = heading;
    this.kept = kept;
  }

  /** New memory costs nothing until it is written, and `transfer` frees the old without waiting for the collector. */
  #reserve(rows: number): void {
    const old = this.#values;
    if (rows <= old.length) return;
    this.#values = new Float64Array(2 * rows);
    this.#values.set(old);
    old.buffer.transfer(0);
  }

  /** Rows must come in order. */
  set(row: number, value: number): void {
    this.#reserve(row + 1);
    if (row > this.#rows) this.#values.fill(NaN, this.#rows, row);
    this.#values[row] = value;
    this.#rows = row + 1;
  }

  values(rows: number): Float64Array {
    if (!this.kept) return new Float64Array();
    this.#reserve(rows);
    return this.#values.subarray(0, rows).fill(NaN, this.#rows);
  }
}
