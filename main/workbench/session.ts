/** A window's state in the host: the open project, its jobs, and the workers that keep it responsive. */
import { existsSync, realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { InputError, messageOf } from '../../core/errors.ts';
import { presetModel, PRESETS } from '../../core/model/presets.ts';
import { Uploads } from '../files/uploads.ts';
import { Pool } from '../jobs/pool.ts';
import { JobQueue } from '../jobs/queue.ts';
import { Project } from '../store/project.ts';
import { resume, type Workbench } from './workbench.ts';
import { addPaper } from './paper.ts';
import { inHomeFolder, recentProjects, rememberProject } from './recent.ts';

export type PathPurpose = 'open' | 'new' | 'copy' | 'cluster' | 'shards';
/** A native dialog. It gives null when cancelled. */
export type PathChooser = (purpose: PathPurpose) => Promise<string | null>;

function projectPath(path: string): string {
  return resolve(/\.rhob$/i.test(path) ? path : `${path}.rhob`);
}

function openOrCreate(path: string): Project {
  const isNew = !existsSync(path);
  const project = Project.open(resolve(path), isNew ? 'create' : 'best');
  if (isNew) project.items.addDocument('model', { name: PRESETS[0].title }, presetModel(PRESETS[0]));
  return project;
}

export class Session {
  readonly uploads = new Uploads();
  readonly choosePath: PathChooser | undefined;
  /** Why the last project did not open, until the page has been told. */
  notice: string | undefined;
  workbench: Workbench;
  readonly #pools: Pool[];

  /** Without a path it opens the last project, or makes a first one. */
  constructor(path?: string, choosePath?: PathChooser) {
    const project = path ? openOrCreate(path) : this.#lastProject();
    rememberProject(project.path);
    this.choosePath = choosePath;
    const [quick, chores] = (this.#pools = [new Pool({ threads: 1 }), new Pool({ threads: 3, lazy: true })]);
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
  open(path: string): Promise<void> {
    return this.#enter(Project.open(resolve(path), 'best'));
  }

  create(path: string): Promise<void> {
    if (existsSync(projectPath(path)))
      throw new InputError(`${projectPath(path)} already exists. Open it, or choose another name.`, 'path');
    return this.#enter(openOrCreate(projectPath(path)));
  }

  saveCopy(path: string): string {
    const target = projectPath(path);
    // A native dialog has already asked whether to replace the file.
    const confirmed =
      this.choosePath &&
      target === path &&
      existsSync(target) &&
      realpathSync(target) !== realpathSync(this.workbench.project.path);
    if (existsSync(target) && !confirmed)
      throw new InputError(`${target} already exists. Choose another name.`, 'path');
    this.workbench.project.saveCopy(target);
    return target;
  }

  /** Gives the first figure. */
  async openExample(): Promise<number> {
    await this.#enter(Project.open(inHomeFolder('The paper’s figures.rhob'), 'create'));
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
