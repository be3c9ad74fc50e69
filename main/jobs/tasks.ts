/** Everything heavy, as functions of plain data that a worker can run. */
import { boltzmannInversion } from '../../core/data/boltzmann.ts';
import { durationsOf, findEvents, reportEvents, type EventReport } from '../../core/data/events.ts';
import type { MeasuredDurations } from '../../core/data/to-durations.ts';
import type { Trace } from '../../core/data/to-trace.ts';
import { buildFigure } from '../../core/figures/build.ts';
import type { ModelSpec, Values } from '../../core/model/spec.ts';
import { batchSource, planRun } from '../../core/sampling/plan.ts';
import type { Batch, RunPlan, RunSettings } from '../../core/sampling/settings.ts';
import { compareRun, type Comparison } from '../../core/statistics/comparison.ts';
import { fitDurations } from '../../core/statistics/fit.ts';
import { modelFreeChecks } from '../../core/statistics/model-free.ts';
import type { RunData } from '../../core/statistics/run-data.ts';
import { preparePoint, type PreparedPoint } from '../../core/sweep/point.ts';
import { distributionOf } from '../../core/theory/cache.ts';
import { assess, headline, type Accuracies, type Headline } from '../../core/theory/report.ts';
import type { renderFile } from '../export/render.ts';
import { previewFile } from '../files/preview.ts';
import { readDurations, readProfile, readTrace } from '../files/readers.ts';
import { packBatch, type PackedBatch } from '../store/packed-batch.ts';

let prepared: { key: string; source: (index: number) => Batch } | undefined;

/** `key` names the run, so that its tables are built once in each worker. */
function batch(key: string, spec: ModelSpec, plan: RunPlan, number: number): { batch: PackedBatch; seconds: number } {
  const start = performance.now();
  if (prepared?.key !== key) prepared = { key, source: batchSource(distributionOf(spec), plan) };
  return { batch: packBatch(number, prepared.source(number)), seconds: (performance.now() - start) / 1000 };
}

function events(trace: Trace, from: number, to: number): { report: EventReport; durations: MeasuredDurations } {
  const found = findEvents(trace, from, to);
  return { report: reportEvents(trace, found), durations: durationsOf(trace, found) };
}

export const TASKS = {
  headline: (spec: ModelSpec): Headline => headline(distributionOf(spec)),
  accuracies: (spec: ModelSpec, order?: number): Accuracies => assess(distributionOf(spec), order).accuracy,
  plan: (spec: ModelSpec, settings: RunSettings): RunPlan => planRun(distributionOf(spec), settings),
  batch,
  compare: (spec: ModelSpec, data: RunData): Comparison => compareRun(distributionOf(spec), data),
  points: (spec: ModelSpec, settings: RunSettings | null, points: Values[]): PreparedPoint[] =>
    points.map((values) => preparePoint(spec, settings, values)),
  previewFile,
  readProfile,
  readDurations,
  readTrace,
  events,
  boltzmannInversion,
  modelFreeChecks,
  fitDurations,
  buildFigure,
  renderFile: async (...input: Parameters<typeof renderFile>): ReturnType<typeof renderFile> =>
    (await import('../export/render.ts')).renderFile(...input),
};

export type Tasks = typeof TASKS;

/** Runs a task, here or in a worker. */
export type Executor = <Name extends keyof Tasks>(
  name: Name,
  ...input: Parameters<Tasks[Name]>
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

/** For commands that have no window to keep responsive. */
export const inThisThread = (async (name: keyof Tasks, ...input: unknown[]) =>
  (TASKS[name] as (...input: unknown[]) => unknown)(...input)) as Executor;
