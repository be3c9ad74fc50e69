/** Fits of the exact density to a project's durations and traces. */
import type { FitRequest } from '../../core/analyses/fit.ts';
import type { FinishedOf } from '../../core/analyses/table.ts';
import { inTimeUnit, type MeasuredDurations } from '../../core/data/to-durations.ts';
import type { ModelSpec } from '../../core/model/spec.ts';
import { conversion } from '../../core/model/units.ts';
import type { Fit, FitSettings } from '../../core/statistics/fit.ts';
import type { StoredTrace } from '../store/datasets.ts';
import type { Item } from '../store/items.ts';
import { describeAnalysis, keepAnalysis, runAnalysis, type AnalysisView } from './analyses.ts';
import { durationsOfItem, profileOfTrace } from './traces.ts';
import type { Workbench } from './workbench.ts';

/** `spec` and `fit` are the released names of the starting model and the result. */
export type FitView = AnalysisView<'fit'> & { spec: ModelSpec; fit: Fit };

/** Fits in the model's unit of time, and keeps the fit with its durations. */
export async function addFit(
  workbench: Workbench,
  source: string,
  measured: MeasuredDurations,
  request: FitRequest,
): Promise<FinishedOf<'fit'> & { id: number }> {
  const durations = inTimeUnit(measured, request.model.timeUnit);
  const finished = await runAnalysis(workbench, 'fit', source, durations, request);
  return { ...finished, id: keepAnalysis(workbench, 'fit', source, durations, finished) };
}

/** A trace is fitted between its own walls; without a model, in its own profile. */
export async function fitItem(
  workbench: Workbench,
  id: number,
  modelId: number | undefined,
  settings: FitSettings,
): Promise<number> {
  const { items, datasets } = workbench.project;
  const durations = await durationsOfItem(workbench, id);
  let spec = modelId ? items.document<ModelSpec>(items.get(modelId, 'model').id) : await profileOfTrace(workbench, id);
  const { walls, lengthUnit } = datasets.description<StoredTrace>(id);
  if (walls) {
    const scale = lengthUnit && spec.lengthUnit ? conversion('length', lengthUnit, spec.lengthUnit) : 1;
    spec = { ...spec, from: String(walls[0] * scale), to: String(walls[1] * scale) };
  }
  return (await addFit(workbench, items.get(id).name, durations, { ...settings, model: spec })).id;
}

export function describeFit({ project }: Workbench, item: Item): FitView {
  const view = describeAnalysis(project, 'fit', item);
  const spec = view.settings.model;
  return { ...view, spec, fit: view.result, timeUnit: view.timeUnit ?? spec.timeUnit };
}
