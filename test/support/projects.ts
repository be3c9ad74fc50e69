import { createHash } from 'node:crypto';
import Database from 'better-sqlite3';

/** Reads a project with SQLite alone. Opening it for writing lets SQLite roll back an interrupted commit. */
export function inDatabase(path, read) {
  const database = new Database(path, { fileMustExist: true, timeout: 30_000 });
  try {
    return read(database);
  } finally {
    database.close();
  }
}

/** A hash of each stored batch's durations, by its sweep point and number. */
export function batchHashes(path) {
  const rows = inDatabase(path, (database) =>
    database.prepare('SELECT overrides, number, steps FROM durations JOIN runs ON id = run_id').all(),
  );
  return Object.fromEntries(
    rows.map(({ overrides, number, steps }) => [
      `${overrides} ${number}`,
      createHash('sha1').update(steps).digest('hex'),
    ]),
  );
}

export const batchCountIn = (path) =>
  inDatabase(path, (database) => database.prepare('SELECT count(*) FROM batches').pluck().get());
export const integrityOf = (path) =>
  inDatabase(path, (database) => [
    database.pragma('integrity_check', { simple: true }),
    ...database.pragma('foreign_key_check'),
  ]);

/** A sweep's results, without the ids that depend on the file. */
export const resultsOf = ({ points }) =>
  points.map(({ parameters, status, exact, simulated }) => ({ parameters, status, exact, simulated }));
