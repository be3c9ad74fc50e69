/** A sweep through sbatch on a real Slurm. It needs root and Debian's slurmctld, slurmd, slurm-client, munge and iproute2. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { json, launch, scratchFolder, succeed } from '../support/cli.ts';
import { batchCountIn, batchHashes, resultsOf } from '../support/projects.ts';

const at = scratchFolder();
const env = { SLURM_CONF: at('slurm.conf') };
let cluster;

const slurm = (command, cwd = at()) =>
  succeed(launch('nsenter', [`--net=/proc/${cluster.child.pid}/ns/net`, ...command.split(' ')], { env, cwd }));

beforeAll(async () => {
  cluster = launch(
    'unshare',
    [
      '--net',
      '--pid',
      '--fork',
      '--kill-child',
      '--mount-proc',
      'bash',
      join(import.meta.dirname, 'start-slurm.sh'),
      at(),
    ],
    { env },
  );
  const died = cluster.done.then(({ stderr }) => Promise.reject(new Error(`Slurm did not start: ${stderr}`)));
  const idle = async () => {
    // The configuration appears only inside the new namespaces, so nothing is asked of any other Slurm.
    while (!existsSync(at('munge.socket'))) await sleep(100);
    for (let tries = 0; !(await slurm('sinfo -h -o %t').catch(() => '')).startsWith('idle'); tries++) {
      if (tries > 120) throw new Error('Slurm’s node never became idle.');
      await sleep(500);
    }
  };
  await Promise.race([idle(), died]);
});

afterAll(async () => {
  cluster.child.kill('SIGKILL');
  await cluster.done;
  at.remove();
});

test('a job array, with one task requeued midway, merges to the same bits as a local sweep', async () => {
  const sweep = 'sweep --potential double-well --vary H=2:20:6 --events 3e6 --project';
  const folder = at("the lab's job");
  await json(sweep, [at('gathered.rhob'), '--slurm', folder], '--tasks 3');
  const job = (await slurm('sbatch --parsable --cpus-per-task=1 job.sh', folder)).trim();

  const first = join(folder, 'shard-0.rhob');
  await expect.poll(() => existsSync(first) && batchCountIn(first) > 0).toBe(true);
  await slurm(`scontrol requeue ${job}_0`);
  await expect.poll(() => slurm(`squeue -h -j ${job}_0 -o %T`)).toBe('PENDING\n');
  const before = batchHashes(first);
  // Slurm holds a requeued task back for two minutes unless told otherwise.
  await slurm(`scontrol update JobId=${job}_0 StartTime=now`);
  await expect.poll(() => slurm('squeue -h'), { timeout: 600_000, interval: 500 }).toBe('');
  expect(batchCountIn(first)).toBeGreaterThan(Object.keys(before).length);
  expect(batchHashes(first)).toMatchObject(before);

  expect((await json('merge', [folder], '--project', [at('gathered.rhob')])).sweeps).toMatchObject([
    { done: 6, missingShards: [] },
  ]);
  const local = await json(sweep, [at('local.rhob')]);
  expect(batchHashes(at('gathered.rhob'))).toEqual(batchHashes(at('local.rhob')));
  expect(resultsOf(await json(sweep, [at('gathered.rhob')]))).toEqual(resultsOf(local));
});
