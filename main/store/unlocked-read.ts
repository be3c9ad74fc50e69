/**
 * Reads a file that another program has locked but is not changing. SQLite marks its journal before it changes the
 * file, so a read is sound if no such mark stands before or after it and the file is the same at both moments.
 */
import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { readStart } from '../files/signature.ts';
import { connect } from './connection.ts';
import type { Connection } from './drivers/driver.ts';

/** With the counter that every commit raises. */
const HEADER_BYTES = 100;
const JOURNAL_MARK_BYTES = 8;

function stateOf(path: string): string | undefined {
  const journal = `${path}-journal`;
  if (existsSync(`${path}-wal`) || (existsSync(journal) && readStart(journal, JOURNAL_MARK_BYTES).some(Boolean)))
    return undefined;
  return `${statSync(path, { bigint: true }).mtimeNs} ${readStart(path, HEADER_BYTES).toString('hex')}`;
}

/**
 * Undefined if the file is being changed, or cannot be opened so: Node 22.14's own SQLite takes no URI, and none takes
 * one with a host.
 * Never call it in a transaction, since closing a file drops the process's locks on it.
 */
export function readUnlocked<T>(path: string, read: (database: Connection) => T): { value: T } | undefined {
  try {
    const before = stateOf(path);
    if (!before) return undefined;
    const database = connect(`${pathToFileURL(path)}?immutable=1`, true);
    try {
      const value = read(database);
      return stateOf(path) === before ? { value } : undefined;
    } finally {
      database.close();
    }
  } catch {
    return undefined;
  }
}
