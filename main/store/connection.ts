/** Node's own SQLite. It needs no native module, so it runs wherever Node does. */
import type { DatabaseSync } from 'node:sqlite';
import { pathToFileURL } from 'node:url';
import { checksum } from './checksum.ts';

/** `immutable` reads without taking any lock. */
export type Mode = 'mode=rwc' | 'mode=rw' | 'mode=ro' | 'immutable=1';

/** Some versions of Node warn that the module is experimental, which is no concern of a user's. */
function loadQuietly(): typeof import('node:sqlite') {
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  try {
    return process.getBuiltinModule('node:sqlite');
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** SQLite takes no host in a URI, so a Windows share keeps its server in the path. */
export function addressOf(path: string, mode: Mode): string {
  const { host, pathname } = pathToFileURL(path);
  return `file://${host ? `//${host}` : ''}${pathname}?${mode}`;
}

/** The empty address gives a database that SQLite spills to a temporary file and then removes. */
export function connect(address: string): DatabaseSync {
  const database = new (loadQuietly().DatabaseSync)(address, { enableForeignKeyConstraints: true });
  database.exec('PRAGMA trusted_schema = OFF');
  database.function('checksum', { deterministic: true, varargs: true }, (...parts) => checksum(...(parts as string[])));
  return database;
}
