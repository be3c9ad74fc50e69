/**
 * Connections through better-sqlite3, or through Node's own SQLite where that cannot load. Two copies of SQLite in one
 * process ignore each other's locks, so the driver is chosen once, and nothing else opens a project.
 */
import { InputError, messageOf } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';
import { checksum } from './checksum.ts';
import { loadBetterSqlite } from './drivers/better-sqlite3.ts';
import type { Connection, Driver } from './drivers/driver.ts';
import { loadNodeSqlite } from './drivers/node.ts';

/** In order of preference, by the names that RHOB_SQLITE takes. */
const DRIVERS = { 'better-sqlite3': loadBetterSqlite, node: loadNodeSqlite };

function loadDriver(wanted: string | undefined): Driver {
  const choices = Object.entries(DRIVERS).filter(([name]) => !wanted || name === wanted);
  if (!choices.length)
    throw new InputError(`RHOB_SQLITE is "${wanted}". Set it to ${Object.keys(DRIVERS).join(' or ')}, or unset it.`);
  const reasons: string[] = [];
  for (const [name, load] of choices) {
    try {
      return load();
    } catch (error) {
      reasons.push(`${name}: ${messageOf(error).split('\n')[0]}`);
    }
  }
  throw new SystemFailure(`SQLite cannot be loaded (${reasons.join('; ')}). Install Rhob again.`);
}

let chosen: Driver | undefined;

function driver(): Driver {
  return (chosen ??= loadDriver(process.env.RHOB_SQLITE));
}

export function connect(location: string, readOnly = false): Connection {
  const database = driver().open(location, readOnly);
  database.exec('PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = ON');
  database.function('checksum', { deterministic: true, varargs: true }, (...parts) => checksum(...(parts as string[])));
  return database;
}

/** A statement's values as the driver takes them. `undefined` is stored as null. */
export function bound(text: string, values: unknown[]): unknown[] {
  const stored = values.map((value) => value ?? null);
  if (!text.includes('?1')) return stored;
  return [Object.fromEntries(stored.map((value, index) => [driver().keyOf(index + 1), value]))];
}
