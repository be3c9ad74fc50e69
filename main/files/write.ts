/** Output files appear whole or not at all. */
import { randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { explaining } from './failures.ts';
import { isDatabase, readStart } from './signature.ts';

/** However the two paths are spelled or linked. */
export function isSameFile(one: string, other: string): boolean {
  return existsSync(one) && existsSync(other) && realpathSync.native(one) === realpathSync.native(other);
}

/** Refuses an output path before any long work is done for it. */
export function requireWritable(path: string): void {
  explaining(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(`${path} is a folder. Give the name of a file.`);
    if (existing?.isFile() && isDatabase(readStart(path, 16)))
      throw new InputError(`${path} is a project, and will not be overwritten.`);
    accessSync(existing ? path : dirname(resolve(path)), constants.W_OK);
  });
}

/** Gives `write` a temporary name beside `path`, and removes whatever it leaves under that name. */
export function viaTemporary(path: string, write: (temporary: string) => void): void {
  const temporary = join(dirname(path), `.rhob-${randomUUID()}.tmp`);
  try {
    explaining(path, () => write(temporary));
  } finally {
    if (existsSync(temporary)) rmSync(temporary, { recursive: true });
  }
}

export function writeWhole(path: string, chunks: Iterable<string | Uint8Array>): void {
  requireWritable(path);
  const writeTo = (target: string): void => {
    const file = openSync(target, 'w');
    try {
      for (const chunk of chunks) writeFileSync(file, chunk);
    } finally {
      closeSync(file);
    }
  };
  // A pipe or a device must be written to, not replaced.
  if (existsSync(path) && !statSync(path).isFile()) return explaining(path, () => writeTo(path));
  viaTemporary(path, (temporary) => {
    writeTo(temporary);
    renameSync(temporary, path);
  });
}
