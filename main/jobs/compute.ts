/** Computes whatever some runs and sweeps still lack. Starting afresh and resuming are the same thing. */
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../core/errors.ts';
import type { ModelSpec, Values } from '../../core/model/spec.ts';
import { clamp, sum } from '../../core/numerics/arrays.ts';
import { eventsInBatch, SAMPLER_VERSION } from '../../core/sampling/settings.ts';
import type { Project } from '../store/project.ts';
import type { Run } from '../store/runs.ts';
import { isPrepared, type Sweep } from '../store/sweeps.ts';
import { inParallel, Pool, type PoolOptions } from './pool.ts';
import type { JobContext } from './queue.ts';
import { Writer } from './writer.ts';

export type ComputeOptions = Pick<PoolOptions, 'threads' | 'background' | 'filename'>;

/** Makes a pool, no larger than the number of tasks. */
type PoolSource = (tasks: number, depth: number) => Pool;

const LARGEST_CHUNK = 50;
/** A commit holds the host up while the disk syncs, so a sweep behind a window commits less often. */
const COMMIT_MS = { usual: 150, behindWindow: 600 };

function chunksOf<T>(items: T[], threads: number): T[][] {
  const size = clamp(Math.ceil(items.length / (4 * threads)), 1, LARGEST_CHUNK);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

async function computeTheory(
  project: Project,
  sweeps: Sweep[],
  writer: Writer,
  poolFor: PoolSource,
  threads: number,
  job: JobContext,
): Promise<void> {
  let [done, total] = [0, 0];
  const chunks = sweeps.flatMap((sweep): [Sweep, Values[]][] => {
    const points = project.sweeps.points(sweep.id).filter(({ elsewhere }) => !elsewhere);
    const missing = points
      .filter((point) => point.status === 'pending' && !isPrepared(point))
      .map(({ parameters }) => parameters);
    [done, total] = [done + points.length - missing.length, total + points.length];
    return chunksOf(missing, threads).map((chunk) => [sweep, chunk]);
  });
  if (!chunks.length) return;
  const pool = poolFor(chunks.length, 2);
  job.report('Theory', done, total);
  await inParallel(chunks, pool.capacity, async ([sweep, points]) => {
    const prepared = await pool.run('points', sweep.spec, sweep.settings, points);
    writer.add(() => points.forEach((values, i) => project.sweeps.prepare(sweep, values, prepared[i])));
    job.report('Theory', (done += points.length), total);
  });
  writer.flush();
  await pool.destroy();
}

async function computeBatches(
  project: Project,
  runs: Run[],
  writer: Writer,
  poolFor: PoolSource,
  job: JobContext,
): Promise<void> {
  const work = runs
    .filter(({ status }) => status !== 'done')
    .map((run) => ({ run, missing: project.runs.missing(run) }));
  if (!work.length) return;
  if (work.some(({ run }) => run.plan.samplerVersion !== SAMPLER_VERSION)) {
    throw new InputError(
      'This was started by a version of Rhob with other samplers. Its results stand; start a new run for more.',
    );
  }
  const cost = ({ plan }: Run, number: number): number => eventsInBatch(plan, number) * plan.secondsPerEvent;
  const total = sum(runs.map(({ plan }) => plan.events * plan.secondsPerEvent));
  const remaining = sum(work.flatMap(({ run, missing }) => missing.map((number) => cost(run, number))));
  const batches = sum(work.map(({ missing }) => missing.length));
  const pool = poolFor(Math.max(1, batches), clamp(Math.floor((0.25 * batches) / remaining) || 1, 1, 12));
  let done = total - remaining;
  job.report('Simulating', done, total);

  const comparisons: Promise<void>[] = [];
  const conclude = (run: Run): void => {
    const compared = pool.run('compare', project.runs.spec(run), project.runs.data(run));
    comparisons.push(compared.then((result) => writer.add(() => project.runs.finish(run.id, result)), job.fail));
  };
  function* tasks(): Generator<[Run, ModelSpec, number, { left: number }]> {
    for (const { run, missing } of work) {
      const [spec, tally] = [project.runs.spec(run), { left: missing.length }];
      if (!missing.length) conclude(run);
      for (const number of missing) yield [run, spec, number, tally];
    }
  }
  await inParallel(tasks(), pool.capacity, async ([run, spec, number, tally]) => {
    const { batch, seconds } = await pool.run('batch', String(run.id), spec, run.plan, number);
    writer.add(
      () => project.runs.addBatch(run.id, batch, seconds),
      () => --tally.left || conclude(run),
    );
    job.report('Simulating', (done += cost(run, number)), total);
  });
  writer.flush();
  await Promise.all(comparisons);
}

/** If another process holds one of the items, waits until it has finished or died. */
export async function compute(
  project: Project,
  ids: number[],
  options: ComputeOptions,
  job: JobContext,
): Promise<void> {
  for (let holder; (holder = project.leases.acquire(ids));) {
    job.report(`Waiting for ${holder}`, 0, 1);
    await sleep(300, undefined, { signal: job.signal });
  }
  const pools: Pool[] = [];
  const poolFor: PoolSource = (tasks, depth) => {
    job.signal.throwIfAborted();
    pools.push(new Pool({ ...options, threads: Math.min(options.threads, tasks), depth }));
    return pools[pools.length - 1];
  };
  const stopPools = (): Promise<unknown> => Promise.all(pools.map((pool) => pool.destroy()));
  job.signal.addEventListener('abort', stopPools);
  const sweeps = ids.filter((id) => project.items.get(id).kind === 'sweep').map((id) => project.sweeps.get(id));
  const writer = new Writer(
    project,
    ids,
    options.background && sweeps.length ? COMMIT_MS.behindWindow : COMMIT_MS.usual,
    job.fail,
  );
  const runsOf = (id: number): number[] =>
    sweeps.some((sweep) => sweep.id === id) ? project.sweeps.points(id).flatMap(({ runId }) => runId ?? []) : [id];
  try {
    await computeTheory(project, sweeps, writer, poolFor, options.threads, job);
    await computeBatches(
      project,
      ids.flatMap(runsOf).map((id) => project.runs.get(id)),
      writer,
      poolFor,
      job,
    );
  } finally {
    writer.stop();
    await stopPools();
    writer.add(() => {
      for (const { id } of sweeps) project.sweeps.settle(id, 'pending');
      project.leases.release(ids);
    });
    writer.flush();
  }
}
