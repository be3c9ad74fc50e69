import { InputError } from '../../core/errors.ts';
import { withValues, type Values } from '../../core/model/spec.ts';
import { pointKey } from '../../core/sampling/seed.ts';
import { parseAxes, type SweepDefinition } from '../../core/sweep/grid.ts';
import { pointName, type PreparedPoint, type SweepPoint } from '../../core/sweep/point.ts';
import type { Item, Items, Status } from './items.ts';
import type { Runs } from './runs.ts';
import { digest, type Sql } from './sql.ts';

export interface Sweep extends SweepDefinition {
  id: number;
  snapshotId: number;
  status: Status;
}

export interface StoredPoint extends SweepPoint {
  /** The shard that it was dealt to, as I/N. */
  shard: string | null;
  /** Whether another shard's file is to compute it. */
  elsewhere: boolean;
}

type Named = Pick<Item, 'name'> & Partial<Item>;

/** Whether a point has its theory, its run or the reason why it has neither. A model may have a run and no theory. */
export function isPrepared({ exact, runId, reason }: SweepPoint): boolean {
  return Boolean(exact || runId || reason);
}

/** The same for definitions that give the same result at the same point, whatever their ranges. */
function identityOf({ spec, vary, settings }: SweepDefinition): string {
  const blank = Object.fromEntries(parseAxes(vary).map(({ name }) => [name, 0]));
  const { potential, diffusion, ...rest } = withValues(spec, blank);
  const tables = [potential, diffusion].map((part) => (typeof part === 'string' ? part : { ...part, source: '' }));
  return digest([tables, rest, blank, settings && { ...settings, dt: blank.dt ?? settings.dt }]);
}

export class Sweeps {
  readonly #sql: Sql;
  readonly #items: Items;
  readonly #runs: Runs;

  constructor(sql: Sql, items: Items, runs: Runs) {
    this.#sql = sql;
    this.#items = items;
    this.#runs = runs;
  }

  find(definition: SweepDefinition): number | undefined {
    const text = 'SELECT id FROM sweeps JOIN items USING (id) WHERE identity = ? AND NOT deleted ORDER BY id';
    return this.#sql.get<{ id: number }>(text, identityOf(definition))?.id;
  }

  add(item: Named, definition: SweepDefinition): number {
    const { spec, vary, settings } = definition;
    const values = [this.#items.snapshot(spec), identityOf(definition), JSON.stringify(vary), JSON.stringify(settings)];
    return this.#sql.run(
      `INSERT INTO sweeps VALUES (?, ?, ?, ?, ?, 'pending')`,
      this.#items.add('sweep', item),
      ...values,
    );
  }

  get(id: number): Sweep {
    type Row = { snapshotId: number; vary: string; settings: string; status: Status };
    const row = this.#sql.get<Row>(
      'SELECT snapshot_id AS snapshotId, vary, settings, status FROM sweeps WHERE id = ?',
      id,
    );
    if (!row) throw new InputError(`This project has no sweep with the number ${id}. rhob list shows what it has.`);
    return {
      ...row,
      id,
      spec: this.#items.snapshotSpec(row.snapshotId),
      vary: JSON.parse(row.vary),
      settings: JSON.parse(row.settings),
    };
  }

  setRanges(id: number, vary: string[]): void {
    this.#sql.run('UPDATE sweeps SET vary = ? WHERE id = ?', JSON.stringify(vary), id);
  }

  /** Adds a point unless it is there, and claims it for this file unless it is `elsewhere`. */
  addPoint(id: number, values: Values, shard: string | null, elsewhere: boolean): void {
    const text = `
      INSERT INTO points (sweep_id, key, status, shard) VALUES (?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET shard = coalesce(excluded.shard, shard), status = iif(status = 'elsewhere', excluded.status, status)`;
    this.#sql.run(text, id, pointKey(values), elsewhere ? 'elsewhere' : 'pending', shard);
  }

  points(id: number): StoredPoint[] {
    type Row = Pick<StoredPoint, 'shard' | 'reason' | 'runId'> & {
      key: string;
      status: SweepPoint['status'] | 'elsewhere';
      theory: string | null;
      result: string | null;
    };
    const text = `
      SELECT key, points.status, shard, theory, reason, run_id AS runId, result
      FROM points LEFT JOIN runs ON runs.id = run_id WHERE sweep_id = ? ORDER BY points.id`;
    return this.#sql
      .all<Row>(text, id)
      .map(({ key, status, theory, result, ...rest }) => ({
        parameters: JSON.parse(key),
        status: status === 'elsewhere' ? 'pending' : status,
        exact: JSON.parse(theory ?? 'null'),
        simulated: JSON.parse(result ?? 'null'),
        elsewhere: status === 'elsewhere',
        ...rest,
      }));
  }

  /** Stores a point's theory, and makes its run. Gives the run's id. */
  prepare(
    { id, snapshotId }: Pick<Sweep, 'id' | 'snapshotId'>,
    values: Values,
    { exact, plan, reason }: PreparedPoint,
    origin: Partial<Item> = {},
  ): number | null {
    const runId = plan
      ? this.#runs.add({ name: pointName(values), ...origin, parentId: id }, { snapshotId, overrides: values, plan })
      : null;
    const status = reason ? 'failed' : plan ? 'pending' : 'done';
    const text = 'UPDATE points SET status = ?, theory = ?, reason = ?, run_id = ? WHERE sweep_id = ? AND key = ?';
    this.#sql.run(text, status, exact ? JSON.stringify(exact) : null, reason ?? null, runId, id, pointKey(values));
    return runId;
  }

  /** A sweep with no pending point is done, whatever `otherwise` says. */
  settle(id: number, otherwise: Status): void {
    const pending = this.#sql.get(`SELECT 1 FROM points WHERE sweep_id = ? AND status = 'pending' LIMIT 1`, id);
    this.#sql.run('UPDATE sweeps SET status = ? WHERE id = ?', pending ? otherwise : 'done', id);
  }

  /** Takes in the points and results of a sweep of the same identity, from this project or another. */
  absorb(id: number, source: Sweeps, sourceId: number): void {
    const sweep = this.get(id);
    const known = new Map(this.points(id).map((point) => [pointKey(point.parameters), point]));
    for (const point of source.points(sourceId)) {
      const { parameters, shard, exact, reason, runId } = point;
      this.addPoint(id, parameters, shard, false);
      const own = known.get(pointKey(parameters));
      if (!isPrepared(point) || (own && own.status !== 'pending')) continue;
      const run = runId === null ? undefined : source.#runs.get(runId);
      const origin = run && { ...source.#items.get(run.id), modelId: null };
      const ownRun =
        own?.runId ??
        this.prepare(
          sweep,
          parameters,
          { exact: exact ?? undefined, reason: reason ?? undefined, plan: run?.plan },
          origin,
        );
      if (!run || ownRun === null) continue;
      if (digest(this.#runs.get(ownRun).plan) !== digest(run.plan)) {
        throw new InputError(
          `The point ${pointName(parameters)} was planned differently in ${source.#sql.database.name}. Use one version of Rhob.`,
        );
      }
      this.#runs.absorb(ownRun, source.#runs, run);
    }
    this.settle(id, 'pending');
  }
}
