/** Node's own SQLite. It needs no native module, so it runs wherever Node does. */
import type { DatabaseSync } from 'node:sqlite';
import { checksum } from './checksum.ts';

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

/** `location` is an absolute path. An empty one gives a database that SQLite spills to a temporary file and then removes. */
export function connect(location: string, readOnly = false): DatabaseSync {
  const database = new (loadQuietly().DatabaseSync)(location, { readOnly, enableForeignKeyConstraints: true });
  database.exec('PRAGMA trusted_schema = OFF');
  database.function('checksum', { deterministic: true, varargs: true }, (...parts) => checksum(...(parts as string[])));
  return database;
}
