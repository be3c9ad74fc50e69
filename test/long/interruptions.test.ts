/** Nothing is lost: real processes, real signals and real files. */
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BIN, json, launch, scratchFolder, serve, served, start } from '../support/cli.ts';
import { uninterruptedSweep, untilSomeBatches } from '../support/interruptions.ts';
import { batchHashes, integrityOf, resultsOf } from '../support/projects.ts';
import { uniformSource } from '../support/synthetic.ts';

const at = scratchFolder();
afterAll(at.remove);
/** A few seconds' work on any machine, so that there is time to interrupt it. */
const EVENTS = 250_000 * availableParallelism();

let whole;
beforeAll(async () => void (whole = await uninterruptedSweep(at('whole.rhob'), EVENTS)));

describe.skipIf(process.platform === 'win32')('signals and limits', () => {
  test('SIGKILL at 20 seeded moments keeps every committed batch, and resuming gives identical results', async () => {
    const uniform = uniformSource(1);
    let file = 0;
    for (let kills = 0, kept = {}; kills < 20;) {
      const path = at(`killed-${file}.rhob`);
      const { child, done } = start(whole.command, [path], `--threads ${1 + (kills % 3)}`);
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
      await whole.expectSameOnceFinished(path);
      [file, kept] = [file + 1, {}];
    }
    expect(resultsOf(await json(whole.command, [at(`killed-${file}.rhob`)]))).toEqual(whole.results);
    expect(batchHashes(at(`killed-${file}.rhob`))).toEqual(whole.hashes);
  });

  test('Ctrl-C stops cleanly and says how to carry on', async () => {
    const { child, done } = start(whole.command, [at('stopped.rhob')]);
    await untilSomeBatches(at('stopped.rhob'));
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 130, stderr: expect.stringContaining('rhob resume --project') });
    expect(existsSync(at('stopped.rhob-journal'))).toBe(false);
    await whole.expectSameOnceFinished(at('stopped.rhob'));
  });

  test('a disk that takes no more gives a clear message and a sound project', async () => {
    const limited = launch('bash', [
      '-c',
      'trap "" XFSZ; ulimit -f 6000; exec "$@"',
      'bash',
      process.execPath,
      BIN,
      ...whole.command.split(' '),
      at('full.rhob'),
    ]);
    expect(await limited.done).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^rhob: .*disk is full.*intact[^\n]*\n$/),
    });
    await whole.expectSameOnceFinished(at('full.rhob'));
  });
});

test('pausing offers to resume, cancelling does not, and neither changes the results', async () => {
  const window = await serve(at('home'), at('paused.rhob'));
  const id = await window.call('startSweep', whole.definition);
  await untilSomeBatches(at('paused.rhob'));
  await window.call('stop', { ids: [id], how: 'pause' });
  expect((await window.call('project')).unfinished).toEqual([id]);
  await window.call('stop', { ids: [id], how: 'cancel' });
  expect((await window.call('project')).unfinished).toEqual([]);
  await window.call('resume', { ids: [id] });
  await window.stop();
  await whole.expectSameOnceFinished(at('paused.rhob'));
});

test('if the session’s thread dies, rhob serve says so and ends', async () => {
  const fault = at.write(
    'fault.mjs',
    `import { workerData } from 'node:worker_threads';
     workerData?.service?.on('message', () => { throw new Error('Out of order'); });`,
  );
  const words = ['--import', fault, BIN, 'serve', '--no-open', at('dying.rhob')];
  const started = launch(process.execPath, words, { env: { RHOB_HOME: at('home') } });
  await expect((await served(started)).call('pulse')).rejects.toThrow();
  expect(await started.done).toMatchObject({ status: 1, stderr: expect.stringMatching(/intact.*Out of order/) });
});
