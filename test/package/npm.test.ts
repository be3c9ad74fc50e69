/** Installs outside the checkout, with the machine's own Node and npm. The git install takes the last commit. */
import { mkdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, test } from 'vitest';
import { launch, ROOT, scratchFolder, succeed } from '../support/cli.ts';
import { expectDeclarationsToCheck, expectExamplesToRun } from '../support/library.ts';
import { expectToWork } from './works.ts';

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

const run = (command, args, cwd = at()) =>
  launch(command, args, { cwd, env: { ...inherited, PATH, RHOB_HOME: at('home') } });

test('from an npm pack tarball', async () => {
  const [{ filename }] = Object.values(
    JSON.parse(await succeed(run('npm', ['pack', '--json', '--pack-destination', at()], ROOT))),
  );
  mkdirSync(at('prefix'));
  await succeed(run('npm', ['install', '--global', '--prefix', at('prefix'), at(filename)]));
  await expectToWork((command) => run(at('prefix/bin/rhob'), command.split(' ')), at);
  // A global install is a local one of this folder.
  await expectExamplesToRun(at('prefix/lib'));
});

test('from a git URL', async () => {
  at.write('package.json', '{}');
  await succeed(run('npm', ['install', `git+${pathToFileURL(ROOT)}`]));
  await expectToWork((command) => run(at('node_modules/.bin/rhob'), command.split(' ')), at);
  await expectExamplesToRun(at());
  await expectDeclarationsToCheck(at(), at.write);
});
