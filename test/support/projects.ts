import { createHash } from 'node:crypto';
import { connect } from '../../main/store/connection.ts';

/** As another program opens a project. It has the store's driver, since two SQLites in a process share no locks. */
export function openDatabase(path, patienceMs = 30_000) {
  const database = connect(path);
  database.exec('PRAGMA foreign_keys = OFF');
  if (patienceMs) database.exec(`PRAGMA busy_timeout = ${patienceMs}`);
  return database;
}

/** Reads or alters a project with SQLite alone. Opening it for writing lets SQLite roll back an interrupted commit. */
export function inDatabase(path, read) {
  const database = openDatabase(path);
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

/** The first column of a query's first row. */
export const valueIn = (path, query) => inDatabase(path, (database) => Object.values(database.prepare(query).get())[0]);
export const batchCountIn = (path) => valueIn(path, 'SELECT count(*) FROM batches');
export const integrityOf = (path) => [
  valueIn(path, 'PRAGMA integrity_check'),
  ...inDatabase(path, (database) => database.prepare('PRAGMA foreign_key_check').all()),
];

/** A sweep's results, without the ids that depend on the file. */
export const resultsOf = ({ points }) =>
  points.map(({ parameters, status, exact, simulated }) => ({ parameters, status, exact, simulated }));
