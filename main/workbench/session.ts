/** A window's state in the host: the open project, its jobs, and the workers that keep it responsive. */
import { randomUUID } from 'node:crypto';
import { existsSync, renameSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../core/errors.ts';
import { presetModel, PRESETS } from '../../core/model/index.ts';
import { explaining } from '../files/failures.ts';
import { Uploads } from '../files/uploads.ts';
import { isSameFile } from '../files/write.ts';
import { Pool } from '../jobs/pool.ts';
import { JobQueue } from '../jobs/queue.ts';
import { setJournalAside } from '../store/project-file.ts';
import { Project } from '../store/project.ts';
import { outlastLock, withoutWaiting } from '../store/waiting.ts';
import { resume, type Workbench } from './workbench.ts';
import { addPaper } from './paper.ts';
import { renamedPath, unusedPath } from './project-names.ts';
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

const LOCK_PATIENCE_MS = 3000;

/** An edit that was made as the window closed has this long to be saved. */
const LAST_CALLS_MS = 2000;

/** Waits a little for another program's lock, without blocking. */
function patiently<T>(work: () => T | Promise<T>): Promise<T> {
  return outlastLock(work, (waitedMs) => waitedMs < LOCK_PATIENCE_MS);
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
  /** What went wrong in opening or leaving a project, until the page has been told. */
  notice: string | undefined;
  /** Changes when another project is opened, and not when this one is renamed. */
  opening = randomUUID();
  workbench: Workbench;
  /** The paths that the open project has had. */
  #formerPaths: string[] = [];
  readonly #calls = new Set<Promise<unknown>>();
  readonly #pools: Pool[];

  private constructor(project: Project, notice = project.notice) {
    rememberProject(project.path);
    this.notice = notice;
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

  /** Without a path it opens the last project, or makes a first one. */
  static async start(path?: string): Promise<Session> {
    if (path) return new Session(await patiently(() => openOrCreate(path)));
    const [last] = recentProjects();
    let notice: string | undefined;
    try {
      if (last) return await Session.start(last);
    } catch (error) {
      notice = messageOf(error);
    }
    const usual = inHomeFolder('My project.rhob');
    const first = await patiently(() => openOrCreate(usual)).catch((error: unknown) => {
      notice = messageOf(error);
      return openOrCreate(inHomeFolder(`My project ${Date.now()}.rhob`));
    });
    return new Session(first, notice);
  }

  /** Whatever a host does with the project goes through here. */
  perform<T>(work: () => T | Promise<T>): Promise<T> {
    const call = patiently(work).finally(() => this.#calls.delete(call));
    this.#calls.add(call);
    return call;
  }

  /** Whether a page that knows its project by `path` means the open one. */
  isOpen(path: string): boolean {
    return path === this.workbench.project.path || this.#formerPaths.includes(path);
  }

  async #leave(): Promise<void> {
    const { project, jobs } = this.workbench;
    await jobs.stop();
    try {
      // What a lock keeps from being removed is removed the next time.
      if (!project.readOnly) withoutWaiting(() => project.items.purge());
    } catch (error) {
      this.notice = messageOf(error);
    }
    project.close();
  }

  async #enter(project: Project): Promise<void> {
    await this.#leave();
    this.workbench = { ...this.workbench, project };
    this.notice = project.notice ?? this.notice;
    this.opening = randomUUID();
    this.#formerPaths = [];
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
    const source = project.path;
    const target = renamedPath(this.workbench, name);
    const active = jobs.list().filter(({ state }) => state !== 'failed');
    await jobs.stop();
    // SQLite names its journal after the path that it opened, and Windows renames no open file.
    project.close();
    try {
      setJournalAside(target);
      explaining(source, () => renameSync(source, target));
      this.#formerPaths.push(source);
      rememberProject(target);
    } finally {
      this.workbench = { ...this.workbench, project: Project.open(existsSync(target) ? target : source, 'best') };
      for (const { items, label } of active) void resume(this.workbench, items, label);
    }
    return target;
  }

  /** Gives the first figure. */
  async openExample(): Promise<number> {
    const path = inHomeFolder('The paper’s figures.rhob');
    if (!isSameFile(path, this.workbench.project.path)) await this.#enter(Project.open(path, 'create'));
    const { figures, pending } = await addPaper(this.workbench, false);
    // One job would finish the theory of every sweep before it began a run, and the first figure waits for a run.
    for (const kind of ['run', 'sweep']) {
      const ids = pending.filter((id) => this.workbench.project.items.get(id).kind === kind);
      void resume(this.workbench, ids, `The paper’s ${kind}s`);
    }
    return [...figures.values()][0];
  }

  async close(): Promise<void> {
    await this.workbench.jobs.stop();
    await Promise.race([Promise.allSettled(this.#calls), sleep(LAST_CALLS_MS, undefined, { ref: false })]);
    await this.#leave();
    await Promise.all(this.#pools.map((pool) => pool.destroy()));
    this.uploads.clear();
  }
}
