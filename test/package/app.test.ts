/** What electron-builder packs, entered as Electron enters it. Node and stand-in/ take Electron's place, so no fuse is flipped. */
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { shellWord } from '../../main/workbench/command.ts';
import { launch, ROOT, scratchFolder, served, succeed } from '../support/cli.ts';
import { reference } from '../support/models.ts';
import { doubleWell, noisyTrace } from '../support/noisy-traces.ts';
import { browserPath } from '../support/window.ts';
import { inferFromStretch } from './stretch-journey.ts';
import { expectToWork, wordsOf } from './works.ts';

const at = scratchFolder();
afterAll(at.remove);
const packed = (path) => at(`the app/linux-unpacked/${path}`);
/** electron-builder's own YAML reader. */
const yaml = createRequire(import.meta.resolve('app-builder-lib'))('js-yaml');
const start = (program, words, env = {}) =>
  launch(program, words, { cwd: at(), env: { RHOB_HOME: at('home'), ...env } });

beforeAll(async () => {
  mkdirSync(at('electron/resources'), { recursive: true });
  const standIn = [process.execPath, join(import.meta.dirname, 'stand-in/start.ts')].map(shellWord).join(' ');
  chmodSync(at.write('electron/electron', `#!/bin/sh\nexec ${standIn} "$0" "$@"\n`), 0o755);
  const config = {
    ...yaml.load(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8')),
    electronFuses: null,
    electronDist: at('electron'),
    directories: { output: at('the app') },
  };
  const flags = ['--linux', '--dir', '--config', at.write('config.json', JSON.stringify(config))];
  await succeed(launch('electron-builder', flags, { cwd: ROOT }));
});

test('the app holds one copy of what it needs, with the licences, and nothing needless', () => {
  expect(readdirSync(packed('resources')).filter((name) => name.startsWith('app'))).toEqual(['app']);
  const files = readdirSync(packed('resources/app'), { recursive: true });
  expect(files).toEqual(
    expect.arrayContaining([
      'package.json',
      'out/main/desktop.js',
      'out/main/worker.js',
      'out/renderer/index.html',
      'out/renderer/fonts/Arimo.ttf',
      'migrations/001-initial.sql',
      'LICENSE',
      'NOTICES.md',
      'out/main/LICENSES.md',
      'node_modules/h5wasm/LICENSE.txt',
      'node_modules/better-sqlite3/LICENSE',
    ]),
  );
  expect(files.filter((file) => /resvg.*\.node$/.test(file))).not.toEqual([]);
  expect(files.filter((file) => /better-sqlite3.*\.node$/.test(file))).toEqual([
    `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`,
  ]);
  const needless =
    /^(core|main|renderer|test|docs)\/|^node_modules\/(node|electron|vite|typescript|vue)\/|\.(ts|map|c|cpp|h|hpp|gyp)$/;
  expect(files.filter((file) => needless.test(file))).toEqual([]);
});

/** 10(1 − x²)² kT at 303 K, in kcal/mol and laid out as Grossfield's WHAM writes it. */
function whamProfile() {
  const kT = (8.314462618 * 303) / 4184;
  const rows = Array.from({ length: 241 }, (_, i) => {
    const x = -1.2 + i / 100;
    const energy = 10 * (1 - x * x) ** 2;
    return [x.toFixed(6), (energy * kT).toFixed(6), '-nan', Math.exp(-energy).toFixed(6), '-nan'].join('\t');
  });
  return ['#Coor\t\tFree\t\t+/-\t\tProb\t\t+/-', ...rows, ''].join('\n');
}

describe('the desktop window', () => {
  let window;
  const post = (path, body) => fetch(new URL(path, window.url), { method: 'POST', body });
  /** The user's answers to the next dialogs. */
  const choose = (...chooses) => post('/user', JSON.stringify({ chooses }));

  async function importFile(source, content, request) {
    const upload = await window.call('startUpload');
    await post(`/api/uploads/${upload}`, content);
    return window.call('importFile', { file: { upload, source }, request });
  }

  beforeAll(async () => {
    // Naming the driver rules out the fallback, which would hide a binary that was not packed.
    const env = { RHOB_SQLITE: 'better-sqlite3' };
    window = await served(start(packed('rhob-desktop'), [pathToFileURL(at('my work.rhob'))], env));
  });

  test('imports a profile, and simulates it beside the exact curve', async () => {
    expect(await window.call('project')).toMatchObject({ path: at('my work.rhob'), nativeDialogs: true });
    const modelId = await importFile('out.pmf', whamProfile(), { kind: 'energy', unit: 'kcal/mol', temperature: 303 });
    const spec = { ...(await window.call('item', { id: modelId })).spec, from: '-1', to: '1' };
    await window.call('saveModel', { id: modelId, spec });
    const settings = { method: 'conditioned', events: 100_000, seed: 1, walls: 'corrected' };
    const id = await window.call('startRun', { modelId, spec, settings });
    await expect.poll(async () => (await window.call('pulse')).jobs).toEqual([]);
    const { result } = await window.call('item', { id });
    const [mean] = reference('double-well-10').moments;
    expect(result.exact.mean / mean).toBeCloseTo(1, 4);
    expect(Math.abs(result.mean - mean)).toBeLessThan(4 * result.meanError);
  });

  async function withPage(use) {
    const browser = await chromium.launch({ executablePath: browserPath });
    try {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      const faults = [];
      page.on('pageerror', (error) => faults.push(error.stack));
      await page.goto(window.url.href);
      await use(page);
      expect(faults).toEqual([]);
    } finally {
      await browser.close();
    }
  }

  test('its page exports a PDF, and claims no export when the dialog is cancelled', () =>
    withPage(async (page) => {
      const button = (name) => page.getByRole('button', { name, exact: true });
      await button('Export Distribution').click();
      await choose(null, at('figure'));
      await Promise.all([page.waitForResponse('**/desktop/save'), button('PDF').click()]);
      await button('PDF').click({ trial: true });
      expect(await page.getByText('Exported').count()).toBe(0);
      await button('PDF').click();
      await page.getByText('Exported').waitFor();
      expect(readFileSync(at('figure.pdf'), 'latin1')).toMatch(/^%PDF[^]*FontFile2/);

      await choose(at('redraw.py'));
      await Promise.all([page.waitForResponse('**/desktop/save'), button('matplotlib').click()]);
      expect(readFileSync(at('redraw.csv'), 'utf8')).toMatch(/Exact[^]*Conditioned|Simulated/);
    }));

  test('imports a trace, zooms into it, infers from a stretch picked with the mouse, and exports a PDF', () =>
    withPage(async (page) => {
      const { values } = noisyTrace(doubleWell(3, 0.4), { frames: 200_000, seed: 1, noise: 0.5 });
      const recording = at.write('extension.txt', ['extension (nm)', ...values].join('\n'));
      const { inference } = await inferFromStretch(page, choose, { recording, pdf: at('landscape.pdf') });
      // Twice the half-width of a 95% interval is four standard errors.
      for (const [name, truth] of Object.entries({ D: 0.4 / 1e-4, noise: 0.5 })) {
        const { value, low, high } = inference.result.parameters[name];
        expect(Math.abs(value - truth)).toBeLessThan(high - low);
      }
      expect(readFileSync(at('landscape.pdf'), 'latin1')).toMatch(/^%PDF[^]*FontFile2/);
    }));

  test('imports HDF5 from the native chooser, in a worker', async () => {
    await choose(join(ROOT, 'test/fixtures/inputs/tweezers.h5'));
    const file = { path: await window.call('choosePath', { purpose: 'data' }), source: 'tweezers.h5' };
    const id = await window.call('importFile', { file, request: { kind: 'trace', column: 'Trap position/1X' } });
    await window.call('setTraceWalls', { id, walls: [-1, 1] });
    expect((await window.call('item', { id })).report.events).toBe(19);
  });

  test('writes a cluster job that runs on plain Node', async () => {
    const { spec } = await window.call('item', { id: 1 });
    const sweep = { spec, vary: ['H=3,10'], settings: null };
    await window.call('exportForCluster', { sweep, path: at('job'), tasks: 1 });
    await succeed(start('bash', [at('job/job.sh')], { SLURM_ARRAY_TASK_ID: '0', RHOB_NODE: process.execPath }));
    expect(await window.call('mergeShards', { path: at('job') })).toMatchObject([{ done: 2 }]);
  });

  test('a new project replaces a file that the user gives up, but never the open one', async () => {
    await choose(at('my work.rhob'), at.write('old.rhob', 'given up'));
    await window.call('newProject', { path: await window.call('choosePath', { purpose: 'new' }) });
    expect((await window.call('project')).path).toBe(at('old.rhob'));
    expect(readFileSync(at('old.rhob.trashed'), 'utf8')).toBe('given up');
    expect(existsSync(at('my work.rhob.trashed'))).toBe(false);
  });

  test('opens the project of a second instance, and quits cleanly', async () => {
    await post('/user', JSON.stringify({ event: ['second-instance', {}, [], at(), { path: at('my work.rhob') }] }));
    await expect.poll(async () => (await window.call('project')).path).toBe(at('my work.rhob'));
    expect(await window.stop()).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^my work.rhob is the open[^\n]*\n$/),
    });
  });

  afterAll(() => window.stop());
});

test('an AppImage whose launcher has switched the sandbox off asks first', async () => {
  const { done } = start(packed('rhob-desktop'), ['--no-sandbox'], { APPIMAGE: at('Rhob.AppImage') });
  expect(await done).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('sandbox') });
});

test('the app’s command line, through a link, simulates, exports and serves', async () => {
  symlinkSync(packed('resources/bin/rhob'), at('rhob'));
  await expectToWork((...command) => start(at('rhob'), wordsOf(...command)), at);
});
