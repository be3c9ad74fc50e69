/** Names, notes and deletion for every kind of item, and the JSON of models and figures. */
import type { AnalysisKind } from '../../core/analyses/table.ts';
import { InputError } from '../../core/errors.ts';
import { itemsUsed, type FigureSpec } from '../../core/figures/spec.ts';
import type { ModelSpec } from '../../core/model/spec.ts';
import { VERSION } from '../installation.ts';
import { digest, type Sql } from './sql.ts';

export type ItemKind = 'model' | 'run' | 'sweep' | 'trace' | 'durations' | AnalysisKind | 'figure';
export type Status = 'pending' | 'cancelled' | 'done';

export interface Item {
  id: number;
  kind: ItemKind;
  name: string;
  notes: string;
  created: string;
  version: string;
  /** The sweep that a run belongs to. */
  parentId: number | null;
  /** Of runs and sweeps. */
  status: Status | null;
  modelId: number | null;
}

const SELECT = `
  SELECT id, kind, name, notes, created, version, parent_id AS parentId,
         coalesce(runs.status, sweeps.status) AS status, model_id AS modelId
  FROM items LEFT JOIN runs USING (id) LEFT JOIN sweeps USING (id)`;

export class Items {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  add(
    kind: ItemKind,
    {
      name,
      notes = '',
      parentId = null,
      created = new Date().toISOString(),
      version = VERSION,
    }: Pick<Item, 'name'> & Partial<Item>,
  ): number {
    const text = 'INSERT INTO items (kind, name, notes, created, version, parent_id) VALUES (?, ?, ?, ?, ?, ?)';
    return this.#sql.run(text, kind, name, notes, created, version, parentId);
  }

  /** Without deleted items and the runs inside sweeps. */
  list(): Item[] {
    return this.#sql.all(`${SELECT} WHERE parent_id IS NULL AND NOT deleted ORDER BY id`);
  }

  get(id: number, ...kinds: ItemKind[]): Item {
    const item = this.#sql.get<Item>(`${SELECT} WHERE id = ?`, id);
    if (item && (!kinds.length || kinds.includes(item.kind))) return item;
    throw new InputError(
      `This project has no ${kinds.join(' or ') || 'item'} with the number ${id}. rhob list shows what it has.`,
    );
  }

  annotate(id: number, { name, notes }: { name?: string; notes?: string }): void {
    this.#sql.run(
      'UPDATE items SET name = coalesce(?, name), notes = coalesce(?, notes) WHERE id = ?',
      name ?? null,
      notes ?? null,
      id,
    );
  }

  setDeleted(id: number, deleted: boolean): void {
    this.#sql.run('UPDATE items SET deleted = ? WHERE id = ?', Number(deleted), id);
  }

  /** Removes deleted items for good, except those that a figure or an analysis still uses. */
  purge(): void {
    const deleted = this.#sql.all<{ id: number }>('SELECT id FROM items WHERE deleted ORDER BY id DESC');
    if (!deleted.length) return;
    this.#sql.transaction(() => {
      const shown = this.list().flatMap(({ id, kind }) =>
        kind === 'figure' ? itemsUsed(this.document<FigureSpec>(id)) : [],
      );
      const kept = new Set(shown.flatMap((id) => [id, this.#sql.get<Item>(`${SELECT} WHERE id = ?`, id)?.parentId]));
      const unlessAnalysed =
        'DELETE FROM items WHERE id = ? AND id NOT IN (SELECT data_id FROM analyses WHERE data_id <> analyses.id)';
      for (const { id } of deleted) if (!kept.has(id)) this.#sql.run(unlessAnalysed, id);
      this.#sql.run(
        'DELETE FROM snapshots WHERE id NOT IN (SELECT snapshot_id FROM runs UNION SELECT snapshot_id FROM sweeps)',
      );
      this.#sql.database.exec('PRAGMA incremental_vacuum');
    });
  }

  addDocument(
    kind: 'model' | 'figure',
    item: Pick<Item, 'name'> & Partial<Item>,
    spec: ModelSpec | FigureSpec,
  ): number {
    return this.#sql.transaction(() =>
      this.#sql.run('INSERT INTO documents (id, spec) VALUES (?, ?)', this.add(kind, item), JSON.stringify(spec)),
    );
  }

  document<Spec extends ModelSpec | FigureSpec>(id: number): Spec {
    return JSON.parse(this.#sql.get<{ spec: string }>('SELECT spec FROM documents WHERE id = ?', id)?.spec ?? 'null');
  }

  setDocument(id: number, spec: ModelSpec | FigureSpec): void {
    this.#sql.run('UPDATE documents SET spec = ? WHERE id = ?', JSON.stringify(spec), id);
  }

  /** The id of a frozen copy of the model. */
  snapshot(spec: ModelSpec): number {
    const key = digest(spec);
    const known = this.#sql.get<{ id: number }>('SELECT id FROM snapshots WHERE digest = ?', key);
    return known?.id ?? this.#sql.run('INSERT INTO snapshots (digest, spec) VALUES (?, ?)', key, JSON.stringify(spec));
  }

  snapshotSpec(id: number): ModelSpec {
    return JSON.parse(this.#sql.get<{ spec: string }>('SELECT spec FROM snapshots WHERE id = ?', id)?.spec ?? 'null');
  }
}
