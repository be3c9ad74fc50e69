/** Brings a database up to the current format. The number of a file in migrations/ is the version that it makes. */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import type Database from 'better-sqlite3';
import { messageOf } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';
import { installed } from '../installation.ts';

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

/** All the missing steps and the version bump share one transaction, after a backup beside the file. */
export function migrate(database: Database.Database, migrations: string[]): void {
  const version = (): number => Number(database.pragma('user_version', { simple: true }));
  const before = version();
  if (before === migrations.length) return;
  if (before > 0) {
    const backup = `${database.name}.v${before}.backup`;
    rmSync(backup, { force: true });
    database.prepare('VACUUM INTO ?').run(backup);
  }
  const upgrade = database.transaction(() => {
    for (const script of migrations.slice(version())) database.exec(script);
    database.pragma(`user_version = ${migrations.length}`);
  });
  try {
    upgrade.immediate();
  } catch (error) {
    if (before === 0) throw error;
    throw new SystemFailure(
      `${database.name} could not be upgraded from format ${before}, and is unchanged: ${messageOf(error)}`,
    );
  }
}
