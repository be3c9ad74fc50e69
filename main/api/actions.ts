/** What the page can ask of the host: the calls that POST /api/calls takes. The page's types come from this table. */
import { basename, dirname } from 'node:path';
import { z } from 'zod';
import { durationsText } from '../../core/data/to-durations.ts';
import { FORMATS, MEDIA_TYPES } from '../export/formats.ts';
import { browse } from '../files/browse.ts';
import { VERSION } from '../installation.ts';
import { resume, stop, unfinished } from '../workbench/bench.ts';
import { durationsOfItem, importFile, modelFromTrace, setTraceWalls } from '../workbench/data.ts';
import { exportFigure, plot } from '../workbench/figures.ts';
import { fitItem } from '../workbench/fits.ts';
import { deleteItem, describeItem, duplicateItem } from '../workbench/items.ts';
import { checkShards, mergeShards } from '../workbench/merge.ts';
import { recentProjects } from '../workbench/recent.ts';
import { addRun, extendRun } from '../workbench/runs.ts';
import type { Session } from '../workbench/session.ts';
import { exportForCluster } from '../workbench/slurm.ts';
import { addSweep, estimateSweep } from '../workbench/sweeps.ts';
import * as is from './schemas.ts';

export interface Action<Input, Output> {
  schema: z.ZodType<Input>;
  handle(session: Session, input: Input): Output | Promise<Output>;
}

function action<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  handle: (session: Session, input: z.infer<z.ZodObject<Shape>>) => Output | Promise<Output>,
): Action<z.infer<z.ZodObject<Shape>>, Output> {
  return { schema: z.object(shape), handle };
}

const { id } = is;
const ids = z.array(id);

const project = {
  /** Cheap enough to poll. */
  pulse: action({}, ({ bench }) => ({
    revision: `${bench.project.path} ${bench.project.revision()}`,
    jobs: bench.jobs.list(),
  })),
  project: action({}, (session) => {
    const { bench, notice } = session;
    const { path, readOnly, items } = bench.project;
    session.notice = undefined;
    return {
      path,
      name: basename(path).replace(/\.rhob$/i, ''),
      folder: dirname(path),
      readOnly,
      items: items.list(),
      unfinished: unfinished(bench).map((item) => item.id),
      recent: recentProjects().filter((other) => other !== path),
      nativeDialogs: Boolean(session.choosePath),
      threads: bench.threads,
      version: VERSION,
      notice,
    };
  }),
  choosePath: action(
    { purpose: z.enum(['open', 'new', 'copy', 'cluster', 'shards']) },
    (session, { purpose }) => session.choosePath?.(purpose) ?? null,
  ),
  browse: action({ path: is.path }, (_, { path }) => browse(path)),
  openProject: action({ path: is.path }, (session, { path }) => session.open(path)),
  newProject: action({ path: is.path }, (session, { path }) => session.create(path)),
  saveCopy: action({ path: is.path }, (session, { path }) => session.saveCopy(path)),
  openExample: action({}, (session) => session.openExample()),
};

const items = {
  item: action({ id }, ({ bench }, input) => describeItem(bench, input.id)),
  annotate: action({ id, name: is.name.optional(), notes: z.string().max(100_000).optional() }, ({ bench }, input) =>
    bench.project.items.describe(input.id, input),
  ),
  duplicate: action({ id }, ({ bench }, input) => duplicateItem(bench, input.id)),
  delete: action({ id }, ({ bench }, input) => deleteItem(bench, input.id)),
  restore: action({ id }, ({ bench }, input) => bench.project.items.setDeleted(input.id, false)),
};

const models = {
  addModel: action({ name: is.name, spec: is.model }, ({ bench }, { name, spec }) =>
    bench.project.items.addDocument('model', { name }, spec),
  ),
  saveModel: action({ id, spec: is.model }, async ({ bench }, input) => {
    await bench.quick('headline', input.spec);
    bench.project.items.setDocument(bench.project.items.get(input.id, 'model').id, input.spec);
  }),
  headline: action({ spec: is.model }, ({ bench }, { spec }) => bench.quick('headline', spec)),
  accuracies: action({ spec: is.model, order: z.number().optional() }, ({ bench }, { spec, order }) =>
    bench.chores('accuracies', spec, order),
  ),
};

