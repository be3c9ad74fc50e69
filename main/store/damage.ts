/** Looks an item over for damage by reading all that it has stored. */
import { isAnalysis } from '../../core/analyses/index.ts';
import { Damage, type Item } from './items.ts';
import type { Project } from './project.ts';

function readRun({ runs }: Project, id: number, withDurations: boolean): void {
  const run = runs.get(id);
  runs.spec(run);
  runs.data(run);
  if (withDurations) for (const batch of runs.batches(id)) void batch;
}

function readItem(project: Project, { id, kind }: Item, withDurations: boolean): void {
  const { items, sweeps, datasets, analyses } = project;
  if (kind === 'model' || kind === 'figure') items.document(id);
  else if (kind === 'run') readRun(project, id, withDurations);
  else if (kind === 'sweep') {
    sweeps.get(id);
    const runIds = sweeps.points(id).flatMap(({ runId }) => runId ?? []);
    if (withDurations) for (const runId of runIds) readRun(project, runId, true);
  } else datasets.get(isAnalysis(kind) ? analyses.get(id).dataId : id);
}

/** What is wrong with the item, if anything. Simulated durations, the bulk of a project, are read only if asked for. */
export function damageOf(project: Project, item: Item, withDurations: boolean): string | undefined {
  try {
    readItem(project, item, withDurations);
    return undefined;
  } catch (error) {
    if (error instanceof Damage) return error.problem;
    throw error;
  }
}
