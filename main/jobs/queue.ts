/** Jobs with progress, time left and a way to stop. Jobs in one lane take turns; lanes run side by side. */
import { messageOf } from '../../core/errors.ts';
import { clamp } from '../../core/numerics/index.ts';

export interface JobContext {
  signal: AbortSignal;
  /** `done` and `total` are in any unit that is proportional to time within the stage. */
  report(stage: string, done: number, total: number): void;
  /** Ends the job with an error from outside its own chain of calls. */
  fail(error: unknown): void;
}

export interface JobView {
  id: number;
  lane: string;
  label: string;
  /** The runs and sweeps that it computes. */
  items: number[];
  state: 'queued' | 'running' | 'failed';
  stage: string;
  share: number;
  secondsLeft: number | null;
  error?: string;
}

export interface JobRequest<T> {
  lane: string;
  label: string;
  items?: number[];
  work(context: JobContext): Promise<T>;
}

/** What a stopped job's promise is rejected with. */
export class Stopped extends Error {}

interface Entry {
  view: JobView;
  controller: AbortController;
  ended: Promise<unknown>;
}

export class JobQueue {
  readonly #entries = new Map<number, Entry>();
  readonly #lanes = new Map<string, Promise<unknown>>();
  #count = 0;

  /** Nobody need wait for the promise: a failure also stays in the list until it is dismissed. */
  add<T>({ lane, label, items = [], work }: JobRequest<T>): Promise<T> {
    for (const [id, { view }] of this.#entries)
      if (view.state === 'failed' && view.items.some((item) => items.includes(item))) this.#entries.delete(id);
    const view: JobView = {
      id: ++this.#count,
      lane,
      label,
      items,
      state: 'queued',
      stage: 'Queued',
      share: 0,
      secondsLeft: null,
    };
    const controller = new AbortController();
    const { signal } = controller;
    let start = { done: 0, time: 0 };
    const report: JobContext['report'] = (stage, done, total) => {
      if (stage !== view.stage) start = { done, time: performance.now() };
      const seconds = (performance.now() - start.time) / 1000;
      const secondsLeft = seconds > 0.5 && done > start.done ? (seconds * (total - done)) / (done - start.done) : null;
      Object.assign(view, { stage, share: clamp(done / total, 0, 1), secondsLeft });
    };
    const turn = this.#lanes.get(lane);
    const run = async (): Promise<T> => {
      try {
        await Promise.race([turn, new Promise((resolve) => signal.addEventListener('abort', resolve))]);
        signal.throwIfAborted();
        Object.assign(view, { state: 'running', stage: 'Starting' });
        const result = await work({ signal, report, fail: (error) => controller.abort(error) });
        signal.throwIfAborted();
        this.#entries.delete(view.id);
        return result;
      } catch (error) {
        const cause = signal.aborted ? signal.reason : error;
        if (cause instanceof Stopped || !items.length) this.#entries.delete(view.id);
        Object.assign(view, { state: 'failed', error: messageOf(cause) });
        throw cause;
      }
    };
    const result = run();
    const ended = result.catch(() => undefined);
    this.#lanes.set(lane, Promise.all([turn, ended]));
    this.#entries.set(view.id, { view, controller, ended });
    return result;
  }

  list(): JobView[] {
    return [...this.#entries.values()].map(({ view }) => view);
  }

  isComputing(item: number): boolean {
    return this.list().some(({ items, state }) => state !== 'failed' && items.includes(item));
  }

  /** Stops or dismisses the chosen jobs, and waits until what they had finished is saved. */
  async stop(chosen: (view: JobView) => boolean = () => true): Promise<void> {
    const entries = [...this.#entries.values()].filter(({ view }) => chosen(view));
    for (const { controller } of entries) controller.abort(new Stopped('Stopped.'));
    await Promise.all(entries.map(({ ended }) => ended));
    for (const { view } of entries) this.#entries.delete(view.id);
  }
}
