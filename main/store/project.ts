import { renameSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { viaTemporary } from '../files/write.ts';
import { Analyses } from './analyses.ts';
import { Datasets } from './datasets.ts';
import { Items } from './items.ts';
import { Leases } from './leases.ts';
import { openFile, scratchFile, setJournalAside, type Access, type ProjectFile } from './project-file.ts';
import { purge } from './purge.ts';
import { Runs } from './runs.ts';
import type { Sql } from './sql.ts';
import { Sweeps } from './sweeps.ts';
import { outlastLock, withoutWaiting } from './waiting.ts';

/** A lock that is held for less is another program's ordinary commit. */
const NOTICEABLE_LOCK_MS = 500;
/** How long a job that has been stopped still waits to store what it had finished. */
const LAST_WAIT_MS = 2000;

/** One open .rhob file. */
export class Project {
  /** Empty for a scratch project. */
  readonly path: string;
  readonly readOnly: boolean;
  /** Why a file that could be written is open for reading alone. */
  readonly notice: string | undefined;
  readonly items: Items;
  readonly runs: Runs;
  readonly sweeps: Sweeps;
  readonly datasets: Datasets;
  readonly analyses: Analyses;
  readonly leases: Leases;
  readonly #sql: Sql;
  readonly #schema: string;
  /** As last seen. */
  #dataVersion = 0;

  private constructor({ sql, readOnly, schema, notice }: ProjectFile, path: string) {
    this.#sql = sql;
    this.#schema = schema;
    this.readOnly = readOnly;
    this.notice = notice;
    this.path = path;
    this.items = new Items(sql);
    this.runs = new Runs(sql, this.items);
    this.sweeps = new Sweeps(sql, this.items, this.runs);
    this.datasets = new Datasets(sql, this.items);
    this.analyses = new Analyses(sql, this.items, this.datasets);
    this.leases = new Leases(sql);
  }

  static open(path: string, access: Access): Project {
    return new Project(openFile(path, access), path);
  }

  static scratch(): Project {
    return new Project(scratchFile(), '');
  }

  transaction<T>(work: () => T): T {
    return this.#sql.transaction(work);
  }

  /** A transaction that waits, without blocking, for as long as another program holds the lock. For the fruit of long work. */
  whenUnlocked<T>(work: () => T, signal?: AbortSignal): Promise<T> {
    return outlastLock(
      () => this.transaction(work),
      (waitedMs) => !signal?.aborted || waitedMs < LAST_WAIT_MS,
    );
  }

  /** Whether a lock that has refused this project something is still held. */
  isLocked(): boolean {
    const { refusedAt } = this.#sql;
    if (refusedAt === undefined || this.readOnly) return false;
    const isFree = withoutWaiting(() => this.transaction(() => true));
    return !isFree && performance.now() - refusedAt > NOTICEABLE_LOCK_MS;
  }

  /** Changes whenever this process or another has written to the file, or damage has been found. */
  revision(): string {
    this.#dataVersion = withoutWaiting(() => this.#sql.dataVersion()) ?? this.#dataVersion;
    return `${this.#dataVersion}.${this.#sql.changes()}.${this.items.damaged.size}`;
  }

  /** Removes deleted items for good. */
  purge(): void {
    purge(this.#sql, this.items, this.analyses);
  }

  /** Reads every page. */
  requireIntact(): void {
    if (this.#sql.value(`PRAGMA ${this.#schema}.quick_check(1)`) === 'ok') return;
    throw new InputError(`${this.path} is damaged, and was left untouched.`);
  }

  /** The copy has the file's own format, and replaces any file at `path`. */
  saveCopy(path: string): void {
    viaTemporary(path, (temporary) => {
      // SQLite counts making a copy as writing.
      this.#sql.exec('PRAGMA query_only = OFF');
      try {
        this.#sql.command(`VACUUM ${this.#schema} INTO ?`, resolve(temporary));
      } finally {
        this.#sql.exec(`PRAGMA query_only = ${this.readOnly}`);
      }
      setJournalAside(path);
      renameSync(temporary, path);
    });
  }

  close(): void {
    this.#sql.close();
  }
}
