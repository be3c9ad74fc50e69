/** Brings users' files into a project. */
import type { Trace } from '../../core/data/index.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import type { ImportChoice } from '../files/preview.ts';
import type { DataFile } from '../files/readers.ts';
import type { Executor } from '../jobs/tasks/index.ts';
import type { JobQueue } from '../jobs/queue.ts';
import type { Workbench } from './workbench.ts';
import { profileModel } from './profile-model.ts';
import { importedSurfaceModel } from './surface-model.ts';

export interface ImportRequest extends ImportChoice {
  /** The unit of a profile's values. */
  unit?: string;
  temperature?: number;
  lengthUnit?: string;
  timeUnit?: string;
  /** The model that a table of D(x) goes into. */
  modelId?: number;
}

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

/** Keeps a trace in the project. Walls are proposed unless given; units are used where the file names none. */
export async function addTrace(
  workbench: Workbench,
  source: string,
  { trace, notes }: { trace: Trace; notes: string[] },
  given: { walls?: [number, number]; lengthUnit?: string; timeUnit?: string },
): Promise<number> {
  const walls = given.walls ?? (await workbench.chores('proposeTraceWalls', trace));
  const units = { lengthUnit: trace.lengthUnit ?? given.lengthUnit, timeUnit: trace.timeUnit ?? given.timeUnit };
  const { project } = workbench;
  const item = { name: source, notes: notes.join('\n') };
  return project.whenUnlocked(() => project.datasets.add('trace', item, { ...trace, ...units, walls }));
}

async function importTrace(workbench: Workbench, file: DataFile, request: ImportRequest): Promise<number> {
  const read = await readTraceWithProgress(workbench.jobs, workbench.chores, file, request);
  return addTrace(workbench, file.source, read, request);
}

async function addModel(
  { project, chores }: Workbench,
  file: DataFile,
  notes: string[],
  spec: ModelSpec,
): Promise<number> {
  // A profile's exact solution is quick, and finds more faults than a check of the model does.
  await (spec.surface ? chores('checkModel', spec) : chores('headline', spec));
  return project.items.addDocument('model', { name: file.source, notes: notes.join('\n') }, spec);
}

async function importEnergy(workbench: Workbench, file: DataFile, request: ImportRequest): Promise<number> {
  const { unit, lengthUnit, timeUnit, temperature } = request;
  const imported = await workbench.chores('readProfile', file, { ...request, quantity: 'energy' });
  return addModel(workbench, file, imported.notes, {
    ...profileModel(imported, unit, lengthUnit),
    temperature,
    timeUnit,
  });
}

async function importSurface(workbench: Workbench, file: DataFile, request: ImportRequest): Promise<number> {
  const { unit, lengthUnit, timeUnit, temperature } = request;
  const imported = await workbench.chores('readSurface', file, request);
  const spec = importedSurfaceModel(imported, { energyUnit: unit, temperature, lengthUnit });
  return addModel(workbench, file, imported.notes, { ...spec, temperature, timeUnit });
}

async function importDiffusion(
  { project, chores }: Workbench,
  file: DataFile,
  request: ImportRequest,
): Promise<number> {
  const { modelId = 0 } = request;
  const imported = await chores('readProfile', file, { ...request, quantity: 'diffusion' });
  const before = project.items.document<ModelSpec>(project.items.get(modelId, 'model').id);
  const spec = {
    ...before,
    lengthUnit: before.lengthUnit ?? request.lengthUnit,
    timeUnit: before.timeUnit ?? request.timeUnit,
    diffusion: imported.profile,
    diffusionUnit: request.unit ?? imported.unit,
    diffusionFactor: undefined,
  };
  await chores('summary', spec);
  project.items.setDocument(modelId, spec);
  return modelId;
}

async function importDurations(
  { project, chores }: Workbench,
  file: DataFile,
  request: ImportRequest,
): Promise<number> {
  const { durations, notes } = await chores('readDurations', file, request.column);
  const stated = {
    timeUnit: durations.timeUnit ?? request.timeUnit,
    frameTime: request.frameTime ?? durations.frameTime,
  };
  return project.datasets.add('durations', { name: file.source, notes: notes.join('\n') }, { ...durations, ...stated });
}

const IMPORTS = {
  energy: importEnergy,
  diffusion: importDiffusion,
  surface: importSurface,
  trace: importTrace,
  durations: importDurations,
};

/** Gives the item that the file became, or went into. */
export function importFile(workbench: Workbench, file: DataFile, request: ImportRequest): Promise<number> {
  return IMPORTS[request.kind](workbench, file, request);
}
