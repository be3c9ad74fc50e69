/** The names that a project may be given. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { isSameFile } from '../files/write.ts';
import type { Workbench } from './workbench.ts';

const UNFIT_FOR_FILES = /^\.|[/\\:*?"<>|\p{Cc}]/u;

function projectPath(path: string): string {
  return resolve(/\.rhob$/i.test(path) ? path : `${path}.rhob`);
}

/** The path with its ending, if no file has it. */
export function unusedPath(path: string, field = 'path'): string {
  const target = projectPath(path);
  if (existsSync(target)) throw new InputError(`${target} already exists. Choose another name.`, field);
  return target;
}

/** The open project's path under another name, if it can be renamed. Runs and sweeps can resume there; no other job can. */
export function renamedPath({ project, jobs }: Workbench, name: string): string {
  const refuse = (problem: string): never => {
    throw new InputError(problem, 'name');
  };
  if (UNFIT_FOR_FILES.test(name)) refuse('A project’s name cannot start with a dot, or hold any of / \\ : * ? " < > |');
  if (project.readOnly) refuse(`${project.path} is read-only. Save a copy under the new name.`);
  // Another program's lock refuses this, and SQLite first rolls back any journal that would be left behind.
  const holder = project.transaction(() => project.leases.anyHolder());
  if (holder) refuse(`The project is in use by ${holder}. Rename it once that has ended.`);
  for (const { state, items, label } of jobs.list()) {
    const resumable = items.length > 0 && items.every((id) => project.items.get(id).status);
    if (state !== 'failed' && !resumable) refuse(`Rename the project once “${label}” has ended.`);
  }
  const target = projectPath(join(dirname(project.path), name));
  // Some file systems take a change of case for the same file.
  return isSameFile(target, project.path) ? target : unusedPath(target, 'name');
}
