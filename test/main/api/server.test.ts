import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BIN, json, launch, scratchFolder, serve, served } from '../../support/cli.ts';
import { specOf } from '../../support/models.ts';
import { inDatabase } from '../../support/projects.ts';

const at = scratchFolder();
let window;
beforeAll(async () => void (window = await serve(at('home'), at('work.rhob'))));
afterAll(async () => (await window.stop(), at.remove()));

const statusOf = (path, headers = {}) =>
  new Promise((resolve) =>
    get({ host: '127.0.0.1', port: window.url.port, path, headers }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );
const settings = { method: 'conditioned', events: 70_000, seed: 2, walls: 'corrected' };

async function finished(id) {
  await expect.poll(async () => (await window.call('item', { id })).status).toBe('done');
  return window.call('item', { id });
}

test('the API needs the token, and a foreign host or origin gets nothing', async () => {
  expect(window.url.hostname).toBe('127.0.0.1');
  expect(await statusOf('/')).toBe(200);
  expect(await statusOf('/api/calls')).toBe(401);
  expect(await statusOf('/api/calls', { authorization: `Bearer ${'0'.repeat(48)}` })).toBe(401);
  expect((await fetch(new URL('/%61pi/calls', window.url), { method: 'POST', body: '{}' })).status).toBe(401);
  expect(await statusOf(`/${window.url.search}`, { host: 'example.test' })).toBe(403);
  expect(await statusOf(`/api/calls${window.url.search}`, { origin: 'http://example.test' })).toBe(403);
  expect(await statusOf('/assets/..%2f..%2fmain/cli.js')).toBe(404);
});

test.skipIf(process.platform !== 'linux')(
  'the browser gets the token from a private file, not its command line',
  async () => {
    chmodSync(at.write('xdg-open', `#!/bin/sh\necho "$@" > "$0.tmp" && mv "$0.tmp" "$0.asked"\n`), 0o755);
    const env = { RHOB_HOME: at('home'), DISPLAY: ':none', PATH: `${at()}:${process.env.PATH}` };
    const other = await served(launch(process.execPath, [BIN, 'serve', at('work.rhob')], { env }));
    await expect.poll(() => existsSync(at('xdg-open.asked'))).toBe(true);
    const page = readFileSync(at('xdg-open.asked'), 'utf8').trim();
    expect(page).not.toContain(other.url.searchParams.get('token'));
    expect(statSync(page).mode & 0o077).toBe(0);
    expect(readFileSync(page, 'utf8')).toContain(`url=${other.url}`);
    await other.stop();
    expect(existsSync(page)).toBe(false);
  },
);

test('the page may load only from its own host', async () => {
  expect((await fetch(window.url)).headers.get('content-security-policy')).toMatch(
    /^default-src 'self';(?!.*script-src)/,
  );
});

test('a bad model is refused with its field, and the stored one stays', async () => {
  await expect(window.call('saveModel', { id: 1, spec: specOf('x', 0, 1, { diffusion: '-1' }) })).rejects.toMatchObject(
    { field: 'diffusion' },
  );
  await expect(window.call('saveModel', { id: 1, spec: {} })).rejects.toMatchObject({ field: 'potential' });
  expect((await window.call('item', { id: 1 })).spec.parameters).toEqual({ H: 10, W: 1 });
});

test('a call meant for another project is refused', async () => {
  await expect(window.call('delete', { id: 1 }, at('elsewhere.rhob'))).rejects.toThrow(/Another project/);
  expect((await window.call('project')).items).toHaveLength(1);
});

test.each(['finished', 'running'])('a %s run, extended, equals one that asked for as many at first', async (state) => {
  const id = await window.call('startRun', { modelId: 1, spec: specOf('0', 0, 1), settings });
  if (state === 'finished') await finished(id);
  await window.call('extendRun', { id, events: 150_000 });
  expect(await json('simulate --potential free --seed 2 --events 150000')).toMatchObject((await finished(id)).result);
});

test('names are text to SQL, and closing removes what was deleted unless a figure shows it', async () => {
  const name = `'); DROP TABLE items; --`;
  const [shown, unseen] = [
    await window.call('addModel', { name, spec: specOf('x') }),
    await window.call('addModel', { name, spec: specOf('x') }),
  ];
  await window.call('addFigure', { name, spec: { panels: [{ plot: { kind: 'distribution', sources: [shown] } }] } });
  for (const id of [shown, unseen]) await window.call('delete', { id });
  await window.call('newProject', { path: at('other') });
  expect(
    inDatabase(at('work.rhob'), (database) => database.prepare('SELECT id, name FROM items WHERE deleted').all()),
  ).toEqual([{ id: shown, name }]);
  expect((await window.call('project')).recent).toEqual([at('work.rhob')]);
  await expect(window.call('saveCopy', { path: at('work.rhob') })).rejects.toThrow(/already exists/);
});
