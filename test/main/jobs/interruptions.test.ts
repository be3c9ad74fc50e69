/** Nothing is lost: real processes, real signals and real files. */
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { installed } from '../../../main/installation.ts';
import { JobQueue } from '../../../main/jobs/queue.ts';
import { Project } from '../../../main/store/project.ts';
import { resume } from '../../../main/workbench/workbench.ts';
import { addSweep } from '../../../main/workbench/sweeps.ts';
import { BIN, json, launch, rhob, scratchFolder, serve, start } from '../../support/cli.ts';
import { specOf } from '../../support/models.ts';
import { batchCountIn, batchHashes, inDatabase, integrityOf, resultsOf } from '../../support/projects.ts';
import { uniformSource } from '../../support/synthetic.ts';

const at = scratchFolder();
afterAll(at.remove);
/** A few seconds' work on any machine, so that there is time to interrupt it. */
const EVENTS = 250_000 * availableParallelism();
const SWEEP = `sweep --potential H*(1-x^2)^2 --from -1 --to 1 --vary H=2:20:10 --events ${EVENTS} --project`;
const DEFINITION = {
  spec: specOf('H*(1-x^2)^2'),
  vary: ['H=2:20:10'],
  settings: { method: 'conditioned', events: EVENTS, seed: 1, walls: 'corrected' },
};

let whole;
beforeAll(async () => {
  whole = { results: resultsOf(await json(SWEEP, [at('whole.rhob')])), hashes: batchHashes(at('whole.rhob')) };
});

async function expectSameOnceFinished(path) {
  expect(integrityOf(path)).toEqual(['ok']);
  await json('resume --project', [path]);
  expect(batchHashes(path)).toEqual(whole.hashes);
  expect(resultsOf(await json(SWEEP, [path]))).toEqual(whole.results);
}

async function untilSomeBatches(path, before = 0) {
  while (!existsSync(path) || batchCountIn(path) <= before) await sleep(20);
}

describe.skipIf(process.platform === 'win32')('signals and limits', () => {
  test('SIGKILL at 20 seeded moments keeps every committed batch, and resuming gives identical results', async () => {
    const uniform = uniformSource(1);
    let file = 0;
    for (let kills = 0, kept = {}; kills < 20;) {
      const path = at(`killed-${file}.rhob`);
      const { child, done } = start(SWEEP, [path], `--threads ${1 + (kills % 3)}`);
      // Every fourth moment falls in the start-up, and the others soon after a commit.
      if (kills % 4) await Promise.race([untilSomeBatches(path, Object.keys(kept).length), done]);
      await sleep((kills % 4 ? 160 : 600) * uniform());
      child.kill('SIGKILL');
      if ((await done).status === 0) {
        expect(batchHashes(path)).toEqual(whole.hashes);
        [file, kept] = [file + 1, {}];
        continue;
      }
      kills++;
      if (!existsSync(path)) continue;
      expect(integrityOf(path)).toEqual(['ok']);
      expect(batchHashes(path)).toMatchObject(kept);
      kept = batchHashes(path);
      if (Object.keys(kept).length < Object.keys(whole.hashes).length) continue;
      await expectSameOnceFinished(path);
      [file, kept] = [file + 1, {}];
    }
    expect(resultsOf(await json(SWEEP, [at(`killed-${file}.rhob`)]))).toEqual(whole.results);
    expect(batchHashes(at(`killed-${file}.rhob`))).toEqual(whole.hashes);
  });

  test('Ctrl-C stops cleanly and says how to carry on', async () => {
    const { child, done } = start(SWEEP, [at('stopped.rhob')]);
    await untilSomeBatches(at('stopped.rhob'));
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 130, stderr: expect.stringContaining('rhob resume --project') });
    expect(existsSync(at('stopped.rhob-journal'))).toBe(false);
    await expectSameOnceFinished(at('stopped.rhob'));
  });

  test('a disk that takes no more gives a clear message and a sound project', async () => {
    const limited = launch('bash', [
      '-c',
      'trap "" XFSZ; ulimit -f 6000; exec "$@"',
      'bash',
      process.execPath,
      BIN,
      ...SWEEP.split(' '),
      at('full.rhob'),
    ]);
    expect(await limited.done).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^rhob: .*disk is full.*intact[^\n]*\n$/),
    });
    await expectSameOnceFinished(at('full.rhob'));
  });
});

