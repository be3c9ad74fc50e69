import { inflateRawSync } from 'node:zlib';
import { InputError } from '../../core/errors.ts';
import { withValues, type ModelSpec, type Values } from '../../core/model/spec.ts';
import { batchCount, eventsInBatch, type PathSample, type RunPlan } from '../../core/sampling/settings.ts';
import type { Comparison } from '../../core/statistics/comparison.ts';
import { poolBatches, type RunData } from '../../core/statistics/run-data.ts';
import type { Item, Items, Status } from './items.ts';
import { checksumOf, type PackedBatch } from './packed-batch.ts';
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

  add(
    item: Pick<Item, 'name'> & Partial<Item>,
    { snapshotId, overrides, plan }: Pick<Run, 'snapshotId' | 'overrides' | 'plan'>,
  ): number {
    const text = `INSERT INTO runs (id, model_id, snapshot_id, overrides, plan, status) VALUES (?, ?, ?, ?, ?, 'pending')`;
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
    type Row = Omit<Run, 'overrides' | 'plan' | 'result'> & { overrides: string; plan: string; result: string | null };
    const row = this.#sql.get<Row>(
      'SELECT id, snapshot_id AS snapshotId, overrides, plan, status, seconds, result FROM runs WHERE id = ?',
      id,
    );
    if (!row) throw new InputError(`This project has no run with the number ${id}. rhob list shows what it has.`);
    return {
      ...row,
      overrides: JSON.parse(row.overrides),
      plan: JSON.parse(row.plan),
      result: JSON.parse(row.result ?? 'null'),
    };
  }

  spec({ snapshotId, overrides }: Run): ModelSpec {
    return withValues(this.#items.snapshotSpec(snapshotId), overrides);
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

  addBatch(
    id: number,
    { number, events, checksum, summary, counts, steps, sample }: PackedBatch,
    seconds: number,
  ): void {
    this.#sql.run('DELETE FROM batches WHERE run_id = ? AND number = ? AND events < ?', id, number, events);
    this.#sql.run(
      'INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?)',
      id,
      number,
      events,
      checksum,
      summary,
      toBlob(counts),
    );
    this.#sql.run('INSERT INTO durations VALUES (?, ?, ?)', id, number, toBlob(steps));
    if (sample) this.#sql.run('INSERT OR REPLACE INTO paths VALUES (?, ?)', id, toBlob(sample));
    this.#sql.run('UPDATE runs SET seconds = seconds + ? WHERE id = ?', seconds, id);
  }

  data({ id, plan }: Pick<Run, 'id' | 'plan'>): RunData {
    const rows = this.#sql.all<{ summary: string; counts: Buffer }>(
      'SELECT summary, counts FROM batches WHERE run_id = ? ORDER BY number',
      id,
    );
    return poolBatches(
      plan,
      rows.map(({ summary, counts }) => ({ summary: JSON.parse(summary), counts: new Uint32Array(fromBlob(counts)) })),
    );
  }

  #packedSample(id: number): Buffer | undefined {
    return this.#sql.get<{ sample: Buffer }>('SELECT sample FROM paths WHERE run_id = ?', id)?.sample;
  }

  sample(id: number): PathSample | null {
    const packed = this.#packedSample(id);
    return packed ? JSON.parse(inflateRawSync(packed).toString()) : null;
  }

  /** One batch at a time, each checked against its checksum. */
  *batches(id: number): Generator<PackedBatch> {
    for (const { number } of this.#sql.all<{ number: number }>(
      'SELECT number FROM batches WHERE run_id = ? ORDER BY number',
      id,
    )) {
      const batch = this.#sql.get<PackedBatch>(
        'SELECT * FROM batches JOIN durations USING (run_id, number) WHERE run_id = ? AND number = ?',
        id,
        number,
      );
      if (!batch || batch.checksum !== checksumOf(batch)) {
        throw new InputError(`${this.#sql.database.name} is damaged: batch ${number} of run ${id} fails its checksum.`);
      }
      yield { ...batch, sample: number === 0 ? this.#packedSample(id) : undefined };
    }
  }

  setStatus(id: number, status: Status): void {
    this.#sql.run('UPDATE runs SET status = ? WHERE id = ?', status, id);
  }

  finish(id: number, result: Comparison): void {
    this.#sql.run(`UPDATE runs SET status = 'done', result = ? WHERE id = ?`, JSON.stringify(result), id);
    this.#sql.run(`UPDATE points SET status = 'done' WHERE run_id = ?`, id);
  }

  replan(id: number, plan: RunPlan): void {
    this.#sql.run(`UPDATE runs SET plan = ?, status = 'pending', result = NULL WHERE id = ?`, JSON.stringify(plan), id);
  }

  /** Gives run `id` the batches that it lacks and `run` has, in this project or another. */
  absorb(id: number, source: Runs, run: Run): void {
    const wanted = new Set(this.missing({ id, plan: run.plan }));
    for (const batch of source.batches(run.id)) if (wanted.has(batch.number)) this.addBatch(id, batch, 0);
    this.#sql.run('UPDATE runs SET seconds = max(seconds, ?) WHERE id = ?', run.seconds, id);
    if (run.result) this.finish(id, run.result);
  }
}
