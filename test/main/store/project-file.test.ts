import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { connect } from '../../../main/store/connection.ts';
import { loadMigrations, upgrade } from '../../../main/store/migrations.ts';
import { Project } from '../../../main/store/project.ts';
import { Sql } from '../../../main/store/sql.ts';
import { Session } from '../../../main/workbench/session.ts';
import { json, rhob, ROOT, scratchFolder } from '../../support/cli.ts';
import { openHost } from '../../support/host.ts';
import { reference } from '../../support/models.ts';
import { inDatabase, valueIn } from '../../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const FORMAT_1 = readFileSync(join(ROOT, 'test/fixtures/format-1.rhob'));
const copyOf = (name) => at.write(name, FORMAT_1);

test('a project of format 1 opens whole', async () => {
  const window = await openHost(at('home'), copyOf('old.rhob'));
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

test('a project of format 2 opens whole, and its sweep resumes with the durations that it would have had', async () => {
  const path = at.write('second.rhob', readFileSync(join(ROOT, 'test/fixtures/format-2.rhob')));
  const window = await openHost(at('home'), path);
  const { items, unfinished } = await window.call('project');
  const [trace, inference, inertial, lattice, fit, sweep] = await Promise.all(
    items.map(({ id }) => window.call('item', { id })),
  );
  const drawn = await window.call('plot', {
    spec: { panels: [{ plot: { kind: 'distribution', sources: [inertial.id] } }] },
  });
  await window.stop();
  expect(trace).toMatchObject({ walls: [-4, 4], report: { frames: 6000 } });
  expect(inference.result.mean.value).toBeCloseTo(17.4797, 4);
  expect(inertial).toMatchObject({ spec: { inertia: 0.01, memory: [[0.8, 0.1]] }, result: { exact: null } });
  expect(drawn.panels[0].series.map(({ label }) => label)).toEqual(['One-dimensional projection', 'Shooting']);
  expect(lattice).toMatchObject({ plan: { method: 'lattice' }, result: { events: 300 } });
  expect(fit.fit.events).toBe(300);
  expect(unfinished).toEqual([sweep.id]);

  const { points } = await json('sweep --potential bead --vary diffusionY=0.5,1 --events 200 --project', [path]);
  expect(points.map(({ simulated }) => simulated.mean)).toEqual([0.39863019232559205, 0.2885859806442261]);
  await json(`export --inference ${inference.id} --plot path --project`, [path, '--out', at('path.csv')]);
});

function altered(name, sql) {
  const path = name.startsWith('foreign') ? at(name) : copyOf(name);
  inDatabase(path, (database) => database.exec(sql));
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
  const refusal = { name: 'InputError', message: expect.stringMatching(message) };
  for (const access of ['create', 'read'])
    expect(() => Project.open(path, access)).toThrow(expect.objectContaining(refusal));
  await expect(Session.start(path)).rejects.toMatchObject(refusal);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test.each(['simulate --potential free --project', 'list --project', 'serve --no-open'])(
  'rhob %s passes that refusal on',
  async (command) => {
    const refusal = { status: 2, stderr: expect.stringMatching(/text\.rhob is not a Rhob project/) };
    expect(await rhob(command, [at.write('text.rhob', 'x,U\n1,2\n')])).toMatchObject(refusal);
  },
);

test('commands that only read leave a file of format 1 as it is, and see what an upgraded one holds', async () => {
  mkdirSync(at('reading'));
  const path = copyOf('reading/it’s 100% old?#.rhob');
  const upgraded = copyOf('upgraded.rhob');
  Project.open(upgraded, 'write').close();
  expect(await json('list --project', [path])).toEqual(await json('list --project', [upgraded]));
  await json('export --fit 11 --project', [path], '--out', [at('fit.csv')]);
  expect((await json('theory --model', [`${path}:2`])).mean).toBeCloseTo(reference('double-well-3').moments[0], 12);
  expect((await json('merge', [path], '--project', [at('merged.rhob')])).sweeps).toMatchObject([
    { done: 2 },
    { done: 0 },
  ]);
  expect(readFileSync(path).equals(FORMAT_1)).toBe(true);
  expect(readdirSync(at('reading'))).toHaveLength(1);
});

test('a read-only file of format 1 shows what an upgraded one does, and can be copied', async () => {
  const path = copyOf('read-only.rhob');
  chmodSync(path, 0o444);
  const window = await openHost(at('home'), path);
  async function everyItem() {
    const { items } = await window.call('project');
    const views = await Promise.all(items.map(({ id }) => window.call('item', { id })));
    return [
      views.map((view) => ({ ...view, command: undefined })),
      await window.call('plot', { spec: views.at(-1).spec }),
    ];
  }
  const asItStands = await everyItem();
  await expect(window.call('annotate', { id: 1, name: 'New' })).rejects.toThrow(/read-only/);
  await window.call('openProject', { path: await window.call('saveCopy', { path: at('writable') }) });
  expect((await window.call('project')).readOnly).toBe(false);
  expect(await everyItem()).toEqual(asItStands);
  await window.stop();
  expect(readFileSync(path).equals(FORMAT_1)).toBe(true);
});

test('a file in which an earlier Rhob is computing is read, and not upgraded under it', () => {
  const path = altered('busy.rhob', `INSERT INTO leases VALUES (7, 'other', 'node17', 99, ${Date.now() + 600_000})`);
  expect(() => Project.open(path, 'write')).toThrow(/is unchanged.*process 99 on node17/);
  const project = Project.open(path, 'best');
  expect(project).toMatchObject({ readOnly: true, notice: expect.stringMatching(/node17.*reading only/) });
  expect(project.items.list()).toHaveLength(10);
  project.close();
});

test('the journal of a project that crashed and was removed is not rolled into a new one of its name', () => {
  inDatabase(copyOf('crashed.rhob'), (database) => {
    database.exec('PRAGMA cache_size = 1; BEGIN; UPDATE items SET notes = hex(zeroblob(1e5))');
    at.write('again.rhob-journal', readFileSync(at('crashed.rhob-journal')));
  });
  const project = Project.open(at('again.rhob'), 'create');
  project.requireIntact();
  expect(project.items.list()).toEqual([]);
  project.close();
});

test('a migration comes after a backup, and one that fails changes nothing', () => {
  const path = copyOf('migrated.rhob');
  const current = loadMigrations();
  const version = (file) => valueIn(file, 'PRAGMA user_version');
  const sql = new Sql(connect(path), path);
  expect(() => upgrade(sql, path, [...current, 'CREATE TABLE extra (x)', 'NONSENSE'])).toThrow(
    /could not be upgraded from format 1, and is unchanged/,
  );
  expect(readFileSync(path).equals(FORMAT_1)).toBe(true);
  upgrade(sql, path, [...current, 'CREATE TABLE extra (x)']);
  sql.close();
  expect(existsSync(`${path}.v1.backup`)).toBe(true);
  expect([version(path), version(`${path}.v1.backup`)]).toEqual([current.length + 1, 1]);
});
