import type { Project } from '../store/project.ts';
import type { JobContext } from './queue.ts';

const RENEW_EVERY_MS = 5000;
/** A commit that has waited this long for another program's lock holds the workers back. */
const OVERDUE_MS = 1000;

/** `project.whenUnlocked` for a job, which says so when the wait is long. */
export async function whenUnlocked<T>(project: Project, job: JobContext, work: () => T): Promise<T> {
  const notice = setInterval(() => job.report('Waiting for another program to unlock the project', 0, 1), OVERDUE_MS);
  try {
    return await project.whenUnlocked(work, job.signal);
  } finally {
    clearInterval(notice);
  }
}

/** Gathers results and commits those that are ready in one transaction, since each commit waits for the disk. */
export class Writer {
  readonly #project: Project;
  readonly #leases: number[];
  readonly #job: JobContext;
  readonly #timer: NodeJS.Timeout;
  #writes: (() => void)[] = [];
  #renewed = Date.now();
  /** The commit that is waiting for the lock. */
  #waiting: { since: number; committed: Promise<void> } | undefined;

  constructor(project: Project, leases: number[], intervalMs: number, job: JobContext) {
    this.#project = project;
    this.#leases = leases;
    this.#job = job;
    this.#timer = setInterval(() => {
      const due = this.#writes.length || Date.now() - this.#renewed > RENEW_EVERY_MS;
      if (due && !this.#waiting) this.flush().catch(job.fail);
    }, intervalMs);
  }

  add(write: () => void): void {
    this.#writes.push(write);
  }

  /** Await it before making more results, so that they do not pile up in memory behind a lock. */
  async room(): Promise<void> {
    if (this.#waiting && Date.now() - this.#waiting.since > OVERDUE_MS) await this.#waiting.committed;
  }

  async flush(): Promise<void> {
    const committed = whenUnlocked(this.#project, this.#job, () => {
      this.#project.leases.renew(this.#leases);
      for (const write of this.#writes.splice(0)) write();
      this.#renewed = Date.now();
    });
    this.#waiting ??= { since: Date.now(), committed };
    await committed.finally(() => (this.#waiting = undefined));
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
