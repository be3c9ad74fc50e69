/** Fits of the exact density to a project's durations and traces. */
import { modelBetween, type FitRequest, type StartingModel } from '../../core/analyses/index.ts';
import { inTimeUnit, type MeasuredDurations } from '../../core/data/index.ts';
import { formulaModel, withCheckedValues, type ModelSpec, type Values } from '../../core/model/index.ts';
import type { Fit, FitSettings } from '../../core/statistics/index.ts';
import type { Dataset } from '../store/datasets.ts';
import type { Item } from '../store/items.ts';
import { describeAnalysis, keepAnalysis, runAnalysis, type AnalysisView } from './analyses.ts';
import { durationsOfItem, profileOfTrace } from './traces.ts';
import type { Workbench } from './workbench.ts';

/** `spec` and `fit` are the released names of the starting model and the result. */
export type FitView = AnalysisView<'fit'> & { spec: ModelSpec; fit: Fit };

/** Fits in the model's unit of time, and keeps the fit with its durations. */
async function addFit(
  workbench: Workbench,
  source: string,
  measured: MeasuredDurations,
  request: FitRequest,
  notes: string[],
): Promise<number> {
  const durations = inTimeUnit(measured, request.model.timeUnit);
  const finished = await runAnalysis(workbench, 'fit', source, durations, request);
  return keepAnalysis(workbench, 'fit', source, durations, finished, notes);
}

/** A project's model or a preset; with neither, a trace's own profile. */
export interface ModelChoice {
  modelId?: number;
  preset?: string;
}

/** The chosen model as an analysis of the item starts from it: between the data's walls, if they have any. */
export async function startingModel(
  workbench: Workbench,
  id: number,
  { modelId, preset }: ModelChoice,
): Promise<StartingModel> {
  const { items, datasets } = workbench.project;
  const { walls, ...units } = datasets.description<Dataset>(items.get(id, 'trace', 'durations').id);
  let model: ModelSpec;
  if (modelId) model = items.document(items.get(modelId, 'model').id);
  else if (preset) model = formulaModel(preset, false);
  else model = await profileOfTrace(workbench, id);
  return walls ? modelBetween(model, walls, units) : { model, placed: [], notes: [] };
}

/** `values` replace the starting model's own: free parameters start from them, and the others keep them. */
export async function fitItem(
  workbench: Workbench,
  id: number,
  { free, deadTime, values = {}, ...choice }: FitSettings & ModelChoice & { values?: Values },
): Promise<number> {
  const durations = await durationsOfItem(workbench, id);
  const { model, notes } = await startingModel(workbench, id, choice);
  const request = { model: withCheckedValues(model, values, 'values'), free, deadTime };
  return addFit(workbench, workbench.project.items.get(id).name, durations, request, notes);
}

export function describeFit({ project }: Workbench, item: Item): FitView {
  const view = describeAnalysis(project, 'fit', item);
  const spec = view.settings.model;
  return { ...view, spec, fit: view.result, timeUnit: view.timeUnit ?? spec.timeUnit };
}
