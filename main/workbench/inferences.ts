/** Inference from a project's traces. */
import type { InferenceRequest } from '../../core/analyses/index.ts';
import { withCheckedValues, type Values } from '../../core/model/index.ts';
import type { StoredTrace } from '../store/datasets.ts';
import { keepAnalysis, runAnalysis, type AnalysisView } from './analyses.ts';
import { startingModel, type ModelChoice } from './fits.ts';
import type { Workbench } from './workbench.ts';

export type InferenceView = AnalysisView<'inference'>;
type Choices = Omit<InferenceRequest, 'from' | 'to' | 'model'> & ModelChoice & { values?: Values; findWalls?: boolean };

/** Between the trace's own walls, or with `findWalls` the inferred wells. Without a model or a preset, U is free-form. */
export async function inferItem(
  workbench: Workbench,
  id: number,
  { modelId, preset, values = {}, free, findWalls, ...rest }: Choices,
): Promise<number> {
  const { items, datasets } = workbench.project;
  const { name } = items.get(id, 'trace');
  const { walls, ...trace } = datasets.get<StoredTrace>(id);
  const start = modelId || preset ? await startingModel(workbench, id, { modelId, preset }) : undefined;
  const formula = start && { model: withCheckedValues(start.model, values, 'values'), free };
  const settings = { ...rest, ...formula, ...(findWalls ? {} : { from: walls[0], to: walls[1] }) };
  const finished = await runAnalysis(workbench, 'inference', name, trace, settings);
  return keepAnalysis(workbench, 'inference', name, id, finished, start?.notes);
}
