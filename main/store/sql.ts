/** A connection with cached statements, whose failures come out in users' words. */
import { createHash } from 'node:crypto';
import { canonicalJson } from '../../core/json.ts';
import { explaining, Locked } from '../files/failures.ts';
import { bound } from './connection.ts';
import type { Connection, Statement } from './drivers/driver.ts';
import { readUnlocked } from './unlocked-read.ts';
import { blockOnLock, noteCommit } from './waiting.ts';

export class Sql {
  /** The file's path, or words for a database that has none. */
  readonly label: string;
  /** When a lock first refused this connection, since its last transaction. */
  refusedAt: number | undefined;
  readonly #database: Connection;
  readonly #statements = new Map<string, Statement>();
  /** The file to read past a lock. */
  readonly #path: string | undefined;
  /** How many transactions are open, one within another. */
  #depth = 0;

  constructor(database: Connection, label: string, path?: string) {
    this.#database = database;
    this.label = label;
    this.#path = path;
  }

  #attempt<T>(action: () => T): T {
    try {
      return explaining(this.label, action);
    } catch (error) {
      if (error instanceof Locked) this.refusedAt ??= performance.now();
      throw error;
    }
  }

  #prepared(text: string): Statement {
    const statement = this.#statements.get(text) ?? this.#database.prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }

  #read<T>(text: string, use: (statement: Statement) => T): T {
    return blockOnLock(() => {
      try {
        return this.#attempt(() => use(this.#prepared(text)));
      } catch (error) {
        if (!(error instanceof Locked) || !this.#path || this.#depth) throw error;
        const read = readUnlocked(this.#path, (database) => use(database.prepare(text)));
        if (!read) throw error;
        return read.value;
      }
    });
  }

  get<Row>(text: string, ...values: unknown[]): Row | undefined {
    return this.#read(text, (statement) => statement.get(...bound(text, values)) as Row | undefined);
  }

  all<Row>(text: string, ...values: unknown[]): Row[] {
    return this.#read(text, (statement) => statement.all(...bound(text, values)) as Row[]);
  }

  /** The first column of the first row. */
  value(text: string, ...values: unknown[]): unknown {
    return Object.values(this.get<object>(text, ...values) ?? {})[0];
  }

  /** Any number of statements, with no values. */
  exec(script: string): void {
    blockOnLock(() => this.#attempt(() => this.#database.exec(script)));
  }

  /** Outside any transaction, as ATTACH and VACUUM must be. */
  command(text: string, ...values: unknown[]): void {
    blockOnLock(() => this.#attempt(() => this.#prepared(text).run(...bound(text, values))));
  }

  /** Gives the id of an inserted row. */
  run(text: string, ...values: unknown[]): number {
    if (!this.#depth) return this.transaction(() => this.run(text, ...values));
    return this.#attempt(() => Number(this.#prepared(text).run(...bound(text, values)).lastInsertRowid));
  }

  /** The number of rows that this connection has changed. */
  changes(): number {
    return Number(this.value('SELECT total_changes()'));
  }

  /** Changes whenever another connection has committed. It belongs to this connection, so a lock refuses it. */
  dataVersion(): number {
    return this.#attempt(() => (this.#prepared('PRAGMA data_version').get() as { data_version: number }).data_version);
  }

  /**
   * Transactions may nest. An exclusive one takes its whole lock at the start, so two processes cannot deadlock, and a
   * lock refuses it before `work` has begun or not at all.
   */
  transaction<T>(work: () => T, lock: 'EXCLUSIVE' | 'IMMEDIATE' | 'DEFERRED' = 'EXCLUSIVE'): T {
    if (this.#depth) return this.#within('SAVEPOINT part', work, 'RELEASE part', 'ROLLBACK TO part; RELEASE part');
    const before = this.changes();
    const result = this.#within(`BEGIN ${lock}`, work, 'COMMIT', 'ROLLBACK');
    this.refusedAt = undefined;
    if (lock === 'EXCLUSIVE' && this.changes() > before) noteCommit();
    return result;
  }

  #within<T>(begin: string, work: () => T, commit: string, undo: string): T {
    this.exec(begin);
    this.#depth++;
    try {
      const result = work();
      this.exec(commit);
      return result;
    } catch (error) {
      try {
        this.#database.exec(undo);
      } catch {
        // After a full disk or a failing one, SQLite has already rolled back.
      }
      throw error;
    } finally {
      this.#depth--;
    }
  }

  close(): void {
    this.#database.close();
  }
}

export function toBlob({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** A copy, since a typed array needs its bytes aligned. */
export function fromBlob(blob: Uint8Array): ArrayBuffer {
  return new Uint8Array(blob).buffer;
}

/** A hash of a JSON value that does not depend on the order of its keys. */
export function digest(value: unknown): string {
  return createHash('sha256').update(canonicalJson(value)).digest('hex');
}
