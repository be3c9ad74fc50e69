/** The file that the page is importing, which it sends in slices. It is kept until the next one starts. */
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { explaining } from './failures.ts';

export class Uploads {
  #folder: string | undefined;

  start(): string {
    this.clear();
    const folder = (this.#folder = explaining(tmpdir(), () => mkdtempSync(join(tmpdir(), 'rhob-'))));
    writeFileSync(this.path(basename(folder)), '');
    return basename(folder);
  }

  path(id: string): string {
    if (!this.#folder || basename(this.#folder) !== id)
      throw new InputError('That file is no longer at hand. Choose it again.', 'file');
    return join(this.#folder, 'upload');
  }

  append(id: string, bytes: Uint8Array): void {
    explaining(tmpdir(), () => appendFileSync(this.path(id), bytes));
  }

  clear(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
    this.#folder = undefined;
  }
}
