/** Only the process that holds an item's lease computes it, so no batch is computed twice. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { SystemFailure } from '../files/failures.ts';
import type { Sql } from './sql.ts';

/** A lease that has not been renewed for this long is free, whoever held it. */
const EXPIRY_MS = 30_000;

interface Lease {
  token: string;
  host: string;
  pid: number;
  renewed: number;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process lingers as a zombie until its parent collects it.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return (error as { code?: string }).code === 'EPERM';
  }
}

export class Leases {
  readonly #sql: Sql;
  readonly #token = randomUUID();

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  #get(id: number): Lease | undefined {
    return this.#sql.get<Lease>('SELECT token, host, pid, renewed FROM leases WHERE item_id = ?', id);
  }

  /** The other process that is computing the item, if there is one. */
  holder(id: number): string | undefined {
    const lease = this.#get(id);
    if (!lease || lease.token === this.#token || Date.now() - lease.renewed > EXPIRY_MS) return undefined;
    return lease.host !== hostname() || isRunning(lease.pid) ? `process ${lease.pid} on ${lease.host}` : undefined;
  }

  /** Another process that is computing anything in the project. */
  anyHolder(): string | undefined {
    const leases = this.#sql.all<{ id: number }>('SELECT item_id AS id FROM leases');
    return leases.map(({ id }) => this.holder(id)).find(Boolean);
  }

  /** Takes all the leases or none. Gives the holder that stands in the way. */
  acquire(ids: number[]): string | undefined {
    return this.#sql.transaction(() => {
      const holder = ids.map((id) => this.holder(id)).find(Boolean);
      for (const id of holder ? [] : ids) {
        this.#sql.run(
          'INSERT OR REPLACE INTO leases VALUES (?, ?, ?, ?, ?)',
          id,
          this.#token,
          hostname(),
          process.pid,
          Date.now(),
        );
      }
      return holder;
    });
  }

  /** Call it in every transaction that writes results. */
  renew(ids: number[]): void {
    for (const id of ids) {
      if (this.#get(id)?.token !== this.#token)
        throw new SystemFailure('Another process took this job over while this one was suspended.');
      this.#sql.run('UPDATE leases SET renewed = ? WHERE item_id = ?', Date.now(), id);
    }
  }

  release(ids: number[]): void {
    for (const id of ids) this.#sql.run('DELETE FROM leases WHERE item_id = ? AND token = ?', id, this.#token);
  }
}