test('a worker that dies fails its job with a clear message', async () => {
  const real = pathToFileURL(installed('out', 'main', 'worker.js'));
  const filename = at.write(
    'dying.mjs',
    `import run from '${real}'; let n = 0; export default (task) => (task.name === 'batch' && ++n > 3 ? process.exit(9) : run(task));`,
  );
  const project = Project.open(at('crash.rhob'), 'create');
  const workbench = { project, jobs: new JobQueue(), threads: 1, filename };
  await expect(resume(workbench, [addSweep(workbench, DEFINITION)])).rejects.toThrow(/worker thread stopped.*intact/);
  expect(workbench.jobs.list()).toMatchObject([{ state: 'failed' }]);
  project.close();
  expect(batchCountIn(at('crash.rhob'))).toBe(3);
  await expectSameOnceFinished(at('crash.rhob'));
});

test('a read-only project is refused for writing, and still opens', async () => {
  const path = at.write('locked.rhob', readFileSync(at('whole.rhob')));
  chmodSync(path, 0o444);
  expect(await rhob('simulate --potential free --project', [path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('locked.rhob is read-only'),
  });
  expect((await json('list --project', [path])).sweeps).toMatchObject([{ done: 10 }]);
  const window = await serve(at('home'), path);
  expect((await window.call('project')).readOnly).toBe(true);
  await expect(window.call('annotate', { id: 1, name: 'New' })).rejects.toThrow(/read-only/);
  await window.stop();
  expect(readFileSync(path).equals(readFileSync(at('whole.rhob')))).toBe(true);
});

test('the window and two commands share a project, and no batch is computed twice', async () => {
  const path = at('shared.rhob');
  const window = await serve(at('home'), path);
  // A second copy of a batch would break the table's key and fail its process; this counts the attempts as well.
  inDatabase(path, (database) =>
    database.exec(
      'CREATE TABLE attempts (n); CREATE TRIGGER counted BEFORE INSERT ON batches BEGIN INSERT INTO attempts VALUES (1); END',
    ),
  );
  const id = await window.call('startSweep', DEFINITION);
  const [sweep, run] = await Promise.all([
    json(SWEEP, [path]),
    json('simulate --potential free --events 1000 --project', [path]),
  ]);
  expect([sweep.sweepId, resultsOf(sweep)]).toEqual([id, whole.results]);
  expect((await window.call('item', { id: run.runId })).result.mean).toBe(run.mean);
  await expect.poll(async () => (await window.call('pulse')).jobs).toEqual([]);
  await window.stop();
  expect(inDatabase(path, (database) => database.prepare('SELECT count(*) FROM attempts').pluck().get())).toBe(
    Object.keys(whole.hashes).length + 1,
  );
  expect(integrityOf(path)).toEqual(['ok']);
});

test('pausing offers to resume, cancelling does not, and neither changes the results', async () => {
  const window = await serve(at('home'), at('paused.rhob'));
  const id = await window.call('startSweep', DEFINITION);
  await untilSomeBatches(at('paused.rhob'));
  await window.call('stop', { ids: [id], how: 'pause' });
  expect((await window.call('project')).unfinished).toEqual([id]);
  await window.call('stop', { ids: [id], how: 'cancel' });
  expect((await window.call('project')).unfinished).toEqual([]);
  await window.call('resume', { ids: [id] });
  await window.stop();
  await expectSameOnceFinished(at('paused.rhob'));
});
