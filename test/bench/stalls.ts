/**
 * The longest time for which the thread that Electron's window shares is kept from its events, with a trace of the
 * greatest length. This thread takes its place: it starts the session and holds the host, as main/desktop does.
 */
import { open } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '../../core/limits.ts';
import { createHost } from '../../main/api/host.ts';
import { startSession } from '../../main/api/thread/start.ts';
import { callerOf } from '../support/host.ts';
import { writeLongTrace } from '../support/long-trace.ts';
import { inTurns, secondsOf } from './measure.ts';

/** As the page sends a file. */
const SLICE = 2 ** 20;
const POLL_MS = 50;

function now() {
  const { user, system } = process.threadCpuUsage();
  return { wall: performance.now(), own: (user + system) / 1000 };
}

/**
 * On a busy machine a stall includes waiting for a core, so the thread's own processor time is given too. So is the
 * time for which the page's polling goes unanswered, while the session's thread is busy.
 */
async function watched(call, work) {
  let last = now();
  const stall = { wall: 0, own: 0 };
  const timer = setInterval(() => {
    const next = now();
    for (const clock of ['wall', 'own']) stall[clock] = Math.max(stall[clock], next[clock] - last[clock]);
    last = next;
  }, 1);
  let isWorking = true;
  const working = secondsOf(work).finally(() => (isWorking = false));
  let unanswered = 0;
  while (isWorking) {
    unanswered = Math.max(unanswered, await secondsOf(() => call('pulse')));
    await sleep(POLL_MS);
  }
  clearInterval(timer);
  const whole = `takes ${(await working).toFixed(1)} s, and calls wait up to ${unanswered.toFixed(1)} s`;
  return `${stall.wall.toFixed(0)} ms (${stall.own.toFixed(0)} ms of work); ${whole}`;
}

export default async function stalls(at, report) {
  process.env.RHOB_HOME = at('home');
  writeLongTrace(at('long.npy'));
  const session = await startSession(at('long.rhob'));
  const host = createHost(session, { onDesktop: true });
  const call = callerOf(host);
  let id;
  const plot = () => call('plot', { spec: { panels: [{ plot: { kind: 'data', data: id, view: 'values' } }] } });
  const steps = {
    async importing() {
      const upload = await call('startUpload');
      const file = await open(at('long.npy'));
      for await (const body of file.createReadStream({ highWaterMark: SLICE }))
        await host(new Request(`rhob://app/api/uploads/${upload}`, { method: 'POST', body }));
      id = await call('importFile', { file: { upload, source: 'long.npy' }, request: { kind: 'trace', frameTime: 1 } });
    },
    'saving a copy of': () => call('saveCopy', { path: at('copy.rhob') }),
    async opening() {
      await call('openProject', { path: at('copy.rhob') });
      const { report: found } = await call('item', { id });
      if (found.frames !== LIMITS.frames) throw new Error(`The trace has ${found.frames} frames.`);
      await plot();
    },
    duplicating: () => call('duplicate', { id }),
  };
  try {
    await call('project');
    for (const [name, step] of Object.entries(steps))
      report(`Stall in ${name} 3 × 10⁷ frames (goal 100 ms)`, await watched(call, step));
    const { poll } = await inTurns(201, { poll: () => secondsOf(() => call('pulse')) });
    report('A call’s way to the session and back', `${(1000 * poll).toFixed(2)} ms`);
  } finally {
    await session.close();
  }
}