const computing = {
  planRun: action({ spec: is.model, settings: is.settings }, ({ bench }, { spec, settings }) =>
    bench.chores('plan', spec, settings),
  ),
  startRun: action(
    { modelId: id, spec: is.model, settings: is.settings },
    async ({ bench }, { modelId, spec, settings }) => {
      const runId = addRun(bench, spec, await bench.quick('plan', spec, settings), { modelId });
      void resume(bench, [runId]);
      return runId;
    },
  ),
  extendRun: action({ id, events: z.number() }, async ({ bench }, input) => {
    await extendRun(bench, input.id, input.events);
    void resume(bench, [input.id]);
  }),
  estimateSweep: action(is.sweep.shape, ({ bench }, definition) => estimateSweep(bench.chores, definition)),
  startSweep: action(is.sweep.shape, async ({ bench }, definition) => {
    await estimateSweep(bench.chores, definition);
    const sweepId = addSweep(bench, definition);
    await stop(bench, [sweepId], 'pause');
    void resume(bench, [sweepId]);
    return sweepId;
  }),
  resume: action({ ids }, ({ bench }, input) => input.ids.forEach((item) => void resume(bench, [item]))),
  stop: action({ ids, how: z.enum(['pause', 'cancel']) }, ({ bench }, input) => stop(bench, input.ids, input.how)),
  exportForCluster: action(
    { sweep: is.sweep, path: is.path, tasks: z.number().optional() },
    ({ bench }, { sweep, path, tasks }) => exportForCluster(bench, sweep, path, tasks),
  ),
  mergeShards: action({ path: is.path }, ({ bench }, { path }) => mergeShards(bench, checkShards([path]))),
};

const data = {
  startUpload: action({}, ({ uploads }) => uploads.start()),
  previewFile: action({ file: is.file, choice: is.importChoice.partial() }, ({ bench, uploads }, { file, choice }) =>
    bench.chores('previewFile', { ...file, path: uploads.path(file.upload) }, choice),
  ),
  importFile: action({ file: is.file, request: is.importRequest }, ({ bench, uploads }, { file, request }) =>
    importFile(bench, { ...file, path: uploads.path(file.upload) }, request),
  ),
  setTraceWalls: action({ id, walls: is.walls }, ({ bench }, input) => setTraceWalls(bench, input.id, input.walls)),
  modelFromTrace: action({ id }, ({ bench }, input) => modelFromTrace(bench, input.id)),
  durationsText: action({ id }, async ({ bench }, input) => durationsText(await durationsOfItem(bench, input.id))),
  fit: action(
    { id, modelId: id.optional(), free: z.array(z.string()), deadTime: z.number().optional() },
    ({ bench }, { id: dataId, modelId, ...settings }) => fitItem(bench, dataId, modelId, settings),
  ),
};

const figures = {
  plot: action({ spec: is.figure }, ({ bench }, { spec }) => plot(bench, spec)),
  addFigure: action({ name: is.name, spec: is.figure }, ({ bench }, { name, spec }) =>
    bench.project.items.addDocument('figure', { name }, spec),
  ),
  saveFigure: action({ id, spec: is.figure }, ({ bench: { project: open } }, input) =>
    open.items.setDocument(open.items.get(input.id, 'figure').id, input.spec),
  ),
  exportFigure: action(
    { spec: is.figure, format: z.enum(FORMATS), title: is.name, dpi: z.number().optional() },
    async ({ bench }, { spec, ...options }) => {
      const { content, warnings } = await exportFigure(bench, spec, options);
      return { base64: Buffer.from(content).toString('base64'), mediaType: MEDIA_TYPES[options.format], warnings };
    },
  ),
};

export const ACTIONS = { ...project, ...items, ...models, ...computing, ...data, ...figures };
