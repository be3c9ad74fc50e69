/** What every action works with, and the control of computing jobs. */
import { InputError } from '../../core/errors.ts';
import { compute, type ComputeOptions } from '../jobs/compute.ts';
import type { JobQueue } from '../jobs/queue.ts';
import type { Executor } from '../jobs/tasks/index.ts';
import type { Item } from '../store/items.ts';
import type { Project } from '../store/project.ts';

export interface Workbench extends ComputeOptions {
  project: Project;
  jobs: JobQueue;
  /** For what must answer at once: plots and the headline numbers. */
  quick: Executor;
  /** For the rest that is not a run or a sweep: files, fits, estimates, exports. */
  chores: Executor;
}

function mark({ project }: Workbench, { id, kind, status }: Item, wanted: 'pending' | 'cancelled'): void {
  if (kind === 'sweep') project.sweeps.settle(id, wanted);
  else if (status !== 'done') project.runs.setStatus(id, wanted);
}

/** Queues whatever the runs and sweeps still lack. Sweeps take turns; a single run never waits for a sweep. */
export function resume(workbench: Workbench, ids: number[], label?: string): Promise<void> {
  const { project, jobs } = workbench;
  const owners = [...new Set(ids.map((id) => project.items.get(id, 'run', 'sweep').parentId ?? id))];
  const items = owners.map((id) => project.items.get(id)).filter(({ id }) => !jobs.isComputing(id));
  if (!items.length) return Promise.resolve();
  for (const item of items) if (item.status === 'cancelled') mark(workbench, item, 'pending');
  const wanted = items.map(({ id }) => id);
  return jobs.add({
    lane: items.some(({ kind }) => kind === 'sweep') ? 'sweeps' : 'runs',
    label: label ?? (items.length > 1 ? `${items[0].name} and ${items.length - 1} more` : items[0].name),
    items: wanted,
    work: (job) => compute(project, wanted, workbench, job),
  });
}

/** A paused item is offered for resuming when the project opens; a cancelled one is not. Both keep their results. */
export async function stop(workbench: Workbench, ids: number[], how: 'pause' | 'cancel'): Promise<void> {
  await workbench.jobs.stop(({ items }) => items.some((id) => ids.includes(id)));
  if (how === 'cancel')
    for (const id of ids) mark(workbench, workbench.project.items.get(id, 'run', 'sweep'), 'cancelled');
}

/** Runs and sweeps that were interrupted or paused, and that no process is computing. */
export function unfinished({ project, jobs }: Workbench): Item[] {
  return project.items
    .list()
    .filter(({ id, status }) => status === 'pending' && !jobs.isComputing(id) && !project.leases.holder(id));
}

export function requireIdle({ project, jobs }: Workbench, id: number): void {
  const holder = jobs.isComputing(id) ? 'this window' : project.leases.holder(id);
  if (holder)
    throw new InputError(
      `"${project.items.get(id).name}" is being computed by ${holder}. Stop it, or wait until it ends.`,
    );
}
