/** Jobs beside a dying worker, a read-only file and other processes. Signals and a full disk are in test/long. */
import { chmodSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { installed } from '../../../main/installation.ts';
import { JobQueue } from '../../../main/jobs/queue.ts';
import { Project } from '../../../main/store/project.ts';
import { resume } from '../../../main/workbench/workbench.ts';
import { addSweep } from '../../../main/workbench/sweeps.ts';
import { json, rhob, scratchFolder } from '../../support/cli.ts';
import { openHost } from '../../support/host.ts';
import { uninterruptedSweep } from '../../support/interruptions.ts';
import { batchCountIn, inDatabase, integrityOf, resultsOf, valueIn } from '../../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);

let whole;
beforeAll(async () => void (whole = await uninterruptedSweep(at('whole.rhob'), 20_000)));

test('a worker that dies fails its job with a clear message', async () => {
  const real = pathToFileURL(installed('out', 'main', 'worker.js'));
  const filename = at.write(
    'dying.mjs',
    `import run from '${real}'; let n = 0;
     const die = () => new Promise(() => setTimeout(() => process.exit(9), 200));
     export default (task) => (task.name === 'batch' && ++n > 3 ? die() : run(task));`,
  );
  const project = Project.open(at('crash.rhob'), 'create');
  const workbench = { project, jobs: new JobQueue(), threads: 1, filename };
  await expect(resume(workbench, [addSweep(workbench, whole.definition)])).rejects.toThrow(
    /worker thread stopped.*intact/,
  );
  expect(workbench.jobs.list()).toMatchObject([{ state: 'failed' }]);
  project.close();
  expect(batchCountIn(at('crash.rhob'))).toBe(3);
  await whole.expectSameOnceFinished(at('crash.rhob'));
});

test('a read-only project is refused for writing, and still opens', async () => {
  const path = at.write('locked.rhob', readFileSync(at('whole.rhob')));
  chmodSync(path, 0o444);
  expect(await rhob('simulate --potential free --project', [path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('locked.rhob is read-only'),
  });
  expect((await json('list --project', [path])).sweeps).toMatchObject([{ done: 10 }]);
  const window = await openHost(at('home'), path);
  expect((await window.call('project')).readOnly).toBe(true);
  await expect(window.call('annotate', { id: 1, name: 'New' })).rejects.toThrow(/read-only/);
  await window.stop();
  expect(readFileSync(path).equals(readFileSync(at('whole.rhob')))).toBe(true);
});

test('the window and two commands share a project, and no batch is computed twice', async () => {
  const path = at('shared.rhob');
  const window = await openHost(at('home'), path);
  // A second copy of a batch would break the table's key and fail its process; this counts the attempts as well.
  inDatabase(path, (database) =>
    database.exec(
      'CREATE TABLE attempts (n); CREATE TRIGGER counted BEFORE INSERT ON batches BEGIN INSERT INTO attempts VALUES (1); END',
    ),
  );
  const id = await window.call('startSweep', whole.definition);
  const [sweep, run] = await Promise.all([
    json(whole.command, [path]),
    json('simulate --potential free --events 1000 --project', [path]),
  ]);
  expect([sweep.sweepId, resultsOf(sweep)]).toEqual([id, whole.results]);
  expect((await window.call('item', { id: run.runId })).result.mean).toBe(run.mean);
  await expect.poll(async () => (await window.call('pulse')).jobs).toEqual([]);
  await window.stop();
  expect(valueIn(path, 'SELECT count(*) FROM attempts')).toBe(Object.keys(whole.hashes).length + 1);
  expect(integrityOf(path)).toEqual(['ok']);
});
