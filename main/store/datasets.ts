/** Imported numbers, and analyses' own copies of them. */
import { ANALYSIS_KINDS } from '../../core/analyses/index.ts';
import type { MeasuredDurations, Trace } from '../../core/data/index.ts';
import { Flaw } from '../files/failures.ts';
import { checksum, verified, type Checked } from './checksum.ts';
import type { ItemKind, Items, NewItem } from './items.ts';
import { toBlob, type Sql } from './sql.ts';
import { ValueCache } from './value-cache.ts';

export type StoredTrace = Trace & { walls: [number, number] };
export type Dataset = StoredTrace | MeasuredDurations;

const PAGE = 1 << 17;

export class Datasets {
  readonly #sql: Sql;
  readonly #items: Items;
  readonly #cache = new ValueCache();

  constructor(sql: Sql, items: Items) {
    this.#sql = sql;
    this.#items = items;
  }

  add(kind: ItemKind, item: NewItem, { values, ...description }: Dataset): number {
    return this.#sql.transaction(() => {
      const id = this.#items.add(kind, item);
      const stored = JSON.stringify(description);
      const text = 'INSERT INTO datasets (id, size, description, checksum) VALUES (?, ?, ?, ?)';
      this.#sql.run(text, id, values.length, stored, checksum(values.length, stored));
      for (let page = 0; page * PAGE < values.length; page++) {
        const numbers = toBlob(values.subarray(page * PAGE, (page + 1) * PAGE));
        const insert = 'INSERT INTO dataset_pages (dataset_id, number, numbers, checksum) VALUES (?, ?, ?, ?)';
        this.#sql.run(insert, id, page, numbers, checksum(numbers));
      }
      return id;
    });
  }

  description<Kind extends Dataset>(id: number): Omit<Kind, 'values'> & { size: number } {
    type Row = Checked<{ size: number; description: string }>;
    return this.#items.reading(id, ['trace', 'durations', ...ANALYSIS_KINDS], () => {
      const row = this.#sql.get<Row>('SELECT size, description, checksum FROM datasets WHERE id = ?', id);
      const { size, description } = verified(row, 'its description', 'size', 'description');
      return { ...JSON.parse(description), size };
    });
  }

  #readValues(id: number, size: number): Float64Array {
    const text = 'SELECT numbers, checksum FROM dataset_pages WHERE dataset_id = ? AND number = ?';
    const bytes = new Uint8Array(new SharedArrayBuffer(8 * size));
    for (let first = 0; first < size; first += PAGE) {
      const last = Math.min(size, first + PAGE);
      const part = `the page of its values ${first + 1} to ${last}`;
      const { numbers } = verified(
        this.#sql.get<Checked<{ numbers: Uint8Array }>>(text, id, first / PAGE),
        part,
        'numbers',
      );
      if (numbers.length !== 8 * (last - first)) throw new Flaw(`${part} has the wrong length`);
      bytes.set(numbers, 8 * first);
    }
    return new Float64Array(bytes.buffer);
  }

  /** The values are in shared memory, so workers see them without a copy. Nothing may write to them. */
  get<Kind extends Dataset>(id: number): Kind {
    const { size, ...description } = this.description<Kind>(id);
    const values = this.#cache.get(id, () => this.#items.reading(id, [], () => this.#readValues(id, size)));
    return { ...description, values } as unknown as Kind;
  }

  /** Changes what is said of the values, such as a trace's walls. Finished analyses keep the units that they had. */
  redescribe<Kind extends Dataset>(id: number, changes: Partial<Omit<Kind, 'values'>>): void {
    const { size, ...description } = this.description<Kind>(id);
    const stored = JSON.stringify({ ...description, ...changes });
    this.#sql.run('UPDATE datasets SET description = ?, checksum = ? WHERE id = ?', stored, checksum(size, stored), id);
  }

  setWalls(id: number, walls: [number, number]): void {
    this.redescribe<StoredTrace>(id, { walls });
  }
}
