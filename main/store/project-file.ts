/**
 * Opens and creates project files. They use SQLite's rollback journal, not its write-ahead log: that works on network
 * file systems, writes new data once, and leaves one whole file after every commit.
 */
import { accessSync, constants, existsSync, linkSync, renameSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';
import { explaining } from '../files/failures.ts';
import { isDatabase, readStart } from '../files/signature.ts';
import { viaTemporary } from '../files/write.ts';
import { loadMigrations, migrate } from './migrations.ts';

/** "Rhob" in ASCII. */
const APPLICATION_ID = 0x52686f62;
const LOCK_PATIENCE_MS = 30_000;

export type Access = 'read' | 'write' | 'create' | 'best';

function initialise(database: Database.Database): Database.Database {
  database.pragma('page_size = 16384');
  database.pragma('auto_vacuum = INCREMENTAL');
  database.pragma(`application_id = ${APPLICATION_ID}`);
  migrate(database, loadMigrations());
  return database;
}

/** The file appears complete, and never replaces one that another process has just made. */
function createFile(path: string): void {
  explaining(path, () => accessSync(dirname(resolve(path)), constants.W_OK));
  viaTemporary(path, (temporary) => {
    initialise(new Database(temporary)).close();
    try {
      linkSync(temporary, path);
    } catch {
      if (!existsSync(path)) renameSync(temporary, path);
    }
  });
}

/** Looks at the header alone, so that SQLite never touches a file that is not ours. */
function checkHeader(path: string, newest: number): void {
  const header = readStart(path, 100);
  if (!isDatabase(header) || (header.length === 100 && header.readUInt32BE(68) !== APPLICATION_ID)) {
    throw new InputError(`${path} is not a Rhob project, and was left untouched.`, 'path');
  }
  const recovering = existsSync(`${path}-journal`);
  if (header.length < 100 || (!recovering && statSync(path).size < header.readUInt16BE(16) * header.readUInt32BE(28))) {
    throw new InputError(`${path} is truncated, and was left untouched. Copy it again, or restore a backup.`, 'path');
  }
  const version = header.readUInt32BE(60);
  if (version > newest) {
    throw new InputError(
      `${path} comes from a newer version of Rhob (format ${version}; this one reads ${newest}). Update Rhob.`,
      'path',
    );
  }
}

function isWritable(path: string): boolean {
  try {
    for (const target of [path, dirname(resolve(path))]) accessSync(target, constants.W_OK);
    // The permission bits count for root too: they say what the owner meant.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** `best` writes if it may, and otherwise reads. */
export function openDatabase(path: string, access: Access): Database.Database {
  return explaining(path, () => {
    if (access === 'create' && !existsSync(path)) createFile(path);
    const migrations = loadMigrations();
    checkHeader(path, migrations.length);
    const writable = isWritable(path);
    if (!writable && (access === 'write' || access === 'create')) {
      throw new InputError(`${path} is read-only. Save a copy elsewhere, or change its permissions.`, 'path');
    }
    const database = new Database(path, { readonly: !writable, fileMustExist: true, timeout: LOCK_PATIENCE_MS });
    try {
      migrate(database, migrations);
      database.prepare('SELECT id FROM items LIMIT 1').get();
      database.pragma('foreign_keys = ON');
      database.pragma('trusted_schema = OFF');
      if (access === 'read') database.pragma('query_only = ON');
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  });
}

/** For work that is not to be kept. SQLite spills it to a temporary file and removes that. */
export function scratchDatabase(): Database.Database {
  const database = initialise(new Database(''));
  database.pragma('foreign_keys = ON');
  return database;
}
