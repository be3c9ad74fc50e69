/** A window's state in the host: the open project, its jobs, and the workers that keep it responsive. */
import { existsSync, renameSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../../core/errors.ts';
import { presetModel, PRESETS } from '../../core/model/presets.ts';
import { explaining } from '../files/failures.ts';
import { Uploads } from '../files/uploads.ts';
import { isSameFile } from '../files/write.ts';
import { Pool } from '../jobs/pool.ts';
import { JobQueue, type JobView } from '../jobs/queue.ts';
import { Project } from '../store/project.ts';
import { resume, type Workbench } from './workbench.ts';
import { addPaper } from './paper.ts';
import { inHomeFolder, recentProjects, rememberProject } from './recent.ts';

export type PathPurpose = 'open' | 'new' | 'copy' | 'cluster' | 'shards';
export type DialogPurpose = PathPurpose | 'data';

/** Each gives null when cancelled. `current` is the open project's path. */
export interface NativeDialogs {
  /** For `new` and `copy`, no file is at the path. */
  choosePath(purpose: DialogPurpose, current: string): Promise<string | null>;
  /** The user has agreed to replace any file at the path. */
  chooseExport(suggestion: string, current: string): Promise<string | null>;
}

const UNFIT_FOR_FILES = /^\.|[/\\:*?"<>|\p{Cc}]/u;

function projectPath(path: string): string {
  return resolve(/\.rhob$/i.test(path) ? path : `${path}.rhob`);
}

function unusedPath(path: string, field = 'path'): string {
  const target = projectPath(path);
  if (existsSync(target)) throw new InputError(`${target} already exists. Choose another name.`, field);
  return target;
}

function openOrCreate(path: string): Project {
  const isNew = !existsSync(path);
  const project = Project.open(resolve(path), isNew ? 'create' : 'best');
  if (isNew) project.items.addDocument('model', { name: PRESETS[0].title }, presetModel(PRESETS[0]));
  return project;
}

export class Session {
  readonly uploads = new Uploads();
  /** On the desktop. */
  dialogs: NativeDialogs | undefined;
  /** Why the last project did not open, until the page has been told. */
  notice: string | undefined;
  workbench: Workbench;
  readonly #pools: Pool[];

  /** Without a path it opens the last project, or makes a first one. */
  constructor(path?: string) {
    const project = path ? openOrCreate(path) : this.#lastProject();
    rememberProject(project.path);
    const quick = new Pool({ threads: 1 });
    const chores = new Pool({ threads: 3, lazy: true });
    this.#pools = [quick, chores];
    this.workbench = {
      project,
      jobs: new JobQueue(),
      quick: quick.run,
      chores: chores.run,
      threads: availableParallelism(),
      background: true,
    };
  }

  #lastProject(): Project {
    const [last] = recentProjects();
    try {
      if (last) return openOrCreate(last);
    } catch (error) {
      this.notice = messageOf(error);
    }
    const first = inHomeFolder('My project.rhob');
    return openOrCreate(first === last ? inHomeFolder(`My project ${Date.now()}.rhob`) : first);
  }

  async #leave(): Promise<void> {
    const { project, jobs } = this.workbench;
    await jobs.stop();
    try {
      if (!project.readOnly) project.items.purge();
    } catch (error) {
      this.notice = messageOf(error);
    }
    project.close();
  }

  async #enter(project: Project): Promise<void> {
    await this.#leave();
    this.workbench = { ...this.workbench, project };
    rememberProject(project.path);
  }

  /** The current project stays open if the other one cannot be. */
  async open(path: string): Promise<void> {
    if (!isSameFile(path, this.workbench.project.path)) await this.#enter(Project.open(resolve(path), 'best'));
  }

  create(path: string): Promise<void> {
    return this.#enter(openOrCreate(unusedPath(path)));
  }

  saveCopy(path: string): string {
    const target = unusedPath(path);
    this.workbench.project.saveCopy(target);
    return target;
  }

  /** Renames the file within its folder. Runs and sweeps carry on, and deleted items can still be restored. */
  async rename(name: string): Promise<string> {
    const { project, jobs } = this.workbench;
    if (UNFIT_FOR_FILES.test(name))
      throw new InputError('A project’s name cannot start with a dot, or hold any of / \\ : * ? " < > |', 'name');
    const target = projectPath(join(dirname(project.path), name));
    if (target === project.path) return target;
    // Some file systems take a change of case for the same file.
    if (!isSameFile(target, project.path)) unusedPath(target, 'name');
    if (project.readOnly) throw new InputError(`${project.path} is read-only. Save a copy under the new name.`, 'name');
    const holder = project.items
      .list()
      .map(({ id }) => project.leases.holder(id))
      .find(Boolean);
    if (holder) throw new InputError(`The project is in use by ${holder}. Rename it once that has ended.`, 'name');
    const active = jobs.list().filter(({ state }) => state !== 'failed');
    const resumable = ({ items }: JobView): boolean =>
      items.length > 0 && items.every((id) => project.items.get(id).status);
    const fragile = active.find((job) => !resumable(job));
    if (fragile) throw new InputError(`Rename the project once “${fragile.label}” has ended.`, 'name');
    await jobs.stop();
    // SQLite names its journal after the path that it opened.
    project.close();
    try {
      explaining(project.path, () => renameSync(project.path, target));
    } finally {
      this.workbench = { ...this.workbench, project: Project.open(existsSync(target) ? target : project.path, 'best') };
      for (const { items, label } of active) void resume(this.workbench, items, label);
    }
    rememberProject(target);
    return target;
  }

  /** Gives the first figure. */
  async openExample(): Promise<number> {
    const path = inHomeFolder('The paper’s figures.rhob');
    if (!isSameFile(path, this.workbench.project.path)) await this.#enter(Project.open(path, 'create'));
    const { figures, pending } = await addPaper(this.workbench, false);
    void resume(this.workbench, pending, 'The paper’s figures');
    return [...figures.values()][0];
  }

  async close(): Promise<void> {
    await this.#leave();
    await Promise.all(this.#pools.map((pool) => pool.destroy()));
    this.uploads.clear();
  }
}
