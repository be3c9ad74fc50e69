import { formatSeconds } from '../../core/format.ts';
import type { JobQueue } from '../jobs/queue.ts';

const BAR = 24;

/** A bar on standard error, on a terminal only. Waiting for another process is said once anywhere. Gives the way to end it. */
export function showProgress(jobs: JobQueue): () => void {
  let drawn = false;
  const said = new Set<string>();
  const timer = setInterval(() => {
    const job = jobs.list().find(({ state }) => state === 'running');
    if (!job) return;
    if (!process.stderr.isTTY) {
      if (job.stage.startsWith('Waiting') && !said.has(job.stage)) console.error(`note: ${job.stage}.`);
      said.add(job.stage);
      return;
    }
    const filled = Math.round(BAR * Math.min(1, job.share));
    const left = job.secondsLeft === null ? '' : `  ${formatSeconds(job.secondsLeft)} left`;
    process.stderr.write(
      `\r\x1b[K${job.stage} ${'█'.repeat(filled)}${'░'.repeat(BAR - filled)} ${Math.floor(100 * job.share)}%${left}`,
    );
    drawn = true;
  }, 200);
  return () => {
    clearInterval(timer);
    if (drawn) process.stderr.write('\r\x1b[K');
  };
}
