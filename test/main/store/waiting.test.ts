/** A host beside another program's lock. The lock is held in this thread, so a host that blocked could never see it freed. */
import { existsSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../../support/cli.ts';
import { openHost } from '../../support/host.ts';
import { simulate, exactOf, specOf } from '../../support/models.ts';
import { openDatabase, valueIn } from '../../support/projects.ts';

const at = scratchFolder();
let window;
let other;
beforeAll(async () => {
  window = await openHost(at('home'), at('work.rhob'));
  other = openDatabase(at('work.rhob'));
});
// A savepoint begins a transaction only if none is open.
afterEach(() => void other.exec('SAVEPOINT any; ROLLBACK'));
afterAll(async () => {
  other.close();
  await window.stop();
  at.remove();
});

test.each([
  ['a reader', 'BEGIN; SELECT count(*) FROM items'],
  ['a writer', `BEGIN IMMEDIATE; UPDATE items SET name = 'Never committed'`],
  ['an exclusive writer', `BEGIN EXCLUSIVE; UPDATE items SET name = 'Never committed'`],
])('beside %s, reads are answered and edits land in their order afterwards', async (name, lock) => {
  other.exec(lock);
  const edits = ['Earlier', name].map((notes) => window.call('annotate', { id: 1, notes }));
  await expect.poll(async () => (await window.call('pulse')).locked).toBe(true);
  expect((await window.call('project')).items).toMatchObject([{ name: 'Double well' }]);
  expect((await window.call('item', { id: 1 })).spec.parameters.H).toBe(10);
  other.exec('ROLLBACK');
  await Promise.all(edits);
  expect((await window.call('item', { id: 1 })).notes).toBe(name);
  expect((await window.call('pulse')).locked).toBe(false);
});

test('a half-written file is never read, and a lock that lasts is named', async () => {
  other.exec(`PRAGMA cache_size = 1; BEGIN; UPDATE items SET name = 'Never committed', notes = hex(zeroblob(1e6))`);
  const refused = [window.call('item', { id: 1 }), window.call('annotate', { id: 1, name: 'New' })];
  const reason = { message: expect.stringMatching(/work\.rhob is locked by another program/), field: undefined };
  expect(await Promise.allSettled(refused)).toMatchObject([{ reason }, { reason }]);
  expect(await window.call('pulse')).toMatchObject({ locked: true });
  expect((await window.call('headline', { spec: specOf('0', 0, 1) })).mean).toBeCloseTo(1 / 6, 12);
});

const settings = { method: 'conditioned', events: 70_000, seed: 2, walls: 'corrected' };

async function expectWhole(id) {
  await expect.poll(async () => (await window.call('item', { id })).status).toBe('done');
  expect((await window.call('item', { id })).result.mean).toBe(simulate(exactOf('0', 0, 1), settings).mean);
}

test('a run says that it waits for the lock, and then finishes', async () => {
  const id = await window.call('startRun', { modelId: 1, spec: specOf('0', 0, 1), settings });
  other.exec('BEGIN EXCLUSIVE');
  await expect.poll(async () => (await window.call('pulse')).jobs[0].stage).toMatch(/^Waiting for another program/);
  other.exec('ROLLBACK');
  await expectWhole(id);
});

test('opening the open project does nothing, and renaming it loses neither a job nor a deleted item', async () => {
  const { opening } = await window.call('project');
  const deleted = await window.call('addModel', { name: 'Deleted', spec: specOf('x') });
  await window.call('delete', { id: deleted });
  const id = await window.call('startRun', { modelId: 1, spec: specOf('0', 0, 1), settings });
  await window.call('openProject', { path: at('home/../work.rhob') });
  expect((await window.call('pulse')).jobs).toMatchObject([{ items: [id] }]);

  at.write('taken.rhob', '');
  for (const name of ['taken', '../up', '.hidden'])
    await expect(window.call('renameProject', { name })).rejects.toMatchObject({ field: 'name' });
  expect(await window.call('renameProject', { name: 'ρ at 303 K' })).toBe(at('ρ at 303 K.rhob'));
  expect(existsSync(at('work.rhob'))).toBe(false);
  await window.call('restore', { id: deleted }, at('work.rhob'));
  expect(await window.call('project')).toMatchObject({ opening, name: 'ρ at 303 K' });
  expect((await window.call('item', { id: deleted })).name).toBe('Deleted');
  await expectWhole(id);
});

test('an edit that is under way as the host closes is saved', async () => {
  const closing = await openHost(at('home'), at('closing.rhob'));
  const saved = closing.call('saveModel', { id: 1, spec: specOf('x^4') });
  await closing.call('pulse');
  await Promise.all([saved, closing.stop()]);
  expect(valueIn(at('closing.rhob'), `SELECT spec ->> 'potential' FROM documents`)).toBe('x^4');
});
