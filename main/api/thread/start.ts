/**
 * Runs a session on a thread of its own. SQLite blocks for seconds over a long trace, and the thread that starts this
 * one is Electron's, which also moves the window and its menus.
 */
import { MessageChannel, SHARE_ENV, Worker } from 'node:worker_threads';
import { messageOf } from '../../../core/errors.ts';
import { SystemFailure } from '../../files/failures.ts';
import { installed } from '../../installation.ts';
import type { NativeDialogs } from '../../workbench/native-dialogs.ts';
import type { Service } from '../service.ts';
import type { Control, Ports } from './entry.ts';
import { answerOn, callsOn } from './link.ts';

/** If the thread has failed, `close` throws that failure. */
export interface SessionThread extends Service {
  /** The project that it started on. */
  project: string;
  /** Settles only if the thread stops without being closed. */
  failure: Promise<SystemFailure>;
}

const LOST = 'Rhob has stopped. Everything saved before is intact.';

/** Without a path it opens the last project, or makes a first one. */
export async function startSession(path?: string, dialogs?: NativeDialogs): Promise<SessionThread> {
  const [control, service, dialog] = Array.from({ length: 3 }, () => new MessageChannel());
  const ports: Ports = { control: control.port2, service: service.port2, ...(dialogs && { dialogs: dialog.port2 }) };
  const worker = new Worker(installed('out', 'main', 'session.js'), {
    workerData: ports,
    transferList: Object.values(ports),
    // A thread's own copy of the environment is one that better-sqlite3's binary cannot see.
    env: SHARE_ENV,
  });
  const failure = new Promise<SystemFailure>((resolve) => {
    const fail = (cause: unknown): void => resolve(new SystemFailure(`${LOST} (${messageOf(cause)})`, { cause }));
    worker.on('error', fail).on('exit', (code) => fail(`Its thread ended with code ${code}`));
  });
  /** A thread's ports close before it says why it has stopped. */
  async function withCause<T>(call: Promise<T>): Promise<T> {
    try {
      return await call;
    } catch (error) {
      throw error instanceof SystemFailure && error.message === LOST ? await failure : error;
    }
  }
  async function end(): Promise<void> {
    await worker.removeAllListeners('exit').terminate();
  }
  if (dialogs) answerOn(dialog.port1, dialogs);
  const { start } = callsOn<Control>(control.port1, ['start'], LOST);
  const calls = callsOn<Service>(service.port1, ['calls', 'upload', 'save', 'open', 'close'], LOST);
  try {
    const project = await withCause(start(path));
    return { ...calls, project, failure, close: () => withCause(calls.close()).finally(end) };
  } catch (error) {
    await end();
    throw error;
  }
}
