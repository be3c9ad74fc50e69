/** Users' own data: importing it and finding its events. */
import type { EventReport } from '../../core/data/events.ts';
import type { MeasuredDurations } from '../../core/data/to-durations.ts';
import type { Trace } from '../../core/data/to-trace.ts';
import { InputError } from '../../core/errors.ts';
import { proposeWalls } from '../../core/model/profile.ts';
import type { ModelSpec } from '../../core/model/spec.ts';
import { extent } from '../../core/numerics/arrays.ts';
import type { ModelFreeChecks } from '../../core/statistics/model-free.ts';
import type { ImportChoice } from '../files/preview.ts';
import type { DataFile } from '../files/readers.ts';
import type { Executor } from '../jobs/tasks.ts';
import type { JobQueue } from '../jobs/queue.ts';
import type { StoredTrace } from '../store/datasets.ts';
import type { Item } from '../store/items.ts';
import type { Bench } from './bench.ts';
import { profileModel } from './profile-model.ts';

export interface ImportRequest extends ImportChoice {
  /** The unit of a profile's values. */
  unit?: string;
  temperature?: number;
  lengthUnit?: string;
  timeUnit?: string;
  /** The model that a table of D(x) goes into. */
  modelId?: number;
}

export type TraceView = Item & Omit<StoredTrace, 'values' | 'starts'> & { kind: 'trace'; report: EventReport };
export type DurationsView = Item &
  Omit<MeasuredDurations, 'values'> & { kind: 'durations'; size: number; checks: ModelFreeChecks };

export function readTraceWithProgress(
  jobs: JobQueue,
  execute: Executor,
  file: DataFile,
  choice: Omit<ImportChoice, 'kind'>,
): Promise<{ trace: Trace; notes: string[] }> {
  return jobs.add({
    lane: 'files',
    label: file.source,
    async work({ report }) {
      const progress = new Float64Array(new SharedArrayBuffer(8));
      const timer = setInterval(() => report('Reading', progress[0], 1), 100);
      return execute('readTrace', file, choice, progress).finally(() => clearInterval(timer));
    },
  });
}

async function importTrace({ project, jobs, chores }: Bench, file: DataFile, request: ImportRequest): Promise<number> {
  const { trace, notes } = await readTraceWithProgress(jobs, chores, file, request);
  const profile = await chores('boltzmannInversion', trace, file.source);
  const sampled = profile.values.some((value, i) => value !== null && typeof profile.values[i + 1] === 'number');
  const [from, to] = (sampled ? proposeWalls(profile) : extent(profile.x)).map((wall) => Number(wall.toPrecision(5)));
  const units = { lengthUnit: trace.lengthUnit ?? request.lengthUnit, timeUnit: trace.timeUnit ?? request.timeUnit };
  return project.datasets.add(
    'trace',
    { name: file.source, notes: notes.join('\n') },
    { ...trace, ...units, walls: [from, to] },
  );
}

async function importProfile({ project, chores }: Bench, file: DataFile, request: ImportRequest): Promise<number> {
  const { kind, lengthUnit, timeUnit, temperature, modelId = 0 } = request;
  const imported = await chores('readProfile', file, {
    ...request,
    quantity: kind === 'energy' ? 'energy' : 'diffusion',
  });
  if (kind === 'energy') {
    const spec = { ...profileModel(imported, request.unit, lengthUnit), temperature, timeUnit };
    await chores('headline', spec);
    return project.items.addDocument('model', { name: file.source, notes: imported.notes.join('\n') }, spec);
  }
  const before = project.items.document<ModelSpec>(project.items.get(modelId, 'model').id);
  const units = { lengthUnit: before.lengthUnit ?? lengthUnit, timeUnit: before.timeUnit ?? timeUnit };
  const spec = {
    ...before,
    ...units,
    diffusion: imported.profile,
    diffusionUnit: request.unit ?? imported.unit,
    diffusionFactor: undefined,
  };
  await chores('headline', spec);
  project.items.setDocument(modelId, spec);
  return modelId;
}

/** Gives the item that the file became, or went into. */
export async function importFile(bench: Bench, file: DataFile, request: ImportRequest): Promise<number> {
  if (request.kind === 'trace') return importTrace(bench, file, request);
  if (request.kind !== 'durations') return importProfile(bench, file, request);
  const { durations, notes } = await bench.chores('readDurations', file, request.column);
  const stated = {
    timeUnit: durations.timeUnit ?? request.timeUnit,
    frameTime: request.frameTime ?? durations.frameTime,
  };
  return bench.project.datasets.add(
    'durations',
    { name: file.source, notes: notes.join('\n') },
    { ...durations, ...stated },
  );
}

export async function describeTrace({ project, quick }: Bench, item: Item): Promise<TraceView> {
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
    report: (await quick('events', trace, ...walls)).report,
  };
}

export async function describeDurations({ project, quick }: Bench, item: Item): Promise<DurationsView> {
  const checks = await quick('modelFreeChecks', project.datasets.get(item.id));
  return { ...item, ...project.datasets.describe<MeasuredDurations>(item.id), kind: 'durations', checks };
}

export async function setTraceWalls({ project, quick }: Bench, id: number, walls: [number, number]): Promise<void> {
  await quick('events', project.datasets.get<Trace>(project.items.get(id, 'trace').id), ...walls);
  project.datasets.setWalls(id, walls);
}

export async function profileOfTrace({ project, chores }: Bench, id: number): Promise<ModelSpec> {
  const { name } = project.items.get(id, 'trace');
  const trace = project.datasets.get<StoredTrace>(id);
  const profile = await chores('boltzmannInversion', trace, name);
  const [from, to] = trace.walls.map(String);
  return { ...profileModel({ profile }, 'kT', trace.lengthUnit), from, to, timeUnit: trace.timeUnit };
}

/** A model from the trace's Boltzmann inversion, with the trace's walls. */
export async function modelFromTrace(bench: Bench, id: number): Promise<number> {
  const { items } = bench.project;
  const spec = await profileOfTrace(bench, id);
  await bench.chores('headline', spec);
  return items.addDocument('model', { name: `Profile of ${items.get(id).name}` }, spec);
}

/** A list of durations as it is, or the events of a trace between its walls. */
export async function durationsOfItem({ project, chores }: Bench, id: number): Promise<MeasuredDurations> {
  if (project.items.get(id, 'trace', 'durations').kind === 'durations') return project.datasets.get(id);
  const trace = project.datasets.get<StoredTrace>(id);
  const { report, durations } = await chores('events', trace, ...trace.walls);
  if (!report.events) throw new InputError(report.warnings[0], 'data');
  return durations;
}
