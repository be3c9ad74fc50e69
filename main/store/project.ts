import { renameSync } from 'node:fs';
import type Database from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';
import { viaTemporary } from '../files/write.ts';
import { Analyses } from './analyses.ts';
import { Datasets } from './datasets.ts';
import { Items } from './items.ts';
import { Leases } from './leases.ts';
import { openDatabase, scratchDatabase, type Access } from './project-file.ts';
import { Runs } from './runs.ts';
import { Sql } from './sql.ts';
import { Sweeps } from './sweeps.ts';

/** One open .rhob file. */
export class Project {
  /** Empty for a scratch project. */
  readonly path: string;
  readonly items: Items;
  readonly runs: Runs;
  readonly sweeps: Sweeps;
  readonly datasets: Datasets;
  readonly analyses: Analyses;
  readonly leases: Leases;
  readonly #sql: Sql;

  private constructor(database: Database.Database, path: string) {
    const sql = (this.#sql = new Sql(database, path || 'the temporary project'));
    this.path = path;
    this.items = new Items(sql);
    this.runs = new Runs(sql, this.items);
    this.sweeps = new Sweeps(sql, this.items, this.runs);
    this.datasets = new Datasets(sql, this.items);
    this.analyses = new Analyses(sql, this.items, this.datasets);
    this.leases = new Leases(sql);
  }

  static open(path: string, access: Access): Project {
    return new Project(openDatabase(path, access), path);
  }

  static scratch(): Project {
    return new Project(scratchDatabase(), '');
  }

  get readOnly(): boolean {
    return this.#sql.database.readonly;
  }

  transaction<T>(work: () => T): T {
    return this.#sql.transaction(work);
  }

  /** Changes whenever this process or another has written to the file. */
  revision(): string {
    const row = this.#sql.get<{ revision: string }>(
      `SELECT data_version || '.' || total_changes() AS revision FROM pragma_data_version`,
    );
    return row?.revision ?? '';
  }

  /** Reads every page. */
  requireIntact(): void {
    if (this.#sql.get<{ quick_check: string }>('PRAGMA quick_check(1)')?.quick_check === 'ok') return;
    throw new InputError(`${this.path} is damaged, and was left untouched.`);
  }

  /** Replaces any file at `path`. */
  saveCopy(path: string): void {
    viaTemporary(path, (temporary) => {
      this.#sql.database.prepare('VACUUM INTO ?').run(temporary);
      renameSync(temporary, path);
    });
  }

  close(): void {
    this.#sql.database.close();
  }
}
