/** The results of every kind of analysis. */
import {
  ANALYSIS_KINDS,
  type AnalysisKind,
  type DataOf,
  type DataUnits,
  type FinishedOf,
} from '../../core/analyses/index.ts';
import { verified, type Checked } from './checksum.ts';
import type { Dataset, Datasets } from './datasets.ts';
import type { Items, NewItem } from './items.ts';
import type { Sql } from './sql.ts';

/** `inputs` are the numbers of its data sets, and `dataId` is the first of them. */
export type StoredAnalysis<Kind extends AnalysisKind> = FinishedOf<Kind> & { inputs: number[]; dataId: number };

/** The number of a stored data set, several such, or numbers of which the analysis keeps its own copy. */
export type Analysed<Kind extends AnalysisKind> = number | [number, ...number[]] | DataOf<Kind>;

function unitsOf({ frameTime, lengthUnit, timeUnit }: DataUnits): DataUnits {
  return { frameTime, lengthUnit, timeUnit };
}

export class Analyses {
  readonly #sql: Sql;
  readonly #items: Items;
  readonly #datasets: Datasets;

  constructor(sql: Sql, items: Items, datasets: Datasets) {
    this.#sql = sql;
    this.#items = items;
    this.#datasets = datasets;
  }

  add<Kind extends AnalysisKind>(kind: Kind, item: NewItem, data: Analysed<Kind>, finished: FinishedOf<Kind>): number {
    const text = `
      INSERT INTO analyses (id, inputs, units, inputs_checksum, settings, result, checksum)
      VALUES (?1, ?2, ?3, checksum(?2, ?3), ?4, ?5, checksum(?4, ?5))`;
    return this.#sql.transaction(() => {
      const stored = typeof data === 'number' || Array.isArray(data) ? ([data].flat() as number[]) : undefined;
      for (const input of stored ?? []) this.#datasets.description(input);
      const id = stored ? this.#items.add(kind, item) : this.#datasets.add(kind, item, data as Dataset);
      const parts = [stored ?? [id], unitsOf(finished), finished.settings, finished.result];
      return this.#sql.run(text, id, ...parts.map((part) => JSON.stringify(part)));
    });
  }

  #origin(id: number): { inputs: number[]; units: DataUnits } {
    type Row = Checked<{ inputs: string; units: string }>;
    return this.#items.reading(id, ANALYSIS_KINDS, () => {
      const row = this.#sql.get<Row>(
        'SELECT inputs, units, inputs_checksum AS checksum FROM analyses WHERE id = ?',
        id,
      );
      const { inputs, units } = verified(row, 'its list of inputs', 'inputs', 'units');
      return { inputs: JSON.parse(inputs), units: JSON.parse(units) };
    });
  }

  inputs(id: number): number[] {
    return this.#origin(id).inputs;
  }

  get<Kind extends AnalysisKind>(id: number): StoredAnalysis<Kind> {
    type Row = Checked<{ settings: string; result: string }>;
    return this.#items.reading(id, ANALYSIS_KINDS, () => {
      const row = this.#sql.get<Row>('SELECT settings, result, checksum FROM analyses WHERE id = ?', id);
      const { settings, result } = verified(row, 'its result', 'settings', 'result');
      const { inputs, units } = this.#origin(id);
      // An upgrade takes the units from the data, and so must not vouch for damaged ones.
      for (const input of inputs) this.#datasets.description(input);
      return { ...units, inputs, dataId: inputs[0], settings: JSON.parse(settings), result: JSON.parse(result) };
    });
  }

  /** Its first input, with the frame time and the units that it had when it was analysed. */
  data<Kind extends AnalysisKind>(id: number): DataOf<Kind> {
    const { inputs, units } = this.#origin(id);
    return { ...this.#datasets.get(inputs[0]), ...unitsOf(units) } as DataOf<Kind>;
  }

  duplicate(kind: AnalysisKind, id: number, copy: NewItem): number {
    const stored = this.get(id);
    return this.add(kind, copy, stored.dataId === id ? this.data(id) : (stored.inputs as [number]), stored);
  }
}
