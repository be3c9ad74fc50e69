/** A file's first bytes, which say what it is. */
import { closeSync, openSync, readSync } from 'node:fs';

export function readStart(path: string, length: number): Buffer {
  const file = openSync(path, 'r');
  try {
    const start = Buffer.alloc(length);
    return start.subarray(0, readSync(file, start));
  } finally {
    closeSync(file);
  }
}

export function isDatabase(start: Buffer): boolean {
  return start.toString('latin1', 0, 16) === 'SQLite format 3\0';
}
