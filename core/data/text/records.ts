/** Lines to records. A spreadsheet writes a cell with a line break in quotes, over several lines. */

/** A quote that is still open after this many lines was a stray one. */
const MOST_LINES = 20;
/** The cell must start with text: a quote that stands alone is a ditto mark. */
const OPENS_CELL = /^(?![#@%!])(?:[^"]*"[^"]*")*(?:[^"]*[,;\t])?"[^"\s,;][^"]*$/;
const CLOSES_CELL = /^(?:[^"]|"")*"(?:[,;\t]|\s*$)/;

export class Records {
  readonly #take: (text: string, number: number) => void;
  #held: string[] = [];
  #number = 0;

  /** `take` gets each record with the number of its first line. */
  constructor(take: (text: string, number: number) => void) {
    this.#take = take;
  }

  /** How many lines have been passed on. */
  get lines(): number {
    return this.#number;
  }

  get isOpen(): boolean {
    return this.#held.length > 0;
  }

  /** Counts lines that were read another way. */
  skip(lines: number): void {
    this.#number += lines;
  }

  add(line: string): void {
    const held = this.#held;
    if (!held.length && !line.includes('"')) return this.#take(line, ++this.#number);
    held.push(line);
    if (OPENS_CELL.test(held.join(' ').replaceAll('""', "'")) && held.length < MOST_LINES) return;
    if (held.length === 1 || !CLOSES_CELL.test(line)) return this.flush();
    this.#take(held.join(' '), this.#number + 1);
    this.#number += held.length;
    this.#held = [];
  }

  flush(): void {
    for (const line of this.#held.splice(0)) this.#take(line, ++this.#number);
  }
}
