/** What electron-builder packs. An empty stand-in takes the place of Electron, so the fuses are not flipped here. */
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launch, ROOT, scratchFolder, succeed } from '../support/cli.ts';
import { expectToWork } from './works.ts';

const at = scratchFolder();
afterAll(at.remove);
const unpacked = at('dist/linux-unpacked/resources/app.asar.unpacked');
/** electron-builder's own YAML reader. */
const yaml = createRequire(import.meta.resolve('app-builder-lib'))('js-yaml');

beforeAll(async () => {
  mkdirSync(at('electron/resources'), { recursive: true });
  at.write('electron/electron', '');
  const config = {
    ...yaml.load(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8')),
    electronFuses: null,
    electronDist: at('electron'),
    directories: { output: at('dist') },
  };
  await succeed(
    launch('electron-builder', ['--linux', '--dir', '--config', at.write('config.json', JSON.stringify(config))], {
      cwd: ROOT,
    }),
  );
});

test('the app holds what it needs, and nothing needless', () => {
  const files = readdirSync(unpacked, { recursive: true });
  const needed = [
    'package.json',
    'out/main/desktop.js',
    'out/main/worker.js',
    'out/renderer/index.html',
    'out/renderer/fonts/Arimo.ttf',
    'migrations/001-initial.sql',
  ];
  expect(files).toEqual(expect.arrayContaining(needed));
  expect(files.filter((file) => /resvg.*\.node$/.test(file))).not.toEqual([]);
  expect(
    files.filter((file) =>
      /^(core|main|renderer|test|docs)\/|^node_modules\/(node|electron|vite|typescript|echarts|vue)\/|\.(ts|map|c|cpp)$/.test(
        file,
      ),
    ),
  ).toEqual([]);
});

test('the packed files simulate, export and serve under Node', async () => {
  const start = (command) =>
    launch(process.execPath, [join(unpacked, 'out/main/cli.js'), ...command.split(' ')], {
      cwd: at(),
      env: { RHOB_HOME: at('home') },
    });
  await expectToWork(start, at);
});
