import { inflateRawSync } from 'node:zlib';
import { withValues, type ModelSpec, type Values } from '../../core/model/index.ts';
import { batchCount, eventsInBatch, type PathSample, type RunPlan } from '../../core/sampling/index.ts';
import { poolBatches, type Comparison, type RunData } from '../../core/statistics/index.ts';
import { Flaw } from '../files/failures.ts';
import { checksum, verified, type Checked } from './checksum.ts';
import type { Items, NewItem, Status } from './items.ts';
import type { PackedBatch } from './packed-batch.ts';
import { fromBlob, toBlob, type Sql } from './sql.ts';

export interface Run {
  id: number;
  snapshotId: number;
  overrides: Values;
  plan: RunPlan;
  status: Status;
  seconds: number;
  result: Comparison | null;
}

export class Runs {
  readonly #sql: Sql;
  readonly #items: Items;

  constructor(sql: Sql, items: Items) {
    this.#sql = sql;
    this.#items = items;
  }

  add(item: NewItem, { snapshotId, overrides, plan }: Pick<Run, 'snapshotId' | 'overrides' | 'plan'>): number {
    const text = `
      INSERT INTO runs (id, model_id, snapshot_id, overrides, plan, status, checksum)
      VALUES (?1, ?2, ?3, ?4, ?5, 'pending', checksum(?4, ?5))`;
    return this.#sql.transaction(() =>
      this.#sql.run(
        text,
        this.#items.add('run', item),
        item.modelId ?? null,
        snapshotId,
        JSON.stringify(overrides),
        JSON.stringify(plan),
      ),
    );
  }

  get(id: number): Run {
    type Row = Omit<Run, 'overrides' | 'plan' | 'result'> & {
      overrides: string;
      plan: string;
      result: string | null;
      resultChecksum: number | null;
    };
    const text = `
      SELECT snapshot_id AS snapshotId, overrides, plan, status, seconds, result, checksum, result_checksum AS resultChecksum
      FROM runs WHERE id = ?`;
    return this.#items.reading(id, ['run'], () => {
      const row = verified(this.#sql.get<Checked<Row>>(text, id), 'its plan', 'overrides', 'plan');
      verified({ result: row.result, checksum: row.resultChecksum }, 'its result', 'result');
      return {
        id,
        snapshotId: row.snapshotId,
        overrides: JSON.parse(row.overrides),
        plan: JSON.parse(row.plan),
        status: row.status,
        seconds: row.seconds,
        result: JSON.parse(row.result ?? 'null'),
      };
    });
  }

  spec({ id, snapshotId, overrides }: Run): ModelSpec {
    return withValues(this.#items.snapshotSpec(snapshotId, id), overrides);
  }

  /** The batches still to compute. One that was short for an earlier, smaller total counts as missing. */
  missing({ id, plan }: Pick<Run, 'id' | 'plan'>): number[] {
    const rows = this.#sql.all<{ number: number; events: number }>(
      'SELECT number, events FROM batches WHERE run_id = ?',
      id,
    );
    const stored = new Map(rows.map(({ number, events }) => [number, events]));
    return Array.from({ length: batchCount(plan) }, (_, number) => number).filter(
      (number) => stored.get(number) !== eventsInBatch(plan, number),
    );
  }

  addBatch(id: number, batch: PackedBatch, seconds: number): void {
    const { number, events, summary, counts, steps, sample } = batch;
    this.#sql.run('DELETE FROM batches WHERE run_id = ? AND number = ? AND events < ?', id, number, events);
    this.#sql.run(
      'INSERT INTO batches (run_id, number, events, checksum, summary, counts, summary_checksum) VALUES (?, ?, ?, ?, ?, ?, ?)',
      id,
      number,
      events,
      batch.checksum,
      summary,
      toBlob(counts),
      checksum(summary, counts),
    );
    this.#sql.run('INSERT OR REPLACE INTO durations VALUES (?, ?, ?)', id, number, toBlob(steps));
    if (sample) {
      this.#sql.run('INSERT OR REPLACE INTO paths VALUES (?, ?)', id, toBlob(sample));
      this.#sql.run('UPDATE runs SET paths_checksum = ? WHERE id = ?', checksum(sample), id);
    }
    this.#sql.run('UPDATE runs SET seconds = seconds + ? WHERE id = ?', seconds, id);
  }

  /** An unfinished run computes the batches that it lacks. A finished one must have them all. */
  #requireWhole(id: number): void {
    const run = this.get(id);
    const [lost] = run.status === 'done' ? this.missing(run) : [];
    if (lost !== undefined) throw new Flaw(`batch ${lost} is missing`);
  }

  data({ id, plan }: Pick<Run, 'id' | 'plan'>): RunData {
    type Row = Checked<{ number: number; summary: string; counts: Uint8Array }>;
    const text =
      'SELECT number, summary, counts, summary_checksum AS checksum FROM batches WHERE run_id = ? ORDER BY number';
    return this.#items.reading(id, ['run'], () => {
      this.#requireWhole(id);
      const batches = this.#sql.all<Row>(text, id).map((row) => {
        const { summary, counts } = verified(row, `batch ${row.number}`, 'summary', 'counts');
        return { summary: JSON.parse(summary), counts: new Uint32Array(fromBlob(counts)) };
      });
      return poolBatches(plan, batches);
    });
  }

  #packedSample(id: number): Uint8Array | undefined {
    const text = 'SELECT sample, paths_checksum AS checksum FROM runs LEFT JOIN paths ON run_id = id WHERE id = ?';
    const row = this.#sql.get<Checked<{ sample: Uint8Array | null }>>(text, id);
    const lost = row?.sample === null && row.checksum !== null;
    return verified(lost ? undefined : row, 'its sample of paths', 'sample').sample ?? undefined;
  }

  sample(id: number): PathSample | null {
    return this.#items.reading(id, ['run'], () => {
      const packed = this.#packedSample(id);
      return packed ? JSON.parse(inflateRawSync(packed).toString()) : null;
    });
  }

  /** One batch at a time, each checked against its checksum. */
  *batches(id: number): Generator<PackedBatch> {
    const numbers = this.#items.reading(id, ['run'], () => {
      this.#requireWhole(id);
      return this.#sql.all<{ number: number }>('SELECT number FROM batches WHERE run_id = ? ORDER BY number', id);
    });
    const text = `
      SELECT number, events, checksum, summary, counts, steps
      FROM batches JOIN durations USING (run_id, number) WHERE run_id = ? AND number = ?`;
    for (const { number } of numbers) {
      yield this.#items.reading(id, ['run'], () => {
        const batch = this.#sql.get<PackedBatch>(text, id, number);
        const sample = number === 0 ? this.#packedSample(id) : undefined;
        return { ...verified(batch, `batch ${number}`, 'summary', 'counts', 'steps'), sample };
      });
    }
  }

  setStatus(id: number, status: Status): void {
    this.#sql.run('UPDATE runs SET status = ? WHERE id = ?', status, id);
  }

  finish(id: number, result: Comparison): void {
    this.#sql.run(
      `UPDATE runs SET status = 'done', result = ?1, result_checksum = checksum(?1) WHERE id = ?2`,
      JSON.stringify(result),
      id,
    );
    this.#sql.run(`UPDATE points SET status = 'done' WHERE run_id = ?`, id);
  }

  replan(id: number, plan: RunPlan): void {
    const text = `
      UPDATE runs SET plan = ?1, checksum = checksum(overrides, ?1), status = 'pending', result = NULL, result_checksum = NULL
      WHERE id = ?2`;
    this.#sql.run(text, JSON.stringify(plan), id);
  }

  /** Gives run `id` the batches that it lacks and `run` has, in this project or another. */
  absorb(id: number, source: Runs, run: Run): void {
    const wanted = new Set(this.missing({ id, plan: run.plan }));
    for (const batch of source.batches(run.id)) if (wanted.has(batch.number)) this.addBatch(id, batch, 0);
    this.#sql.run('UPDATE runs SET seconds = max(seconds, ?) WHERE id = ?', run.seconds, id);
    if (run.result) this.finish(id, run.result);
  }
}
