/** A Workbench for the length of one command. */
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { LIMITS, requireCount } from '../../core/limits.ts';
import { requireWritable } from '../files/write.ts';
import { JobQueue, Stopped } from '../jobs/queue.ts';
import { inThisThread } from '../jobs/tasks/index.ts';
import type { Access } from '../store/project-file.ts';
import { Project } from '../store/project.ts';
import { resume, type Workbench } from '../workbench/workbench.ts';
import { shellWord } from '../workbench/command.ts';
import type { RunFlags } from './options.ts';
import { showProgress } from './progress.ts';

/** Without --project the work goes into a scratch project. */
export async function withWorkbench<T>(
  { project: path, threads = availableParallelism() }: RunFlags,
  access: Access,
  work: (workbench: Workbench) => T | Promise<T>,
): Promise<T> {
  requireCount(threads, 1, LIMITS.threads, 'The number of threads');
  const project = path === undefined ? Project.scratch() : Project.open(path, access);
  try {
    return await work({ project, threads, jobs: new JobQueue(), quick: inThisThread, chores: inThisThread });
  } finally {
    project.close();
  }
}

/** For work that may yet be refused, and must then leave no project. A project that could not keep it is refused first. */
export function withScratchWorkbench<T>(flags: RunFlags, work: (workbench: Workbench) => Promise<T>): Promise<T> {
  const { project: path, threads } = flags;
  if (path !== undefined && existsSync(path)) Project.open(path, 'write').close();
  else if (path !== undefined) requireWritable(path);
  return withWorkbench({ threads }, 'create', work);
}

/** Gives what `keep` gives, or null without --project. */
export async function keptInProject<T>(flags: RunFlags, keep: (workbench: Workbench) => Promise<T>): Promise<T | null> {
  return flags.project === undefined ? null : withWorkbench(flags, 'create', keep);
}

/** Computes with a progress bar. Ctrl-C or SIGTERM stops it, keeping every finished batch. */
export async function computeNow(workbench: Workbench, ids: number[]): Promise<void> {
  const interrupt = (): void => void workbench.jobs.stop();
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  const endProgress = showProgress(workbench.jobs);
  try {
    await resume(workbench, ids);
  } catch (error) {
    const { path } = workbench.project;
    throw error instanceof Stopped && path
      ? new Stopped(`Stopped. To carry on: rhob resume --project ${shellWord(path)}`)
      : error;
  } finally {
    endProgress();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
