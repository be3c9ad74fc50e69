/** Computes whatever some runs and sweeps still lack. Starting afresh and resuming are the same thing. */
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../core/errors.ts';
import { withValues, type ModelSpec, type Values } from '../../core/model/index.ts';
import { clamp, sum } from '../../core/numerics/index.ts';
import { eventsInBatch, SAMPLER_VERSION } from '../../core/sampling/index.ts';
import type { Comparison } from '../../core/statistics/index.ts';
import { isPrepared } from '../store/points.ts';
import type { Project } from '../store/project.ts';
import type { Run } from '../store/runs.ts';
import type { Sweep } from '../store/sweeps.ts';
import { inParallel, Pool, type PoolOptions } from './pool.ts';
import type { JobContext } from './queue.ts';
import type { Tasks } from './tasks/index.ts';
import { whenUnlocked, Writer } from './writer.ts';

export type ComputeOptions = Pick<PoolOptions, 'threads' | 'background' | 'filename'>;

interface Computation {
  project: Project;
  job: JobContext;
  writer: Writer;
  threads: number;
  /** Makes a pool, no larger than the number of tasks. */
  poolFor(tasks: number, depth: number): Pool<Tasks>;
}

/** An unfinished run. */
interface Work {
  run: Run;
  /** The model before the run's own values, which the runs of a sweep share. */
  base: ModelSpec;
  missing: number[];
  /** How many of those are still to be stored. */
  left: number;
}

const LEASE_POLL_MS = 300;
/** Each worker is handed about this much work ahead of time, in so many batches at most. */
const AHEAD = { seconds: 0.25, batches: 12 };
const LARGEST_CHUNK = 50;
/** A commit holds the host up while the disk syncs, so a sweep behind a window commits less often. */
const COMMIT_MS = { usual: 150, behindWindow: 600 };

