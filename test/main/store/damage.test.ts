/** Damage is named by its item, and spoils no other. The items are those of the format-1 fixture. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { damageOf } from '../../../main/workbench/items.ts';
import { Project } from '../../../main/store/project.ts';
import { json, rhob, ROOT, scratchFolder } from '../../support/cli.ts';
import { openHost } from '../../support/host.ts';
import { inDatabase, valueIn } from '../../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const FORMAT_1 = readFileSync(join(ROOT, 'test/fixtures/format-1.rhob'));
let current;
beforeAll(() => {
  Project.open(at.write('sound.rhob', FORMAT_1), 'write').close();
  current = readFileSync(at('sound.rhob'));
});

function altered(content, statement) {
  const path = at.write('altered.rhob', content);
  inDatabase(path, (database) => database.exec(`PRAGMA synchronous = OFF; ${statement}`));
  return path;
}

function damageIn(path, access = 'best') {
  const project = Project.open(path, access);
  const found = project.items.list().map((item) => [item.id, damageOf(project, item, true)]);
  project.close();
  expect(found).toHaveLength(10);
  return Object.fromEntries(found.filter(([, damage]) => damage));
}

test('a sound project has none', () => expect(damageIn(at('sound.rhob'))).toEqual({}));

const MISSING = [
  ['documents WHERE id = 1', 1, /model 1, “Double well”, is damaged: its definition is missing/],
  ['runs WHERE id = 2', 2, /run 2, .* its plan is missing/],
  ['batches WHERE run_id = 2', 2, /batch 0 is missing/],
  ['durations WHERE run_id = 3', 3, /batch 0 is missing/],
  ['runs WHERE id = 5', 4, /sweep 4, .* the run at .* is missing/],
  ['batches WHERE run_id = 6', 4, /run 6, .* of sweep 4, is damaged/],
  ['sweeps WHERE id = 7', 7, /its definition is missing/],
  ['datasets WHERE id = 10', 10, /its description is missing/],
  ['datasets WHERE id = 11', 11, /fit 11, .* its description is missing/],
  ['dataset_pages WHERE dataset_id = 9', 9, /trace 9, “trace.csv”, .* values 1 to 5000 is missing/],
];

test.each(MISSING)('rows missing from %s, in either format', (rows, id, message) => {
  const expected = { [id]: expect.stringMatching(message) };
  expect(damageIn(altered(current, `DELETE FROM ${rows}`))).toEqual(expected);
  const older = altered(FORMAT_1, `DELETE FROM ${rows}`);
  expect(damageIn(older, 'read')).toEqual(expected);
  expect(damageIn(older, 'write')).toEqual(expected);
});

test.each([
  ['DELETE FROM paths WHERE run_id = 2', [2]],
  ['DELETE FROM points WHERE run_id = 5', [4]],
  ['DELETE FROM analyses', [11]],
  ['DELETE FROM snapshots', [2, 3, 4, 7]],
  [`UPDATE snapshots SET spec = json_set(spec, '$.to', '2')`, [2, 3, 4, 7]],
  [`UPDATE documents SET spec = replace(spec, '"H":3', '"H":4') WHERE id = 1`, [1]],
  [`UPDATE documents SET spec = '{' WHERE id = 12`, [12]],
  [`UPDATE runs SET plan = json_set(plan, '$.dt', 1) WHERE id = 2`, [2]],
  [`UPDATE runs SET result = json_set(result, '$.mean', 1) WHERE id IN (3, 5)`, [3, 4]],
  ['UPDATE batches SET counts = zeroblob(length(counts)) WHERE run_id = 2', [2]],
  ['UPDATE durations SET steps = zeroblob(length(steps)) WHERE run_id = 2', [2]],
  [`UPDATE sweeps SET settings = json_set(settings, '$.seed', 9) WHERE id = 4`, [4]],
  [`UPDATE points SET theory = json_set(theory, '$.mean', 1) WHERE run_id = 5`, [4]],
  ['UPDATE datasets SET size = size - 1 WHERE id = 9', [9]],
  ['UPDATE dataset_pages SET numbers = zeroblob(length(numbers)) WHERE dataset_id = 10', [10]],
  [`UPDATE analyses SET result = json_set(result, '$.events', 1)`, [11]],
])('%s', (statement, ids) => expect(Object.keys(damageIn(altered(current, statement))).map(Number)).toEqual(ids));

test.each([
  ['dataset_pages', [9, 10, 11]],
  ['runs', [2, 3, 4, 7]],
])('an unreadable page of the table %s, in either format', (table, ids) => {
  for (const content of [current, FORMAT_1]) {
    const path = at.write('torn.rhob', content);
    const size = valueIn(path, 'PRAGMA page_size');
    const page = valueIn(path, `SELECT rootpage FROM sqlite_schema WHERE name = '${table}'`);
    at.write('torn.rhob', Buffer.from(content).fill(7, (page - 1) * size, page * size));
    // A sweep with no runs yet needs their table only where it is read in place.
    expect(
      Object.keys(damageIn(path))
        .map(Number)
        .filter((id) => id !== 7),
    ).toEqual(ids.filter((id) => id !== 7));
  }
});

test('the window and the commands name the damage, and go on with the rest', async () => {
  const path = altered(current, 'DELETE FROM dataset_pages WHERE dataset_id = 9; DELETE FROM batches WHERE run_id = 2');
  const { data, runs } = await json('list --project', [path]);
  expect(data.map(({ damage }) => damage)).toEqual([expect.stringContaining('trace 9'), undefined]);
  expect(runs[1]).toMatchObject({ events: 500 });
  expect(await rhob('export --run 2 --project', [path], '--out', [at('run.csv')])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/run 2, .* is damaged/),
  });

  const window = await openHost(at('home'), path);
  await expect(window.call('item', { id: 9 })).rejects.toThrow(/trace 9, “trace.csv”, is damaged/);
  expect((await window.call('item', { id: 10 })).size).toBeGreaterThan(0);
  expect((await window.call('project')).items.filter(({ damaged }) => damaged)).toMatchObject([{ id: 9 }]);
  for (const id of [2, 9]) await window.call('delete', { id });
  await window.stop();
  expect((await json('list --project', [path])).data).toHaveLength(1);
});
