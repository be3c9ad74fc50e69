import type { Heading } from './headings.ts';

const PAGE_BITS = 12;
const PAGE = 1 << PAGE_BITS;

/** A column while it is being read. It grows by pages, so a long file is never copied over and over. */
export class ColumnBuffer {
  readonly heading: Heading;
  readonly kept: boolean;
  numeric = false;
  fault: string | undefined;
  readonly #pages: Float64Array[] = [];

  constructor(heading: Heading, kept: boolean) {
    this.heading = heading;
    this.kept = kept;
  }

  set(row: number, value: number): void {
    (this.#pages[row >> PAGE_BITS] ??= new Float64Array(PAGE).fill(NaN))[row & (PAGE - 1)] = value;
  }

  values(rows: number): Float64Array {
    const values = new Float64Array(this.kept ? rows : 0).fill(NaN);
    this.#pages.splice(0).forEach((page, i) => values.set(page.subarray(0, rows - i * PAGE), i * PAGE));
    return values;
  }
}
