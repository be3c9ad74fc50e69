/** A project's traces and durations, and the events in them. */
import {
  calibrationOf,
  type Calibration,
  type EventReport,
  type MeasuredDurations,
  type Trace,
} from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import type { ModelFreeChecks } from '../../core/statistics/index.ts';
import type { StoredTrace } from '../store/datasets.ts';
import type { Item } from '../store/items.ts';
import type { Workbench } from './workbench.ts';
import { profileModel } from './profile-model.ts';

/** Once its frame time or its units have been edited, a trace also keeps those that it came with. */
export type EditedTrace = StoredTrace & { imported?: Calibration };
export type TraceView = Item &
  Omit<StoredTrace, 'values' | 'starts'> & { kind: 'trace'; calibration: Calibration; report: EventReport };
export type DurationsView = Item &
  Omit<MeasuredDurations, 'values'> & { kind: 'durations'; size: number; checks: ModelFreeChecks };

export async function describeTrace({ project, quick }: Workbench, item: Item): Promise<TraceView> {
  const trace = project.datasets.get<StoredTrace>(item.id);
  const { walls, frameTime, period, lengthUnit, timeUnit } = trace;
  return {
    ...item,
    kind: 'trace',
    walls,
    frameTime,
    period,
    lengthUnit,
    timeUnit,
    calibration: calibrationOf(trace),
    report: (await quick('events', trace, ...walls)).report,
  };
}

export async function describeDurations({ project, quick }: Workbench, item: Item): Promise<DurationsView> {
  const checks = await quick('modelFreeChecks', project.datasets.get(item.id));
  return { ...item, ...project.datasets.description<MeasuredDurations>(item.id), kind: 'durations', checks };
}

export async function setTraceWalls({ project, quick }: Workbench, id: number, walls: [number, number]): Promise<void> {
  await quick('events', project.datasets.get<Trace>(project.items.get(id, 'trace').id), ...walls);
  project.datasets.setWalls(id, walls);
}

export async function profileOfTrace({ project, chores }: Workbench, id: number): Promise<ModelSpec> {
  const { name } = project.items.get(id, 'trace');
  const trace = project.datasets.get<StoredTrace>(id);
  const profile = await chores('boltzmannInversion', trace, name);
  const [from, to] = trace.walls.map(String);
  return { ...profileModel({ profile }, 'kT', trace.lengthUnit), from, to, timeUnit: trace.timeUnit };
}

/** A model from the trace's Boltzmann inversion, with the trace's walls. */
export async function modelFromTrace(workbench: Workbench, id: number): Promise<number> {
  const { items } = workbench.project;
  const spec = await profileOfTrace(workbench, id);
  await workbench.chores('headline', spec);
  return items.addDocument('model', { name: `Profile of ${items.get(id).name}` }, spec);
}

/** A list of durations as it is, or the events of a trace between its walls. */
export async function durationsOfItem({ project, chores }: Workbench, id: number): Promise<MeasuredDurations> {
  if (project.items.get(id, 'trace', 'durations').kind === 'durations') return project.datasets.get(id);
  const trace = project.datasets.get<StoredTrace>(id);
  const { report, durations } = await chores('events', trace, ...trace.walls);
  if (!report.events) throw new InputError(report.warnings[0], 'data');
  return durations;
}
