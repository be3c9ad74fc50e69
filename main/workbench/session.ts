/** A window's state in the host: the open project, its jobs, and the workers that keep it responsive. */
import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../core/errors.ts';
import { Uploads } from '../files/uploads.ts';
import { Pool } from '../jobs/pool.ts';
import { JobQueue } from '../jobs/queue.ts';
import type { Tasks } from '../jobs/tasks/index.ts';
import type { Project } from '../store/project.ts';
import { patiently, withoutWaiting } from '../store/waiting.ts';
import { firstProject } from './first-project.ts';
import type { NativeDialogs } from './native-dialogs.ts';
import { rememberProject } from './recent.ts';
import type { Workbench } from './workbench.ts';

/** An edit that was made as the window closed has this long to be saved. */
const LAST_CALLS_MS = 2000;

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
  readonly #pools: Pool<Tasks>[];

  private constructor(project: Project, notice = project.notice) {
    rememberProject(project.path);
    this.notice = notice;
    const quick = new Pool<Tasks>({ threads: 1 });
    const chores = new Pool<Tasks>({ threads: 3, lazy: true });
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
    const { project, notice } = await firstProject(path);
    return new Session(project, notice);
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
      if (!project.readOnly) withoutWaiting(() => project.purge());
    } catch (error) {
      this.notice = messageOf(error);
    }
    project.close();
  }

  /** Leaves the open project for another. */
  async enter(project: Project): Promise<void> {
    await this.#leave();
    this.workbench = { ...this.workbench, project };
    this.notice = project.notice ?? this.notice;
    this.opening = randomUUID();
    this.#formerPaths = [];
    rememberProject(project.path);
  }

  /** The same project, opened again after its file has been renamed. */
  continueIn(project: Project): void {
    this.#formerPaths.push(this.workbench.project.path);
    this.workbench = { ...this.workbench, project };
    rememberProject(project.path);
  }

  async close(): Promise<void> {
    await this.workbench.jobs.stop();
    await Promise.race([Promise.allSettled(this.#calls), sleep(LAST_CALLS_MS, undefined, { ref: false })]);
    await this.#leave();
    await Promise.all(this.#pools.map((pool) => pool.destroy()));
    this.uploads.clear();
  }
}
