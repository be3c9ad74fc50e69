/** Installs outside the checkout, with the machine's own Node and npm. The git install takes the last commit. */
import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { BIN, launch, ROOT, scratchFolder, succeed } from '../support/cli.ts';
import { expectDeclarationsToCheck, expectExamplesToRun } from '../support/library.ts';
import { expectToWork, wordsOf } from './works.ts';

const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const inherited = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_/i.test(name) && !/registry|proxy|cache|nodedir|userconfig|cafile/i.test(name))
    .map((name) => [name, undefined]),
);

let at;
beforeEach(() => void (at = scratchFolder()));
afterEach(() => at.remove());

const run = (command, args, cwd = at(), env = {}) =>
  launch(command, args, { cwd, env: { ...inherited, PATH, RHOB_HOME: at('home'), ...env } });

test('from an npm pack tarball', async () => {
  const [{ filename }] = Object.values(
    JSON.parse(await succeed(run('npm', ['pack', '--json', '--pack-destination', at()], ROOT))),
  );
  mkdirSync(at('prefix'));
  await succeed(run('npm', ['install', '--global', '--prefix', at('prefix'), at(filename)]));
  await expectToWork((...command) => run(at('prefix/bin/rhob'), wordsOf(...command)), at);
  // A global install is a local one of this folder.
  await expectExamplesToRun(at('prefix/lib'));
});

test.each(['better-sqlite3', 'node'])('on the oldest Node that it names, with the driver %s', async (RHOB_SQLITE) => {
  const name = `node-linux-${process.arch}`;
  at.write('package.json', '{}');
  await succeed(run('npm', ['install', `${name}@22.14.0`]));
  const start = (...command) =>
    run(at(`node_modules/${name}/bin/node`), [BIN, ...wordsOf(...command)], at(), { RHOB_SQLITE });
  await expectToWork(start, at);
  copyFileSync(join(ROOT, 'test/fixtures/format-1.rhob'), at('old.rhob'));
  for (const command of ['list', 'sweep --potential double-well --vary H=3,4 --events 1e4'])
    expect(await start(`${command} --project old.rhob`).done).toMatchObject({ status: 0, stderr: '' });
});

test.each([10, 11])('a clone’s packages install under npm %i with nothing to compile or download', async (version) => {
  mkdirSync(at('npm'));
  at.write('npm/package.json', '{}');
  await succeed(run('npm', ['install', `npm@${version}`], at('npm')));
  for (const name of ['package.json', 'package-lock.json', '.npmrc']) copyFileSync(join(ROOT, name), at(name));
  // This shell prints each script in place of running it.
  const flags = ['--omit=dev', '--omit=optional', '--foreground-scripts', '--script-shell=/bin/echo'];
  const printed = await succeed(run(process.execPath, [at('npm/node_modules/npm/bin/npm-cli.js'), 'ci', ...flags]));
  expect(printed.match(/^-c .*/gm)).toEqual(['-c node scripts/setup.js']);
  expect(existsSync(at('node_modules/better-sqlite3/prebuilds'))).toBe(true);
});

test('from a git URL', async () => {
  at.write('package.json', '{}');
  await succeed(run('npm', ['install', `git+${pathToFileURL(ROOT)}`]));
  await expectToWork((...command) => run(at('node_modules/.bin/rhob'), wordsOf(...command)), at);
  await expectExamplesToRun(at());
  await expectDeclarationsToCheck(at(), at.write);
});
