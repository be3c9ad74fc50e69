/** The results of every kind of analysis. */
import type { AnalysisKind, DataOf, FinishedOf, ResultOf, SettingsOf } from '../../core/analyses/table.ts';
import type { Dataset, Datasets } from './datasets.ts';
import type { Item, Items } from './items.ts';
import type { Sql } from './sql.ts';

export type StoredAnalysis<Kind extends AnalysisKind> = FinishedOf<Kind> & { dataId: number };

export class Analyses {
  readonly #sql: Sql;
  readonly #items: Items;
  readonly #datasets: Datasets;

  constructor(sql: Sql, items: Items, datasets: Datasets) {
    this.#sql = sql;
    this.#items = items;
    this.#datasets = datasets;
  }

  /** `data` is the number of a stored data set, or numbers of which the analysis keeps its own copy. */
  add<Kind extends AnalysisKind>(
    kind: Kind,
    item: Pick<Item, 'name'> & Partial<Item>,
    data: number | DataOf<Kind>,
    { settings, result }: { settings: SettingsOf<Kind>; result: ResultOf<Kind> },
  ): number {
    return this.#sql.transaction(() => {
      const id = typeof data === 'number' ? this.#items.add(kind, item) : this.#datasets.add(kind, item, data);
      const dataId = typeof data === 'number' ? data : id;
      const text = 'INSERT INTO analyses (id, data_id, settings, result) VALUES (?, ?, ?, ?)';
      return this.#sql.run(text, id, dataId, JSON.stringify(settings), JSON.stringify(result));
    });
  }

  get<Kind extends AnalysisKind>(id: number): StoredAnalysis<Kind> {
    const text = 'SELECT data_id AS dataId, settings, result FROM analyses WHERE id = ?';
    const row = this.#sql.get<{ dataId: number; settings: string; result: string }>(text, id);
    if (!row) throw new Error(`Item ${id} is not an analysis.`);
    const { frameTime, lengthUnit, timeUnit } = this.#datasets.description<Dataset>(row.dataId);
    return {
      dataId: row.dataId,
      settings: JSON.parse(row.settings),
      result: JSON.parse(row.result),
      frameTime,
      lengthUnit,
      timeUnit,
    };
  }

  duplicate(kind: AnalysisKind, id: number, copy: Pick<Item, 'name'> & Partial<Item>): number {
    const stored = this.get(id);
    return this.add(
      kind,
      copy,
      stored.dataId === id ? this.#datasets.get<DataOf<AnalysisKind>>(id) : stored.dataId,
      stored,
    );
  }
}
