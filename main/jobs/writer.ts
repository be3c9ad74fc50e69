import type { Project } from '../store/project.ts';

const RENEW_EVERY_MS = 5000;

/** Gathers results and commits those that are ready in one transaction, since each commit waits for the disk. */
export class Writer {
  readonly #project: Project;
  readonly #leases: number[];
  readonly #timer: NodeJS.Timeout;
  #writes: (() => void)[] = [];
  #afterwards: (() => void)[] = [];
  #renewed = Date.now();

  constructor(project: Project, leases: number[], intervalMs: number, onFailure: (error: unknown) => void) {
    this.#project = project;
    this.#leases = leases;
    this.#timer = setInterval(() => {
      try {
        this.flush();
      } catch (error) {
        onFailure(error);
      }
    }, intervalMs);
  }

  /** `committed` is called once the write is on the disk. */
  add(write: () => void, committed?: () => void): void {
    this.#writes.push(write);
    if (committed) this.#afterwards.push(committed);
  }

  flush(): void {
    if (!this.#writes.length && Date.now() - this.#renewed < RENEW_EVERY_MS) return;
    const [writes, afterwards] = [this.#writes.splice(0), this.#afterwards.splice(0)];
    this.#project.transaction(() => {
      this.#project.leases.renew(this.#leases);
      for (const write of writes) write();
    });
    this.#renewed = Date.now();
    for (const callback of afterwards) callback();
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
