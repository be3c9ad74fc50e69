/** Names, notes and deletion for every kind of item, and the JSON of models and figures. */
import type { AnalysisKind } from '../../core/analyses/index.ts';
import { InputError } from '../../core/errors.ts';
import type { FigureSpec } from '../../core/figures/index.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import { Corrupt, Flaw } from '../files/failures.ts';
import { VERSION } from '../installation.ts';
import { copyModelIntoFigures } from './figure-copies.ts';
import { checksum, verified, type Checked } from './checksum.ts';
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
  /** In a list, of an item that has been found to be damaged. */
  damaged?: boolean;
}

export type NewItem = Pick<Item, 'name'> & Partial<Item>;

/** Something that an item has stored is missing or altered. The rest of the project is not affected. */
export class Damage extends InputError {}

type Stored = Checked<{ spec: string }>;

const OWN_COLUMNS = 'id, kind, name, notes, created, version, parent_id AS parentId';
const SELECT = `
  SELECT ${OWN_COLUMNS}, coalesce(runs.status, sweeps.status) AS status, model_id AS modelId
  FROM items LEFT JOIN runs USING (id) LEFT JOIN sweeps USING (id)`;

export class Items {
  /** Those found to be damaged since the project was opened. */
  readonly damaged = new Set<number>();
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  add(
    kind: ItemKind,
    { name, notes = '', parentId = null, created = new Date().toISOString(), version = VERSION }: NewItem,
  ): number {
    const text = 'INSERT INTO items (kind, name, notes, created, version, parent_id) VALUES (?, ?, ?, ?, ?, ?)';
    return this.#sql.run(text, kind, name, notes, created, version, parentId);
  }

  #select(condition: string, ...values: unknown[]): Item[] {
    try {
      return this.#sql.all(`${SELECT} WHERE ${condition}`, ...values);
    } catch (error) {
      if (!(error instanceof Corrupt)) throw error;
      // A damaged table of runs or sweeps must not hide the other items.
      const text = `SELECT ${OWN_COLUMNS}, NULL AS status, NULL AS modelId FROM items WHERE ${condition}`;
      return this.#sql.all(text, ...values);
    }
  }

  /** Without deleted items and the runs inside sweeps. */
  list(): Item[] {
    const items = this.#select('parent_id IS NULL AND NOT deleted ORDER BY id');
    return items.map((item) => (this.damaged.has(item.id) ? { ...item, damaged: true } : item));
  }

  get(id: number, ...kinds: ItemKind[]): Item {
    const [item] = this.#select('id = ?', id);
    if (item && (!kinds.length || kinds.includes(item.kind))) return item;
    const problem = `This project has no ${kinds.join(' or ') || 'item'} with the number ${id}.`;
    throw new InputError(problem, undefined, { action: 'See what it has', command: 'list' });
  }

  /** Reads what item `id` has stored, and names it if that is damaged. Any `kinds` say what it is taken for. */
  reading<T>(id: number, kinds: ItemKind[], read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Flaw || error instanceof Corrupt || error instanceof SyntaxError)) throw error;
      const { kind, name, parentId } = this.get(id, ...kinds);
      this.damaged.add(parentId ?? id);
      const item = `${kind} ${id}, “${name}”${parentId ? `, of sweep ${parentId}` : ''}`;
      const flaw = error instanceof Flaw ? error.message : 'a part of it cannot be read';
      const action = 'Delete it, or take it from a backup';
      throw new Damage(`In ${this.#sql.label}, ${item}, is damaged: ${flaw}.`, undefined, { action });
    }
  }

  annotate(id: number, { name, notes }: { name?: string; notes?: string }): void {
    this.#sql.run(
      'UPDATE items SET name = coalesce(?, name), notes = coalesce(?, notes) WHERE id = ?',
      name ?? null,
      notes ?? null,
      id,
    );
  }

  /** How the window shows the item. No result depends on it, so one that cannot be read is as none. */
  display<T>(id: number): T | undefined {
    const text = this.#sql.value('SELECT display FROM items WHERE id = ? AND json_valid(display)', id);
    return text ? JSON.parse(String(text)) : undefined;
  }

  setDisplay(id: number, display: unknown): void {
    this.#sql.run('UPDATE items SET display = ? WHERE id = ?', JSON.stringify(display), id);
  }

  setDeleted(id: number, deleted: boolean): void {
    this.#sql.run('UPDATE items SET deleted = ? WHERE id = ?', Number(deleted), id);
  }

  addDocument(kind: 'model' | 'figure', item: NewItem, spec: ModelSpec | FigureSpec): number {
    return this.#sql.transaction(() => {
      const id = this.add(kind, item);
      this.setDocument(id, spec);
      return id;
    });
  }

  document<Spec extends ModelSpec | FigureSpec>(id: number): Spec {
    return this.reading(id, ['model', 'figure'], () => {
      const row = this.#sql.get<Stored>('SELECT spec, checksum FROM documents WHERE id = ?', id);
      return JSON.parse(verified(row, 'its definition', 'spec').spec);
    });
  }

  setDocument(id: number, spec: ModelSpec | FigureSpec): void {
    if (!('panels' in spec)) copyModelIntoFigures(this, id);
    const text = 'INSERT OR REPLACE INTO documents (id, spec, checksum) VALUES (?1, ?2, checksum(?2))';
    this.#sql.run(text, id, JSON.stringify(spec));
  }

  /** The id of a frozen copy. One that is stored already is shared, and mended if it is damaged. */
  snapshot<T extends object = ModelSpec>(spec: T): number {
    const key = digest(spec);
    const known = this.#sql.get<Stored & { id: number }>(
      'SELECT id, spec, checksum FROM snapshots WHERE digest = ?',
      key,
    );
    if (known && known.checksum === checksum(known.spec)) return known.id;
    const text = `
      INSERT INTO snapshots (digest, spec, checksum) VALUES (?1, ?2, checksum(?2))
      ON CONFLICT DO UPDATE SET spec = excluded.spec, checksum = excluded.checksum`;
    const added = this.#sql.run(text, key, JSON.stringify(spec));
    return known?.id ?? added;
  }

  /** `owner` is the item that uses it. */
  snapshotSpec<T = ModelSpec>(id: number, owner: number): T {
    return this.reading(owner, [], () => {
      const row = this.#sql.get<Stored>('SELECT spec, checksum FROM snapshots WHERE id = ?', id);
      return JSON.parse(verified(row, 'its copy of the model', 'spec').spec);
    });
  }
}
