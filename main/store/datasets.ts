/** Imported numbers, and analyses' own copies of them. */
import type { MeasuredDurations } from '../../core/data/to-durations.ts';
import type { Trace } from '../../core/data/to-trace.ts';
import type { Item, ItemKind, Items } from './items.ts';
import { toBlob, type Sql } from './sql.ts';

export type StoredTrace = Trace & { walls: [number, number] };
export type Dataset = StoredTrace | MeasuredDurations;

const PAGE = 1 << 17;

export class Datasets {
  readonly #sql: Sql;
  readonly #items: Items;
  /** The numbers last read. They never change, and shared memory lets workers see them without a copy. */
  #latest: { id: number; values: Float64Array } | undefined;

  constructor(sql: Sql, items: Items) {
    this.#sql = sql;
    this.#items = items;
  }

  add(kind: ItemKind, item: Pick<Item, 'name'> & Partial<Item>, { values, ...description }: Dataset): number {
    return this.#sql.transaction(() => {
      const id = this.#sql.run(
        'INSERT INTO datasets VALUES (?, ?, ?)',
        this.#items.add(kind, item),
        values.length,
        JSON.stringify(description),
      );
      for (let page = 0; page * PAGE < values.length; page++) {
        this.#sql.run(
          'INSERT INTO dataset_pages VALUES (?, ?, ?)',
          id,
          page,
          toBlob(values.slice(page * PAGE, (page + 1) * PAGE)),
        );
      }
      return id;
    });
  }

  description<Kind extends Dataset>(id: number): Omit<Kind, 'values'> & { size: number } {
    const row = this.#sql.get<{ size: number; description: string }>(
      'SELECT size, description FROM datasets WHERE id = ?',
      id,
    );
    return { ...JSON.parse(row?.description ?? '{}'), size: row?.size ?? 0 };
  }

  get<Kind extends Dataset>(id: number): Kind {
    const { size, ...description } = this.description<Kind>(id);
    if (this.#latest?.id !== id) {
      const bytes = new Uint8Array(new SharedArrayBuffer(8 * size));
      for (let page = 0; page * PAGE < size; page++) {
        const row = this.#sql.get<{ numbers: Buffer }>(
          'SELECT numbers FROM dataset_pages WHERE dataset_id = ? AND number = ?',
          id,
          page,
        );
        bytes.set(row?.numbers ?? [], 8 * page * PAGE);
      }
      this.#latest = { id, values: new Float64Array(bytes.buffer) };
    }
    return { ...description, values: this.#latest.values } as unknown as Kind;
  }

  setWalls(id: number, walls: [number, number]): void {
    this.#sql.run(
      `UPDATE datasets SET description = json_set(description, '$.walls', json(?)) WHERE id = ?`,
      JSON.stringify(walls),
      id,
    );
  }
}
