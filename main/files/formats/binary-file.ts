/** A file read at any place, where reading past the end means that it is cut or that a length in it is false. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../../core/errors.ts';

const READ_AHEAD = 1 << 15;
/** No header is this long, and numbers are read in smaller blocks. */
const LONGEST_READ = 1 << 24;

export class BinaryFile {
  readonly path: string;
  /** What messages call it. */
  readonly source: string;
  readonly size: number;
  /** `progress[0]` is kept at the share read so far. */
  readonly progress: Float64Array | undefined;
  readonly #descriptor: number;
  #held = Buffer.alloc(0);
  #heldFrom = 0;

  constructor(path: string, source: string, progress?: Float64Array) {
    this.path = path;
    this.source = source;
    this.progress = progress;
    this.#descriptor = openSync(path, 'r');
    this.size = fstatSync(this.#descriptor).size;
  }

  damaged(detail: string): InputError {
    return new InputError(`${this.source} is damaged or cut short: ${detail}.`, 'file', {
      action: 'Copy or save it again',
    });
  }

  requireRange(start: number, length: number): void {
    if (!(start >= 0 && length >= 0 && start + length <= this.size))
      throw this.damaged('it ends before the data that it declares');
  }

  requireModest(length: number): void {
    if (!(length >= 0 && length <= LONGEST_READ)) throw this.damaged('a header in it has a false length');
  }

  read(start: number, length: number): Buffer {
    this.requireRange(start, length);
    this.requireModest(length);
    if (start < this.#heldFrom || start + length > this.#heldFrom + this.#held.length) {
      this.#held = Buffer.allocUnsafe(Math.min(Math.max(length, READ_AHEAD), this.size - start));
      this.#heldFrom = start;
      if (readSync(this.#descriptor, this.#held, 0, this.#held.length, start) < this.#held.length)
        throw this.damaged('it shrank while it was being read');
    }
    return this.#held.subarray(start - this.#heldFrom, start - this.#heldFrom + length);
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
