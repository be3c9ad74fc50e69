/** The results of every kind of analysis. */
import {
  ANALYSIS_KINDS,
  type AnalysisKind,
  type DataOf,
  type FinishedOf,
  type ResultOf,
  type SettingsOf,
} from '../../core/analyses/index.ts';
import { verified, type Checked } from './checksum.ts';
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
      const text =
        'INSERT INTO analyses (id, data_id, settings, result, checksum) VALUES (?1, ?2, ?3, ?4, checksum(?3, ?4))';
      return this.#sql.run(text, id, dataId, JSON.stringify(settings), JSON.stringify(result));
    });
  }

  get<Kind extends AnalysisKind>(id: number): StoredAnalysis<Kind> {
    type Row = Checked<{ dataId: number; settings: string; result: string }>;
    const text = 'SELECT data_id AS dataId, settings, result, checksum FROM analyses WHERE id = ?';
    return this.#items.reading(id, ANALYSIS_KINDS, () => {
      const { dataId, settings, result } = verified(this.#sql.get<Row>(text, id), 'its result', 'settings', 'result');
      const { frameTime, lengthUnit, timeUnit } = this.#datasets.description<Dataset>(dataId);
      return { dataId, settings: JSON.parse(settings), result: JSON.parse(result), frameTime, lengthUnit, timeUnit };
    });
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
