/** Everything heavy, as functions of plain data that a worker can run. */
import type { ExecutorOf } from '../pool.ts';
import { ANALYSIS_TASKS } from './analyses.ts';
import { FIGURE_TASKS } from './figures.ts';
import { FILE_TASKS } from './files.ts';
import { MODEL_TASKS } from './models.ts';

export const TASKS = { ...MODEL_TASKS, ...FILE_TASKS, ...ANALYSIS_TASKS, ...FIGURE_TASKS };

export type Tasks = typeof TASKS;

export type Executor = ExecutorOf<Tasks>;

/** For commands that have no window to keep responsive. */
export const inThisThread = (async (name: keyof Tasks, ...input: unknown[]) =>
  (TASKS[name] as (...input: unknown[]) => unknown)(...input)) as Executor;
