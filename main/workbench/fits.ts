import { inTimeUnit, type MeasuredDurations } from '../../core/data/to-durations.ts';
import type { ModelSpec } from '../../core/model/spec.ts';
import { conversion } from '../../core/model/units.ts';
import type { FitSettings } from '../../core/statistics/fit.ts';
import type { Executor } from '../jobs/tasks/index.ts';
import type { StoredFit, StoredTrace } from '../store/datasets.ts';
import type { Item } from '../store/items.ts';
import type { Workbench } from './workbench.ts';
import { durationsOfItem, profileOfTrace } from './traces.ts';

export type FitView = Item & StoredFit & { kind: 'fit'; timeUnit?: string; frameTime?: number };
export type FittedDurations = StoredFit & { durations: MeasuredDurations };

export async function fitInModelUnits(
  execute: Executor,
  measured: MeasuredDurations,
  spec: ModelSpec,
  settings: FitSettings,
): Promise<FittedDurations> {
  const durations = inTimeUnit(measured, spec.timeUnit);
  return { durations, spec, settings, fit: await execute('fitDurations', spec, durations, settings) };
}

export function addFit({ project }: Workbench, source: string, fitted: FittedDurations): number {
  return project.datasets.addFit(
    { name: `${fitted.settings.free.join(', ')} from ${source}` },
    fitted.durations,
    fitted,
  );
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
  return addFit(workbench, items.get(id).name, await fitInModelUnits(workbench.chores, durations, spec, settings));
}

export function describeFit({ project }: Workbench, item: Item): FitView {
  const { timeUnit, frameTime } = project.datasets.description(item.id);
  const stored = project.datasets.fit(item.id);
  return { ...item, kind: 'fit', ...stored, timeUnit: timeUnit ?? stored.spec.timeUnit, frameTime };
}
