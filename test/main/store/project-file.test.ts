import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { afterAll, expect, test } from 'vitest';
import { loadMigrations, migrate } from '../../../main/store/migrations.ts';
import { json, rhob, ROOT, scratchFolder, serve } from '../../support/cli.ts';
import { reference } from '../../support/models.ts';
import { inDatabase } from '../../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const FORMAT_1 = readFileSync(join(ROOT, 'test/fixtures/format-1.rhob'));
const copyOf = (name) => at.write(name, FORMAT_1);

test('a project of format 1 opens whole', async () => {
  const window = await serve(at('home'), copyOf('old.rhob'));
  const { items, unfinished } = await window.call('project');
  const [model, run, metropolis, sweep, partial, table, trace, durations, fit, figure] = await Promise.all(
    items.map(({ id }) => window.call('item', { id })),
  );
  expect(model).toMatchObject({
    kind: 'model',
    name: 'Double well',
    notes: 'Notes with “quotes” and ρ.',
    spec: { parameters: { H: 3, W: 1 } },
  });
  expect(run).toMatchObject({
    modelId: model.id,
    status: 'done',
    plan: { seed: 1 },
    result: { events: 2000, verdict: 'agrees' },
  });
  expect(run.result.exact.mean).toBeCloseTo(reference('double-well-3').moments[0], 12);
  expect(metropolis).toMatchObject({ plan: { method: 'metropolis', maxDuration: 0.2 }, result: { events: 500 } });
  expect(sweep.points.map(({ status }) => status)).toEqual(['failed', 'done', 'done']);
  expect(unfinished).toEqual([partial.id]);
  expect(table.spec).toMatchObject({ potential: { x: [-1, -0.5, 0, 0.5, 1] }, lengthUnit: 'nm' });
  expect(trace).toMatchObject({ walls: [-1, 1], report: { frames: 5000 } });
  expect(durations.size).toBe(trace.report.events);
  expect(fit.fit).toMatchObject({ events: durations.size, parameters: { D: { value: expect.any(Number) } } });
  const { panels } = await window.call('plot', { spec: figure.spec });
  expect(panels.map(({ series }) => series.map(({ label }) => label))).toEqual([
    ['Exact', 'Open-boundary parabola', 'My run'],
    ['Sampled', 'Optimal'],
    ['Exact', '$(1.27 + \\mathrm{ln} H)/Dα$', 'Simulated'],
    ['Exact fit', 'Open-boundary fit', 'Data'],
  ]);
  // Duplicating reads every batch against its checksum.
  expect((await window.call('item', { id: await window.call('duplicate', { id: run.id }) })).result).toEqual(
    run.result,
  );
  await window.stop();
  expect((await json('resume --project', [at('old.rhob')])).resumed).toMatchObject([{ id: partial.id }]);
});

function altered(name, sql) {
  const path = name.startsWith('foreign') ? at(name) : copyOf(name);
  new Database(path).exec(sql).close();
  return path;
}

test.each([
  ['text', () => at.write('text.rhob', 'x,U\n1,2\n'), /text\.rhob is not a Rhob project/],
  ['an empty file', () => at.write('empty.rhob', ''), /empty\.rhob is not a Rhob project/],
  [
    'another program’s database',
    () => altered('foreign.rhob', 'CREATE TABLE t (x)'),
    /foreign\.rhob is not a Rhob project/,
  ],
  ['half a project', () => at.write('half.rhob', FORMAT_1.subarray(0, FORMAT_1.length / 2)), /half\.rhob is truncated/],
  ['a project short of one byte', () => at.write('short.rhob', FORMAT_1.subarray(0, -1)), /short\.rhob is truncated/],
  [
    'a damaged project',
    () => at.write('damaged.rhob', Buffer.from(FORMAT_1).fill(7, 100, 9000)),
    /damaged\.rhob is damaged/,
  ],
  [
    'a newer format',
    () => altered('newer.rhob', 'PRAGMA user_version = 999'),
    /newer\.rhob comes from a newer version/,
  ],
])('%s is refused by name and left untouched', async (_, make, message) => {
  const path = make();
  const before = readFileSync(path);
  for (const command of ['simulate --potential free --project', 'list --project', 'serve --no-open']) {
    expect(await rhob(command, [path])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a migration comes after a backup, and one that fails changes nothing', () => {
  const path = copyOf('migrated.rhob');
  const current = loadMigrations();
  const version = (file) => inDatabase(file, (database) => database.pragma('user_version', { simple: true }));
  const upgrade = (...scripts) => inDatabase(path, (database) => migrate(database, [...current, ...scripts]));
  expect(() => upgrade('CREATE TABLE extra (x)', 'NONSENSE')).toThrow(
    /could not be upgraded from format 1, and is unchanged/,
  );
  expect(readFileSync(path).equals(FORMAT_1)).toBe(true);
  upgrade('CREATE TABLE extra (x)');
  expect(existsSync(`${path}.v1.backup`)).toBe(true);
  expect([version(path), version(`${path}.v1.backup`)]).toEqual([current.length + 1, 1]);
});
