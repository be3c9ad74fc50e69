import { chmodSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { jobScript } from '../../../main/workbench/job-script.ts';
import { json, launch, rhob, scratchFolder } from '../../support/cli.ts';
import { storedResults } from '../../support/interruptions.ts';
import { batchHashes, inDatabase, resultsOf, valueIn } from '../../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const SWEEP = 'sweep --potential double-well --vary H=1:40:12 --vary D=0,1 --events 2e4 --seed 3';
const shards = [0, 1, 2].map((i) => at(`shard-${i}.rhob`));

let local, parts;
beforeAll(async () => {
  local = resultsOf(await json(SWEEP, '--project', [at('local.rhob')]));
  parts = await Promise.all(shards.map((path, i) => json(SWEEP, `--shard ${i}/3 --project`, [path])));
});

function expectSameAsLocal(path) {
  expect(valueIn(path, 'SELECT status FROM sweeps')).toBe('done');
  expect(batchHashes(path)).toEqual(batchHashes(at('local.rhob')));
  expect(storedResults(path)).toEqual(storedResults(at('local.rhob')));
}

test('shards share the points out by cost, and resuming one leaves the others’ points alone', async () => {
  expect(parts.flatMap(({ points }) => points)).toHaveLength(24);
  const steps = parts.map(({ points }) => points.reduce((total, { simulated }) => total + (simulated?.steps ?? 0), 0));
  expect(Math.max(...steps) / Math.min(...steps)).toBeLessThan(1.25);
  expect((await json('resume --project', [shards[0]])).resumed).toEqual([]);
});

test('merged shards equal a local sweep, and merging twice is harmless', async () => {
  const first = await json('merge', shards, '--project', [at('merged.rhob')]);
  expect(await json('merge', shards.toReversed(), '--project', [at('merged.rhob')])).toEqual(first);
  expectSameAsLocal(at('merged.rhob'));
  const { sweeps } = await json('list --project', [at('merged.rhob')]);
  expect(sweeps).toMatchObject([{ status: 'done', done: 12, failed: 12 }]);
  expect(resultsOf(await json(SWEEP, '--project', [at('merged.rhob')]))).toEqual(local);
});

test('a missing shard is named, and can be finished locally', async () => {
  expect((await json('merge', [shards[0], shards[2]], '--project', [at('partial.rhob')])).sweeps).toMatchObject([
    { missingShards: ['1/3'] },
  ]);
  await json('resume --project', [at('partial.rhob')]);
  expectSameAsLocal(at('partial.rhob'));
});

test('a truncated or altered shard changes nothing', async () => {
  await json('merge', [shards[0]], '--project', [at('careful.rhob')]);
  const before = readFileSync(at('careful.rhob'));
  const cut = at.write('cut.rhob', readFileSync(shards[2]).subarray(0, 100_000));
  const flipped = at.write('flipped.rhob', readFileSync(shards[2]));
  inDatabase(flipped, (database) =>
    database.exec('UPDATE durations SET steps = zeroblob(length(steps)) WHERE rowid = 2'),
  );
  for (const bad of [cut, flipped]) {
    expect(await rhob('merge', [shards[1], bad], '--project', [at('careful.rhob')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(bad),
    });
    expect(readFileSync(at('careful.rhob')).equals(before)).toBe(true);
  }
});

test.skipIf(process.platform === 'win32').each([
  ['an old Node', '[ "$1" = --version ] && echo v20.11.1', /Node.js v20.11.1, which is too old.*22.14.*RHOB_NODE/],
  [
    'an old C library',
    `echo "libm.so.6: version GLIBC_2.27 not found" >&2; exit 1`,
    /too new for the C library.*glibc 2.28/,
  ],
  ['no Node', 'exit 127', /does not start.*RHOB_NODE/],
])('a task that finds %s says so, with the cure', async (_, script, message) => {
  const node = at.write('node', `#!/bin/sh\n${script}\n`);
  chmodSync(node, 0o755);
  const job = at.write('check.sh', jobScript(at(), 'model.rhob', { vary: ['H=1'], settings: null }, 1));
  const { done } = launch('bash', [job], { env: { SLURM_ARRAY_TASK_ID: '0', RHOB_NODE: node } });
  expect(await done).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});
