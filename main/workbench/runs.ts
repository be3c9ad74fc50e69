import { InputError } from '../../core/errors.ts';
import { formatCount, storedDuration } from '../../core/format.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import { checkSettings, METHOD_GUIDE, requireAffordable, type RunPlan } from '../../core/sampling/index.ts';
import type { Comparison } from '../../core/statistics/index.ts';
import { pointName } from '../../core/sweep/index.ts';
import type { Item } from '../store/items.ts';
import { fromBlob } from '../store/sql.ts';
import { requireIdle, stop, type Workbench } from './workbench.ts';
import { modelFlags, settingsFlags } from './command.ts';

export interface RunView extends Item {
  kind: 'run';
  spec: ModelSpec;
  plan: RunPlan;
  /** Processor time. */
  seconds: number;
  /** Of the batches so far; null before the first. */
  result: Comparison | null;
  command: string;
}

/** The numbers that tell one run of a model from another. */
function valuesText({ parameters, diffusionY, memory = [], inertia }: ModelSpec): string {
  const parts = [
    pointName(parameters),
    diffusionY === undefined ? '' : `D along y = ${diffusionY}`,
    memory.length ? `memory ${memory.map((mode) => mode.join(':')).join(' ')}` : '',
    inertia === undefined ? '' : `inertia = ${inertia}`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** Stores a planned run. `resume` computes it. */
export function addRun({ project }: Workbench, spec: ModelSpec, plan: RunPlan, item: Partial<Item> = {}): number {
  const model = item.modelId ? project.items.get(item.modelId, 'model').name : '';
  const name = item.name ?? [valuesText(spec), model, METHOD_GUIDE[plan.method].short].filter(Boolean).join(' · ');
  return project.transaction(() =>
    project.runs.add({ ...item, name }, { snapshotId: project.items.snapshot(spec), overrides: {}, plan }),
  );
}

/** Raises a run's total. Once resumed, it equals a run that asked for that many from the start. */
export async function extendRun(workbench: Workbench, id: number, events: number): Promise<void> {
  const { runs, items } = workbench.project;
  if (items.get(id, 'run').parentId)
    throw new InputError('This run is a point of a sweep. Duplicate it, then extend the copy.', 'events');
  const { plan } = runs.get(id);
  if (!(events > plan.events))
    throw new InputError(`The new total must be above ${formatCount(plan.events)} events.`, 'events');
  checkSettings({ ...plan, events });
  requireAffordable({ ...plan, events });
  await stop(workbench, [id], 'pause');
  requireIdle(workbench, id);
  runs.replan(id, { ...plan, events });
}

export async function describeRun({ project, quick }: Workbench, id: number): Promise<RunView> {
  const item = project.items.get(id, 'run');
  const run = project.runs.get(id);
  const spec = project.runs.spec(run);
  const data = run.result ? undefined : project.runs.data(run);
  const result = data?.summaries.length ? await quick('compare', spec, data) : run.result;
  const command = ['rhob simulate', ...modelFlags(spec, `${project.path}:${id}`), ...settingsFlags(run.plan)].join(' ');
  return { ...item, kind: 'run', spec, plan: run.plan, seconds: run.seconds, result, command };
}

/** One duration a line, in the model's unit of time, a batch at a time. */
export function* durationLines({ project }: Workbench, id: number): Generator<string> {
  const { dt } = project.runs.get(id).plan;
  for (const { steps } of project.runs.batches(id)) {
    yield `${Array.from(new Float32Array(fromBlob(steps)), (count) => storedDuration(count, dt)).join('\n')}\n`;
  }
}
