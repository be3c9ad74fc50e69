/**
 * LAMMPS writes a vector as a block: a line with the step and a count, then that many numbered lines. The blocks of
 * `fix ave/time` become one row each. Of a histogram or a profile in chunks, the last block is the table.
 */
import { counted } from '../../format.ts';

const OPENING = /^#\s*Timestep\s+Number-of-(rows|chunks|bins)\b/i;

interface Block {
  step: string;
  size: number;
  line: number;
  rows: string[][];
}

export class LammpsBlocks {
  readonly #take: (text: string, number: number) => void;
  readonly #notes: string[];
  #kind: string | undefined;
  #names: string[] = [];
  #open: Block | undefined;
  #latest: Block | undefined;
  #blocks = 0;

  /** `take` gets the lines of a plain table. Those of any other file pass through as they are. */
  constructor(take: (text: string, number: number) => void, notes: string[]) {
    this.#take = take;
    this.#notes = notes;
  }

  get found(): boolean {
    return this.#kind !== undefined;
  }

  add(text: string, number: number): void {
    const opening = text.startsWith('#') ? OPENING.exec(text) : null;
    if (opening) this.#kind = opening[1].toLowerCase();
    if (!this.#kind) return this.#take(text, number);
    const cells = text.trim().split(/\s+/);
    if (text.startsWith('#')) this.#names = cells.slice(2);
    if (text.startsWith('#') || !cells[0]) return;
    const block = this.#open;
    if (block && Number(cells[0]) === block.rows.length + 1 && cells.length === this.#names.length + 1) {
      if (block.rows.push(cells.slice(1)) === block.size) this.#close(block);
      return;
    }
    this.#dropOpen();
    this.#open = { step: cells[0], size: Number(cells[1]), line: number, rows: [] };
  }

  #dropOpen(): void {
    const note = 'Dropped an unfinished block';
    if (this.#open && !this.#notes.some((text) => text.startsWith(note)))
      this.#notes.push(`${note}, from line ${this.#open.line}.`);
    this.#open = undefined;
  }

  #close(block: Block): void {
    if (this.#kind === 'rows') {
      if (block.size !== this.#latest?.size) {
        const names = block.rows.flatMap((_, i) =>
          this.#names.map((name) => (block.size > 1 ? `${name}[${i + 1}]` : name)),
        );
        this.#take(`#! FIELDS TimeStep ${names.join(' ')}`, block.line - 1);
      }
      this.#take(`${block.step} ${block.rows.flat().join(' ')}`, block.line);
    }
    this.#latest = block;
    this.#open = undefined;
    this.#blocks++;
  }

  flush(): void {
    this.#dropOpen();
    const block = this.#latest;
    if (!block || this.#kind === 'rows') return;
    this.#take(`#! FIELDS ${this.#names.join(' ')}`, block.line);
    block.rows.forEach((cells, i) => this.#take(cells.join(' '), block.line + 1 + i));
    if (this.#blocks > 1)
      this.#notes.push(`Read the last of ${counted(this.#blocks, 'block')}, at step ${block.step}.`);
  }
}
