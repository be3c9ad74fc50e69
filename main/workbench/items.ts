/** What can be done with any item. */
import type { DistributionPlot, FigureSpec } from '../../core/figures/index.ts';
import type { AnalysisKind } from '../../core/analyses/index.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import type { Item } from '../store/items.ts';
import type { Project } from '../store/project.ts';
import { requireIdle, stop, type Workbench } from './workbench.ts';
import { describeDurations, describeTrace, type DurationsView, type TraceView } from './traces.ts';
import { describeAnalysis, type AnalysisView } from './analyses.ts';
import { describeFit, type FitView } from './fits.ts';
import { describeRun, type RunView } from './runs.ts';
import { describeSweep, type SweepView } from './sweeps.ts';

/** What is drawn beside the exact curve. It is no part of the model, whose digest identifies its runs and sweeps. */
export type Display = Pick<DistributionPlot, 'approximations' | 'order'>;

export type ModelView = Item & { kind: 'model'; spec: ModelSpec; display: Display };
export type FigureView = Item & { kind: 'figure'; spec: FigureSpec };
export type ItemView =
  | ModelView
  | (RunView & { display: Display })
  | SweepView
  | TraceView
  | DurationsView
  | FitView
  | AnalysisView<Exclude<AnalysisKind, 'fit'>>
  | FigureView;

/** A run is shown as its model is, until it is given a display of its own. */
export function displayOf({ items }: Project, id: number): Display {
  const { modelId } = items.get(id, 'model', 'run');
  return items.display(id) ?? (modelId === null ? undefined : items.display(modelId)) ?? {};
}

export async function describeItem(workbench: Workbench, id: number): Promise<ItemView> {
  const { items } = workbench.project;
  const item = items.get(id);
  switch (item.kind) {
    case 'model':
      return { ...item, kind: 'model', spec: items.document(id), display: displayOf(workbench.project, id) };
    case 'figure':
      return { ...item, kind: 'figure', spec: items.document(id) };
    case 'run':
      return { ...(await describeRun(workbench, id)), display: displayOf(workbench.project, id) };
    case 'sweep':
      return describeSweep(workbench, id);
    case 'trace':
      return describeTrace(workbench, item);
    case 'durations':
      return describeDurations(workbench, item);
    case 'fit':
      return describeFit(workbench, item);
    default:
      return describeAnalysis(workbench.project, item.kind, item);
  }
}

function addCopy({ items, runs, sweeps, datasets, analyses }: Project, id: number): number {
  const original = items.get(id);
  const copy = { ...original, name: `${original.name} (copy)`, parentId: null };
  switch (original.kind) {
    case 'model':
    case 'figure':
      return items.addDocument(original.kind, { name: copy.name, notes: copy.notes }, items.document(id));
    case 'run': {
      const run = runs.get(id);
      const copyId = runs.add(copy, run);
      runs.absorb(copyId, runs, run);
      runs.setStatus(copyId, run.status);
      return copyId;
    }
    case 'sweep': {
      const copyId = sweeps.add(copy, sweeps.get(id));
      sweeps.absorb(copyId, sweeps, id);
      return copyId;
    }
    case 'trace':
    case 'durations':
      return datasets.add(original.kind, copy, datasets.get(id));
    default:
      return analyses.duplicate(original.kind, id, copy);
  }
}

/** The copy has the original's results. A copy of a sweep's point stands on its own. */
export function duplicateItem({ project }: Workbench, id: number): number {
  return project.transaction(() => {
    const copyId = addCopy(project, id);
    const display = project.items.display(id);
    if (display) project.items.setDisplay(copyId, display);
    return copyId;
  });
}

export async function deleteItem(workbench: Workbench, id: number): Promise<void> {
  await stop(workbench, [id], 'pause');
  requireIdle(workbench, id);
  workbench.project.items.setDeleted(id, true);
}
