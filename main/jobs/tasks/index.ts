/** Everything heavy, as functions of plain data that a worker can run. */
import { ANALYSIS_TASKS } from './analyses.ts';
import { FIGURE_TASKS } from './figures.ts';
import { FILE_TASKS } from './files.ts';
import { MODEL_TASKS } from './models.ts';

export const TASKS = { ...MODEL_TASKS, ...FILE_TASKS, ...ANALYSIS_TASKS, ...FIGURE_TASKS };

export type Tasks = typeof TASKS;

/** Runs a task, here or in a worker. */
export type Executor = <Name extends keyof Tasks>(
  name: Name,
  ...input: Parameters<Tasks[Name]>
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

/** For commands that have no window to keep responsive. */
export const inThisThread = (async (name: keyof Tasks, ...input: unknown[]) =>
  (TASKS[name] as (...input: unknown[]) => unknown)(...input)) as Executor;
