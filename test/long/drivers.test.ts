/** Where the two drivers differ. It runs once on each. */
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { explained } from '../../main/files/failures.ts';
import { Project } from '../../main/store/project.ts';
import { withoutWaiting } from '../../main/store/waiting.ts';
import { BIN, launch, ROOT, scratchFolder } from '../support/cli.ts';
import { openDatabase } from '../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const FORMAT_3 = join(ROOT, 'test/fixtures/format-3.rhob');
const list = (bin, RHOB_SQLITE) =>
  launch(process.execPath, [bin, 'list', '--project', FORMAT_3], { env: { RHOB_SQLITE } }).done;

test('a process loads only the driver that it is meant to', () => {
  Project.scratch().close();
  const loaded = {
    'better-sqlite3': process.report.getReport().sharedObjects.some((path) => path.includes('better-sqlite3')),
    node: process.moduleLoadList.includes('NativeModule sqlite'),
  };
  expect(Object.keys(loaded).filter((name) => loaded[name])).toEqual([process.env.RHOB_SQLITE ?? 'better-sqlite3']);
});

test('a binary that cannot load gives way to Node’s SQLite in silence, unless it was asked for', async () => {
  for (const part of ['bin', 'out/main', 'migrations', 'package.json', 'node_modules/piscina/dist'])
    cpSync(join(ROOT, part), at(`copy/${part}`), { recursive: true });
  for (const part of ['piscina/package.json', 'better-sqlite3/package.json', 'better-sqlite3/lib'])
    cpSync(join(ROOT, 'node_modules', part), at(`copy/node_modules/${part}`), { recursive: true });
  const binaries = 'node_modules/better-sqlite3/prebuilds';
  cpSync(join(ROOT, binaries), at(`copy/${binaries}`), { recursive: true, filter: (path) => !path.endsWith('.node') });
  for (const name of readdirSync(join(ROOT, binaries))) writeFileSync(at(`copy/${binaries}/${name}`), 'Not a library');
  const [unasked, asked] = await Promise.all(['', 'better-sqlite3'].map((name) => list(at('copy/bin/rhob.js'), name)));
  expect(unasked).toMatchObject({ status: 0, stdout: expect.stringContaining('trace.csv'), stderr: '' });
  expect(asked).toMatchObject({ status: 1, stderr: expect.stringMatching(/^rhob: SQLite cannot be loaded.*\.node/) });
});

test('an unknown driver is refused by name', async () => {
  expect(await list(BIN, 'mysql')).toMatchObject({ status: 2, stderr: expect.stringContaining('"mysql"') });
});

test('a connection never waits for a lock by itself', () => {
  const project = Project.open(at('locked.rhob'), 'create');
  const other = openDatabase(project.path);
  other.exec('BEGIN EXCLUSIVE');
  expect(withoutWaiting(() => project.transaction(() => 'written'))).toBeUndefined();
  other.close();
  project.close();
  const fresh = openDatabase(project.path, 0);
  expect(fresh.prepare('PRAGMA busy_timeout').get()).toEqual({ timeout: 0 });
  fresh.close();
});

test.skipIf(process.platform === 'win32')('a name that ends in a space is that file, and no other', () => {
  const project = Project.open(at.write('spaced.rhob ', readFileSync(FORMAT_3)), 'write');
  expect(project.items.list()).toHaveLength(4);
  project.close();
  expect(existsSync(at('spaced.rhob'))).toBe(false);
});

test.each([
  ['SQLITE_BUSY_RECOVERY', 261, /locked by another program/],
  ['SQLITE_IOERR_RDLOCK', 2314, /has no locks/],
  ['SQLITE_IOERR_LOCK', 3850, /has no locks/],
  ['SQLITE_IOERR_WRITE', 778, /full, over quota or failing/],
  ['SQLITE_READONLY_ROLLBACK', 776, /cut off while being written/],
  ['SQLITE_CORRUPT_INDEX', 779, /damaged or truncated/],
])('%s is explained alike from both', (code, errcode, message) => {
  for (const error of [{ code }, { code: 'ERR_SQLITE_ERROR', errcode }])
    expect(explained(error, 'work.rhob').message).toMatch(message);
});
