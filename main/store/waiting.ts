/** Waiting for another program's lock. A command blocks. A host's calls and all jobs leave the thread free, and try again. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { Locked } from '../files/failures.ts';

/** Work that has committed cannot be tried again, so the rest of it may block for a moment. */
const BLOCKING_MS = { command: 30_000, afterCommit: 500 };
const PATIENCE_MS = 3000;
const RETRY_MS = { blocking: 5, free: 30 };

interface Attempt {
  committed: boolean;
  outer: Attempt | undefined;
}

const attempts = new AsyncLocalStorage<Attempt>();
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
/** All who wait share one pause, so they try again in the order in which they came. */
let pause: Promise<void> | undefined;

export function noteCommit(): void {
  for (let attempt = attempts.getStore(); attempt; attempt = attempt.outer) attempt.committed = true;
}

/** Runs one statement. Within `outlastLock` a lock refuses it at once. */
export function blockOnLock<T>(statement: () => T): T {
  const attempt = attempts.getStore();
  const patience = attempt ? (attempt.committed ? BLOCKING_MS.afterCommit : 0) : BLOCKING_MS.command;
  const deadline = performance.now() + patience;
  for (;;) {
    try {
      return statement();
    } catch (error) {
      if (!(error instanceof Locked) || performance.now() >= deadline) throw error;
      Atomics.wait(neverSignalled, 0, 0, RETRY_MS.blocking);
    }
  }
}

/** Undefined if a lock refuses `work`. */
export function withoutWaiting<T>(work: () => T): T | undefined {
  try {
    return attempts.run({ committed: false, outer: undefined }, work);
  } catch (error) {
    if (error instanceof Locked) return undefined;
    throw error;
  }
}

/** Tries `work` again as long as a lock refuses it and `keepWaiting` agrees. Work that has committed is never repeated. */
export async function outlastLock<T>(
  work: () => T | Promise<T>,
  keepWaiting: (waitedMs: number) => boolean,
): Promise<T> {
  let firstRefused: number | undefined;
  for (;;) {
    if (pause) await pause;
    const attempt = { committed: false, outer: attempts.getStore() };
    try {
      return await attempts.run(attempt, work);
    } catch (error) {
      firstRefused ??= performance.now();
      if (!(error instanceof Locked) || attempt.committed || !keepWaiting(performance.now() - firstRefused))
        throw error;
      pause ??= sleep(RETRY_MS.free).then(() => (pause = undefined));
    }
  }
}

/** Waits a little for another program's lock, without blocking. */
export function patiently<T>(work: () => T | Promise<T>): Promise<T> {
  return outlastLock(work, (waitedMs) => waitedMs < PATIENCE_MS);
}
