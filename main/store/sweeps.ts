import { InputError } from '../../core/errors.ts';
import { withValues, type Values } from '../../core/model/index.ts';
import { pointKey } from '../../core/sampling/index.ts';
import { parseAxes, pointName, type PreparedPoint, type SweepDefinition } from '../../core/sweep/index.ts';
import { Flaw } from '../files/failures.ts';
import { verified, type Checked } from './checksum.ts';
import type { Item, Items, NewItem, Status } from './items.ts';
import { isPrepared, pointOf, type PointRow, type StoredPoint } from './points.ts';
import type { Runs } from './runs.ts';
import { digest, type Sql } from './sql.ts';

export type { StoredPoint };

export interface Sweep extends SweepDefinition {
  id: number;
  snapshotId: number;
  status: Status;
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

  add(item: NewItem, definition: SweepDefinition): number {
    const { spec, vary, settings } = definition;
    const values = [this.#items.snapshot(spec), identityOf(definition), JSON.stringify(vary), JSON.stringify(settings)];
    return this.#sql.run(
      `INSERT INTO sweeps (id, snapshot_id, identity, vary, settings, status, checksum)
       VALUES (?1, ?2, ?3, ?4, ?5, 'pending', checksum(?4, ?5))`,
      this.#items.add('sweep', item),
      ...values,
    );
  }

  get(id: number): Sweep {
    type Row = Checked<{ snapshotId: number; vary: string; settings: string; status: Status }>;
    const text = 'SELECT snapshot_id AS snapshotId, vary, settings, status, checksum FROM sweeps WHERE id = ?';
    return this.#items.reading(id, ['sweep'], () => {
      const row = this.#sql.get<Row>(text, id);
      const { snapshotId, status, vary, settings } = verified(row, 'its definition', 'vary', 'settings');
      const spec = this.#items.snapshotSpec(snapshotId, id);
      return { id, snapshotId, status, spec, vary: JSON.parse(vary), settings: JSON.parse(settings) };
    });
  }

  setRanges(id: number, vary: string[]): void {
    // The new checksum must not vouch for damaged settings.
    this.get(id);
    this.#sql.run(
      'UPDATE sweeps SET vary = ?1, checksum = checksum(?1, settings) WHERE id = ?2',
      JSON.stringify(vary),
      id,
    );
  }

  /** Adds a point unless it is there, and claims it for this file unless it is `elsewhere`. */
  addPoint(id: number, values: Values, shard: string | null, elsewhere: boolean): void {
    const text = `
      INSERT INTO points (sweep_id, key, status, shard, checksum) VALUES (?1, ?2, ?3, ?4, checksum(?2))
      ON CONFLICT DO UPDATE SET shard = coalesce(excluded.shard, shard), status = iif(status = 'elsewhere', excluded.status, status)`;
    this.#sql.run(text, id, pointKey(values), elsewhere ? 'elsewhere' : 'pending', shard);
  }

  points(id: number): StoredPoint[] {
    const text = `
      SELECT key, points.status, shard, theory, reason, run_id AS runId, result, points.checksum, result_checksum AS resultChecksum
      FROM points LEFT JOIN runs ON runs.id = run_id WHERE sweep_id = ? ORDER BY points.id`;
    return this.#items.reading(id, ['sweep'], () => {
      const sweep = this.#sql.get<{ size: number; settings: string }>(
        'SELECT size, settings FROM sweeps WHERE id = ?',
        id,
      );
      if (!sweep) throw new Flaw('its definition is missing');
      const rows = this.#sql.all<PointRow>(text, id);
      if (rows.length < sweep.size) throw new Flaw(`it lacks ${sweep.size - rows.length} of its ${sweep.size} points`);
      return rows.map((row) => pointOf(row, sweep.settings !== 'null'));
    });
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
    const text = `
      UPDATE points SET status = ?1, theory = ?2, reason = ?3, run_id = ?4, checksum = checksum(key, ?2)
      WHERE sweep_id = ?5 AND key = ?6`;
    this.#sql.run(text, status, exact ? JSON.stringify(exact) : null, reason ?? null, runId, id, pointKey(values));
    return runId;
  }

  /** A sweep with no pending point is done, whatever `otherwise` says. */
  settle(id: number, otherwise: Status): void {
    const pending = this.#sql.get(`SELECT 1 FROM points WHERE sweep_id = ? AND status = 'pending' LIMIT 1`, id);
    const text = `
      UPDATE sweeps SET status = ?1, size = max(size, (SELECT count(*) FROM points WHERE sweep_id = ?2))
      WHERE id = ?2`;
    this.#sql.run(text, pending ? otherwise : 'done', id);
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
          `The point ${pointName(parameters)} was planned differently in ${source.#sql.label}. Use one version of Rhob.`,
        );
      }
      this.#runs.absorb(ownRun, source.#runs, run);
    }
    this.settle(id, 'pending');
  }
}
