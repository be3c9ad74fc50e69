/** A connection with cached statements, whose failures come out in users' words. */
import { createHash } from 'node:crypto';
import type Database from 'better-sqlite3';
import { canonicalJson } from '../../core/json.ts';
import { explaining } from '../files/failures.ts';

export class Sql {
  readonly database: Database.Database;
  readonly #label: string;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(database: Database.Database, label: string) {
    this.database = database;
    this.#label = label;
  }

  #use<T>(text: string, use: (statement: Database.Statement) => T): T {
    return explaining(this.#label, () => {
      const statement = this.#statements.get(text) ?? this.database.prepare(text);
      this.#statements.set(text, statement);
      return use(statement);
    });
  }

  /** Gives the id of an inserted row. */
  run(text: string, ...values: unknown[]): number {
    return this.#use(text, (statement) => Number(statement.run(...values).lastInsertRowid));
  }

  get<Row>(text: string, ...values: unknown[]): Row | undefined {
    return this.#use(text, (statement) => statement.get(...values) as Row | undefined);
  }

  all<Row>(text: string, ...values: unknown[]): Row[] {
    return this.#use(text, (statement) => statement.all(...values) as Row[]);
  }

  /** Takes the write lock at the start, so that two processes cannot deadlock. Transactions may nest. */
  transaction<T>(work: () => T): T {
    return explaining(this.#label, () => this.database.transaction(work).immediate());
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
