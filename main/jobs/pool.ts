import { Piscina } from 'piscina';
import { messageOf } from '../../core/errors.ts';
import { SystemFailure } from '../files/failures.ts';
import { installed } from '../installation.ts';
import { valueOfOutcome, type Outcome } from './outcome.ts';

type TaskTable<Tasks> = Record<keyof Tasks, (...input: never[]) => unknown>;

/** Runs a task of a table, here or in a worker. */
export type ExecutorOf<Tasks extends TaskTable<Tasks>> = <Name extends keyof Tasks>(
  name: Name,
  ...input: Parameters<Tasks[Name]>
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

export interface TaskMessage<Tasks> {
  name: keyof Tasks;
  input: unknown[];
}

export interface PoolOptions {
  threads: number;
  /** Tasks handed to each worker ahead of time, so that it keeps busy while the project is being written. */
  depth?: number;
  /** Yields the processor to the window. */
  background?: boolean;
  /** Starts threads only when there is work for them. */
  lazy?: boolean;
  /** The worker's entry file. */
  filename?: string;
}

/** `Tasks` are those of tasks/index.ts that it is to run. */
export class Pool<Tasks extends TaskTable<Tasks>> {
  /** How many tasks keep it full. */
  readonly capacity: number;
  readonly #piscina: Piscina<TaskMessage<Tasks>, Outcome>;

  constructor({ threads, depth = 1, background, lazy, filename = installed('out', 'main', 'worker.js') }: PoolOptions) {
    this.capacity = threads * depth;
    this.#piscina = new Piscina({
      filename,
      minThreads: lazy ? 1 : threads,
      maxThreads: threads,
      idleTimeout: 60_000,
      concurrentTasksPerWorker: depth,
      // Elsewhere a thread's priority is the whole process's.
      niceIncrement: background && process.platform === 'linux' ? 19 : 0,
      recordTiming: false,
    });
    // A worker that dies between tasks is replaced; one that dies in a task fails that task.
    this.#piscina.on('error', () => undefined);
  }

  readonly run = (async (name: keyof Tasks, ...input: unknown[]) => {
    const reply = await this.#piscina.run({ name, input }).catch((error: unknown) => {
      throw new SystemFailure(`A worker thread stopped: ${messageOf(error)}. Everything saved before is intact.`, {
        cause: error,
      });
    });
    return valueOfOutcome(reply);
  }) as ExecutorOf<Tasks>;

  /** Stops the threads in mid-task. */
  destroy(): Promise<void> {
    return this.#piscina.destroy();
  }
}

/** Works through the items in order, `lanes` at a time. The first failure ends it. */
export async function inParallel<T>(
  items: Iterable<T>,
  lanes: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const queue = (function* () {
    yield* items;
  })();
  const lane = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: lanes }, lane));
}
