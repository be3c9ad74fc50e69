/** What the store asks of SQLite. */

export interface Statement {
  get(...values: unknown[]): unknown;
  all(...values: unknown[]): unknown[];
  run(...values: unknown[]): { lastInsertRowid: number | bigint };
}

export interface Connection {
  prepare(text: string): Statement;
  /** Any number of statements, with no values. */
  exec(script: string): unknown;
  function(
    name: string,
    options: { deterministic: true; varargs: true },
    body: (...parts: unknown[]) => number,
  ): unknown;
  close(): unknown;
}

export interface Driver {
  /**
   * `location` is an absolute path, a file: URI, or empty for a database that SQLite spills to a temporary file and
   * then removes. The connection never waits for a lock: waiting.ts does.
   */
  open(location: string, readOnly: boolean): Connection;
  /** The key under which it binds a numbered parameter, such as ?1. */
  keyOf(number: number): string;
}