function chunksOf<T>(items: T[], threads: number): T[][] {
  const size = clamp(Math.ceil(items.length / (4 * threads)), 1, LARGEST_CHUNK);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

async function computeTheory({ project, job, writer, threads, poolFor }: Computation, sweeps: Sweep[]): Promise<void> {
  let done = 0;
  let total = 0;
  const chunks: [Sweep, Values[]][] = [];
  for (const sweep of sweeps) {
    const stored = await whenUnlocked(project, job, () => project.sweeps.points(sweep.id));
    const points = stored.filter(({ elsewhere }) => !elsewhere);
    const missing = points.filter((point) => point.status === 'pending' && !isPrepared(point));
    done += points.length - missing.length;
    total += points.length;
    for (const chunk of chunksOf(missing, threads)) chunks.push([sweep, chunk.map(({ parameters }) => parameters)]);
  }
  if (!chunks.length) return;
  const pool = poolFor(chunks.length, 2);
  job.report('Theory', done, total);
  await inParallel(chunks, pool.capacity, async ([sweep, points]) => {
    const prepared = await pool.run('points', sweep.spec, sweep.settings, points);
    writer.add(() => points.forEach((values, i) => project.sweeps.prepare(sweep, values, prepared[i])));
    done += points.length;
    job.report('Theory', done, total);
    await writer.room();
  });
  await writer.flush();
  await pool.destroy();
}

function unfinishedWork(project: Project, runs: Run[]): Work[] {
  const snapshots = new Map<number, ModelSpec>();
  const unfinished = runs.filter(({ status }) => status !== 'done');
  return unfinished.map((run) => {
    if (run.plan.samplerVersion !== SAMPLER_VERSION) {
      throw new InputError(
        'This was started by a version of Rhob with other samplers. Its results stand; start a new run for more.',
      );
    }
    const base = snapshots.get(run.snapshotId) ?? project.items.snapshotSpec<ModelSpec>(run.snapshotId, run.id);
    snapshots.set(run.snapshotId, base);
    const missing = project.runs.missing(run);
    return { run, base, missing, left: missing.length };
  });
}

async function computeBatches({ project, job, writer, poolFor }: Computation, runs: Run[]): Promise<void> {
  const works = await whenUnlocked(project, job, () => unfinishedWork(project, runs));
  if (!works.length) return;
  const cost = ({ plan }: Run, number: number): number => eventsInBatch(plan, number) * plan.secondsPerEvent;
  const total = sum(runs.map(({ plan }) => plan.events * plan.secondsPerEvent));
  const remaining = sum(works.flatMap(({ run, missing }) => missing.map((number) => cost(run, number))));
  const batches = sum(works.map(({ left }) => left));
  const depth = clamp(Math.floor((AHEAD.seconds * batches) / remaining) || 1, 1, AHEAD.batches);
  const pool = poolFor(Math.max(1, batches), depth);
  let done = total - remaining;
  job.report('Simulating', done, total);

  const comparisons: Promise<void>[] = [];
  /** It reads the run's batches, so it belongs in the transaction that stores the last of them. */
  function conclude({ run, base }: Work): void {
    if (job.signal.aborted) return;
    const compared = pool.run('compare', withValues(base, run.overrides), project.runs.data(run));
    const finish = (result: Comparison): void => {
      // A failed commit aborts the job, and may have taken batches of this run with it.
      if (!job.signal.aborted) writer.add(() => project.runs.finish(run.id, result));
    };
    comparisons.push(compared.then(finish, job.fail));
  }
  function* tasks(): Generator<[Work, ModelSpec, number]> {
    for (const work of works) {
      const spec = withValues(work.base, work.run.overrides);
      if (!work.missing.length) writer.add(() => conclude(work));
      for (const number of work.missing) yield [work, spec, number];
    }
  }
  await inParallel(tasks(), pool.capacity, async ([work, spec, number]) => {
    const { run } = work;
    const { batch, seconds } = await pool.run('batch', String(run.id), spec, run.plan, number);
    writer.add(() => {
      project.runs.addBatch(run.id, batch, seconds);
      work.left--;
      if (!work.left) conclude(work);
    });
    done += cost(run, number);
    job.report('Simulating', done, total);
    await writer.room();
  });
  await writer.flush();
  await Promise.all(comparisons);
}

/** If another process holds one of the items, waits until it has finished or died. */
async function takeLeases(project: Project, ids: number[], job: JobContext): Promise<void> {
  for (;;) {
    const holder = await whenUnlocked(project, job, () => project.leases.acquire(ids));
    if (!holder) return;
    job.report(`Waiting for ${holder}, which is computing the same thing`, 0, 1);
    await sleep(LEASE_POLL_MS, undefined, { signal: job.signal });
  }
}

function runsOf(project: Project, id: number): Run[] {
  const isSweep = project.items.get(id).kind === 'sweep';
  const ids = isSweep ? project.sweeps.points(id).flatMap(({ runId }) => runId ?? []) : [id];
  return ids.map((runId) => project.runs.get(runId));
}

export async function compute(
  project: Project,
  ids: number[],
  options: ComputeOptions,
  job: JobContext,
): Promise<void> {
  const sweeps = await whenUnlocked(project, job, () =>
    ids.filter((id) => project.items.get(id).kind === 'sweep').map((id) => project.sweeps.get(id)),
  );
  await takeLeases(project, ids, job);
  const pools: Pool<Tasks>[] = [];
  const { threads, background } = options;
  function poolFor(tasks: number, depth: number): Pool<Tasks> {
    job.signal.throwIfAborted();
    pools.push(new Pool({ ...options, threads: Math.min(threads, tasks), depth }));
    return pools[pools.length - 1];
  }
  const stopPools = (): Promise<unknown> => Promise.all(pools.map((pool) => pool.destroy()));
  job.signal.addEventListener('abort', stopPools);
  const writer = new Writer(project, ids, background && sweeps.length ? COMMIT_MS.behindWindow : COMMIT_MS.usual, job);
  const computation = { project, job, writer, threads, poolFor };
  try {
    await computeTheory(computation, sweeps);
    const runs = await whenUnlocked(project, job, () => ids.flatMap((id) => runsOf(project, id)));
    await computeBatches(computation, runs);
  } catch (error) {
    job.fail(error);
  }
  writer.stop();
  await stopPools();
  writer.add(() => {
    for (const { id } of sweeps) project.sweeps.settle(id, 'pending');
    project.leases.release(ids);
  });
  await writer.flush();
}
