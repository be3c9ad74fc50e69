import { existsSync, readdirSync, renameSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { json, launch, scratchFolder, succeed } from '../support/cli.ts';
import { batchHashes, resultsOf } from '../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const SWEEP = 'sweep --potential double-well --vary H=1:40:4 --vary D=0,1 --events 2e4 --seed 3';

test.skipIf(process.platform === 'win32')(
  'the cluster folder runs wherever it is moved, and its name stays text',
  async () => {
    const folder = at(`it's $(touch pwned) "a job"`);
    expect(await json(SWEEP, '--tasks 2 --slurm', [folder], '--project', [at('cluster.rhob')])).toMatchObject({
      tasks: 2,
    });
    const task = (script, id, cwd) =>
      succeed(launch('bash', [script], { cwd, env: { SLURM_ARRAY_TASK_ID: id, SLURM_SUBMIT_DIR: cwd } }));
    await task(`${folder}/job.sh`, '0', at());
    renameSync(folder, at('moved'));
    await task('job.sh', '1', at('moved'));
    await json('merge', [at('moved')], '--project', [at('cluster.rhob')]);
    const local = resultsOf(await json(SWEEP, '--project', [at('local.rhob')]));
    expect(batchHashes(at('cluster.rhob'))).toEqual(batchHashes(at('local.rhob')));
    expect(resultsOf(await json(SWEEP, '--project', [at('cluster.rhob')]))).toEqual(local);
    expect(existsSync(at('pwned'))).toBe(false);
    const files = readdirSync(at('moved/program'), { recursive: true });
    const licences = ['LICENSE', 'NOTICES.md', 'out/main/LICENSES.md', 'node_modules/piscina/LICENSE'];
    expect(files).toEqual(expect.arrayContaining(licences));
    expect(files.filter((file) => file.endsWith('.node'))).toEqual([]);
  },
);
