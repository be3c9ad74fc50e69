/**
 * Opens and creates project files. They use SQLite's rollback journal, not its write-ahead log: that works on network
 * file systems, writes new data once, and leaves one whole file after every commit.
 */
import { accessSync, constants, existsSync, linkSync, realpathSync, renameSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../core/errors.ts';
import { explaining, Locked } from '../files/failures.ts';
import { isDatabase, readStart } from '../files/signature.ts';
import { viaTemporary } from '../files/write.ts';
import { connect } from './connection.ts';
import { loadMigrations, migrate, upgrade, versionOf } from './migrations.ts';
import { readAsCurrent } from './older-format.ts';
import { Sql } from './sql.ts';

/** "Rhob" in ASCII. */
const APPLICATION_ID = 0x52686f62;

/** `best` writes if it may, and otherwise reads. `read` never changes what the file holds, nor its format. */
export type Access = 'read' | 'write' | 'create' | 'best';

export interface ProjectFile {
  sql: Sql;
  readOnly: boolean;
  /** The name under which SQL finds the file itself. */
  schema: string;
  /** Why a file that could be written is open for reading alone. */
  notice?: string;
}

function initialise(location: string, label: string): Sql {
  const sql = new Sql(connect(location), label);
  try {
    sql.exec(`PRAGMA page_size = 16384; PRAGMA auto_vacuum = INCREMENTAL; PRAGMA application_id = ${APPLICATION_ID}`);
    migrate(sql, loadMigrations());
    return sql;
  } catch (error) {
    sql.close();
    throw error;
  }
}

/** Before a project takes a free name. SQLite would roll into it the journal of one that crashed there and was removed. */
export function setJournalAside(path: string): void {
  const journal = `${path}-journal`;
  if (existsSync(journal) && !existsSync(path)) renameSync(journal, `${journal}.old`);
}

/** The file appears complete, and never replaces one that another process has just made. */
function createFile(path: string): void {
  explaining(path, () => accessSync(dirname(resolve(path)), constants.W_OK));
  viaTemporary(path, (temporary) => {
    initialise(resolve(temporary), path).close();
    setJournalAside(path);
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
  const recovering = existsSync(`${realpathSync(path)}-journal`);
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
    for (const target of [path, dirname(realpathSync(path))]) accessSync(target, constants.W_OK);
    // The permission bits count for root too: they say what the owner meant.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

export function openFile(path: string, access: Access): ProjectFile {
  return explaining(path, () => {
    if (access === 'create' && !existsSync(path)) createFile(path);
    const migrations = loadMigrations();
    checkHeader(path, migrations.length);
    const writable = isWritable(path);
    if (!writable && (access === 'write' || access === 'create')) {
      throw new InputError(`${path} is read-only. Save a copy elsewhere, or change its permissions.`, 'path');
    }
    const readOnly = !writable || access === 'read';
    // Even a reader asks to write, so that SQLite can roll back a commit that a crash cut short.
    const sql = new Sql(connect(resolve(path), !writable), path, realpathSync(path));
    let notice: string | undefined;
    try {
      sql.get('SELECT id FROM items LIMIT 1');
      try {
        if (!readOnly && versionOf(sql) < migrations.length) upgrade(sql, path, migrations);
      } catch (error) {
        if (access !== 'best' || error instanceof Locked) throw error;
        notice = `${messageOf(error)} It is open for reading only.`;
      }
      if (readOnly) sql.exec('PRAGMA query_only = ON');
      if (versionOf(sql) === migrations.length) return { sql, readOnly, schema: 'main' };
    } catch (error) {
      sql.close();
      throw error;
    }
    sql.close();
    return { ...readAsCurrent(path, migrations), readOnly: true, notice };
  });
}

/** For work that is not to be kept. */
export function scratchFile(): ProjectFile {
  return { sql: initialise('', 'the temporary project'), readOnly: false, schema: 'main' };
}
