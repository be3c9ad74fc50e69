import { planFor, samplerChoices, summaryOf, systemOf, type Summary } from '../../../core/dynamics/index.ts';
import type { ModelSpec, Values } from '../../../core/model/index.ts';
import { batchSource, type Batch, type RunPlan, type RunSettings } from '../../../core/sampling/index.ts';
import { compareRun, type Comparison, type RunData } from '../../../core/statistics/index.ts';
import { preparePoint, type PreparedPoint } from '../../../core/sweep/index.ts';
import { assess, headline, type Accuracies, type Headline } from '../../../core/theory/index.ts';
import { packBatch, type PackedBatch } from '../../store/packed-batch.ts';

let prepared: { key: string; source: (index: number) => Batch } | undefined;

/** `key` names the run, so that its tables are built once in each worker. */
function batch(key: string, spec: ModelSpec, plan: RunPlan, number: number): { batch: PackedBatch; seconds: number } {
  const start = performance.now();
  if (prepared?.key !== key) prepared = { key, source: batchSource(systemOf(spec), plan) };
  return { batch: packBatch(number, prepared.source(number)), seconds: (performance.now() - start) / 1000 };
}

export const MODEL_TASKS = {
  /** Refuses a model that is at fault, without solving more than its projection. */
  checkModel: (spec: ModelSpec): void => void systemOf(spec).projection,
  headline: (spec: ModelSpec): Headline => headline(systemOf(spec).requireOverdamped('The paper’s theory')),
  summary: (spec: ModelSpec): Summary => summaryOf(systemOf(spec)),
  accuracies: (spec: ModelSpec, order?: number): Accuracies => assess(systemOf(spec), order).accuracy,
  plan: (spec: ModelSpec, settings: RunSettings): RunPlan => planFor(systemOf(spec), settings),
  samplerChoices,
  batch,
  compare: (spec: ModelSpec, data: RunData): Comparison => compareRun(systemOf(spec), data),
  points: (spec: ModelSpec, settings: RunSettings | null, points: Values[]): PreparedPoint[] =>
    points.map((values) => preparePoint(spec, settings, values)),
};
