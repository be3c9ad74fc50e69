/** Brings a database up to the current format. The number of a file in migrations/ is the version that it makes. */
import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf } from '../../core/errors.ts';
import { Locked, SystemFailure } from '../files/failures.ts';
import { installed } from '../installation.ts';
import { connect } from './connection.ts';
import { Leases } from './leases.ts';
import { Sql } from './sql.ts';

/** One script for each version. Files that share a number are parts of one step, in the order of their names. */
export function loadMigrations(): string[] {
  const scripts: string[] = [];
  for (const name of readdirSync(installed('migrations')).sort()) {
    if (!name.endsWith('.sql')) continue;
    const step = parseInt(name) - 1;
    scripts[step] = `${scripts[step] ?? ''}${readFileSync(installed('migrations', name), 'utf8')}\n`;
  }
  return scripts;
}

export function versionOf(sql: Sql): number {
  return Number(sql.value('PRAGMA user_version'));
}

/** All the missing steps and the version bump share one transaction. */
export function migrate(sql: Sql, migrations: string[]): void {
  sql.transaction(() => {
    for (const script of migrations.slice(versionOf(sql))) sql.exec(script);
    sql.exec(`PRAGMA user_version = ${migrations.length}`);
  });
}

/** The caller holds the write lock, so no other process is making this backup. It appears whole or not at all. */
function backUp(path: string, backup: string): void {
  const partial = `${backup}.partial`;
  const removePartial = (): void => [partial, `${partial}-journal`].forEach((file) => rmSync(file, { force: true }));
  const reader = new Sql(connect(resolve(path)), path);
  try {
    removePartial();
    reader.command('VACUUM INTO ?', resolve(partial));
    renameSync(partial, backup);
  } finally {
    reader.close();
    removePartial();
  }
}

/** Migrates the file at `path`, after a backup beside it. */
export function upgrade(sql: Sql, path: string, migrations: string[]): void {
  const before = versionOf(sql);
  try {
    // The backup may be long, so it does not start while a reader's lock would refuse the commit.
    sql.transaction(() => undefined);
    // A missing row must spoil its own item alone.
    sql.exec('PRAGMA foreign_keys = OFF');
    sql.transaction(() => {
      if (versionOf(sql) === migrations.length) return;
      const holder = new Leases(sql).anyHolder();
      if (holder) throw new Error(`An earlier Rhob is computing in it, as ${holder}. Let that end first.`);
      backUp(path, `${path}.v${before}.backup`);
      migrate(sql, migrations);
    }, 'IMMEDIATE');
    sql.exec('PRAGMA foreign_keys = ON');
  } catch (error) {
    if (error instanceof Locked) throw error;
    throw new SystemFailure(
      `${path} could not be upgraded from format ${before}, and is unchanged. ${messageOf(error)}`,
    );
  }
}
