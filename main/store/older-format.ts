/**
 * Reads a file of an earlier format without changing it. Its small tables are copied into a temporary database and
 * migrated there. Its large ones are read in place, so a migration may do no more to them than add columns.
 */
import { resolve } from 'node:path';
import { Corrupt } from '../files/failures.ts';
import { connect } from './connection.ts';
import { migrate } from './migrations.ts';
import { Sql } from './sql.ts';

const SCHEMA = 'older';
/** Those that refer to others come first. */
const LARGE_TABLES = ['durations', 'batches', 'paths', 'dataset_pages'];

function isReadable(sql: Sql, table: string): boolean {
  try {
    return sql.value(`PRAGMA ${SCHEMA}.quick_check(${table})`) === 'ok';
  } catch (error) {
    if (error instanceof Corrupt) return false;
    throw error;
  }
}

/** The items whose rows are lost with an unreadable table are named when they are read. */
function tablesToCopy(sql: Sql): string[] {
  const text = `SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'`;
  const small = sql.all<{ name: string }>(text).filter(({ name }) => !LARGE_TABLES.includes(name));
  return small.map(({ name }) => name).filter((name) => name === 'items' || isReadable(sql, name));
}

/** A column that the file lacks reads as null. */
function showLargeTable(sql: Sql, table: string): void {
  const columnsIn = (schema: string): string[] =>
    sql.all<{ name: string }>('SELECT name FROM pragma_table_info(?, ?)', table, schema).map(({ name }) => name);
  const present = columnsIn(SCHEMA);
  const columns = columnsIn('main').map((name) => (present.includes(name) ? name : `NULL AS ${name}`));
  sql.exec(`DROP TABLE main.${table}; CREATE TEMP VIEW ${table} AS SELECT ${columns} FROM ${SCHEMA}.${table}`);
}

export function readAsCurrent(path: string, migrations: string[]): { sql: Sql; schema: string } {
  const sql = new Sql(connect(''), path);
  try {
    // A missing row must spoil its own item alone.
    sql.exec('PRAGMA foreign_keys = OFF');
    sql.command(`ATTACH ? AS ${SCHEMA}`, resolve(path));
    const version = Number(sql.value(`PRAGMA ${SCHEMA}.user_version`));
    // A deferred transaction takes no more than a reader's lock on the file, and sees it at one moment.
    sql.transaction(() => migrate(sql, migrations.slice(0, version)), 'DEFERRED');
    const tables = tablesToCopy(sql);
    sql.transaction(() => {
      for (const table of tables) sql.exec(`INSERT INTO main.${table} SELECT * FROM ${SCHEMA}.${table}`);
      migrate(sql, migrations);
      for (const table of LARGE_TABLES) showLargeTable(sql, table);
    }, 'DEFERRED');
    sql.exec('PRAGMA query_only = ON');
    return { sql, schema: SCHEMA };
  } catch (error) {
    sql.close();
    throw error;
  }
}
