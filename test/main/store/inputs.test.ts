/** What an analysis keeps of its inputs. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Project } from '../../../main/store/project.ts';
import { ValueCache } from '../../../main/store/value-cache.ts';
import { damageOf } from '../../../main/workbench/items.ts';
import { json, ROOT, scratchFolder } from '../../support/cli.ts';
import { openHost } from '../../support/host.ts';
import { inDatabase, integrityOf, valueIn } from '../../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const fixture = (format, name) => at.write(name, readFileSync(join(ROOT, `test/fixtures/format-${format}.rhob`)));

test.each([1, 2])('an upgrade from format %i keeps each analysis’s numbers, data and units', (format) => {
  const path = fixture(format, `format-${format}.rhob`);
  const text =
    format === 1
      ? 'SELECT id, id AS data, result, description FROM fits JOIN datasets USING (id)'
      : 'SELECT analyses.id, data_id AS data, result, description FROM analyses JOIN datasets ON datasets.id = data_id';
  const before = inDatabase(path, (database) => database.prepare(text).all());
  expect(before).toHaveLength(format);
  for (const access of ['read', 'write']) {
    const project = Project.open(path, access);
    for (const { id, data, result, description } of before) {
      const { frameTime, lengthUnit, timeUnit } = JSON.parse(description);
      const { settings: _, ...stored } = project.analyses.get(id);
      const units = { frameTime, lengthUnit, timeUnit };
      expect(stored).toEqual({ inputs: [data], dataId: data, result: JSON.parse(result), ...units });
    }
    project.close();
  }
  expect([valueIn(path, 'PRAGMA user_version'), ...integrityOf(path)]).toEqual([3, 'ok']);
  expect(valueIn(`${path}.v${format}.backup`, 'PRAGMA user_version')).toBe(format);
});

test.each([
  `UPDATE analyses SET result = json_set(result, '$.frames', 1) WHERE id = 2`,
  `UPDATE datasets SET description = json_set(description, '$.frameTime', 7) WHERE id = 1`,
])('an upgrade does not vouch for damage: %s', (statement) => {
  const path = fixture(2, 'damaged.rhob');
  inDatabase(path, (database) => database.exec(statement));
  const project = Project.open(path, 'write');
  expect(() => project.analyses.get(2)).toThrow(/fails its checksum/);
  project.close();
});

test('a project of format 3 opens whole, and its inference has the units that its trace had at the time', async () => {
  const window = await openHost(at('home'), fixture(3, 'third.rhob'));
  const [trace, inference, run, fit] = await Promise.all([1, 2, 3, 4].map((id) => window.call('item', { id })));
  const spec = { panels: [{ plot: { kind: 'analysis', analysis: 2, view: 'path' } }] };
  const [path] = (await window.call('plot', { spec })).panels;
  await window.stop();
  expect(trace).toMatchObject({ frameTime: 10, timeUnit: 'us', report: { frames: 4000 } });
  expect(inference).toMatchObject({ inputs: [1], frameTime: 0.01, timeUnit: 'ms', lengthUnit: 'nm' });
  expect(inference.result.mean.value).toBe(0.4166234482988206);
  expect(path.x.unit).toBe('ms');
  expect(Math.max(...path.series[0].x)).toBeLessThanOrEqual(40);
  expect([run.result.events, fit.fit.events, fit.inputs]).toEqual([200, 200, [4]]);
});

function withTwoInputs(name) {
  const project = Project.open(fixture(3, name), 'write');
  const second = project.datasets.add('trace', { name: 'Second' }, project.datasets.get(1));
  const joint = project.analyses.add('inference', { name: 'Joint' }, [second, 1], project.analyses.get(2));
  return { project, second, joint };
}

test('several inputs keep their order, and stay until the last analysis of them goes', () => {
  const { project, second, joint } = withTwoInputs('several.rhob');
  const copy = project.analyses.duplicate('inference', joint, { name: 'Copy' });
  for (const id of [1, 2, second, joint]) project.items.setDeleted(id, true);
  project.purge();
  expect(project.analyses.get(copy).inputs).toEqual([second, 1]);
  expect(damageOf(project, project.items.get(copy), true)).toBeUndefined();
  project.items.setDeleted(copy, true);
  project.purge();
  project.close();
  expect(valueIn(project.path, 'SELECT group_concat(kind) FROM items')).toBe('run,fit');
});

test.each([
  ['DELETE FROM dataset_pages WHERE dataset_id = 1', /trace 1, .* is missing/],
  [`UPDATE analyses SET inputs = '[1]'`, /inference 6, .* its list of inputs fails its checksum/],
])('damage to a later input is found: %s', async (statement, message) => {
  const { project, joint } = withTwoInputs('lost.rhob');
  project.close();
  inDatabase(project.path, (database) => database.exec(statement));
  const { inferences } = await json('list --project', [project.path]);
  expect(inferences.find(({ id }) => id === joint).damage).toMatch(message);
});

test('a kind of item from a later Rhob is named, and the others work', async () => {
  const path = fixture(3, 'later.rhob');
  inDatabase(path, (database) => database.exec(`UPDATE items SET kind = 'novel' WHERE id = 4`));
  expect(await json('list --project', [path])).toMatchObject({
    runs: [{ events: 200 }],
    unknown: [{ id: 4, damage: expect.stringMatching(/does not know: novel/) }],
  });
});

test('a data set’s values are read once, into shared memory', () => {
  const project = Project.open(fixture(3, 'shared.rhob'), 'read');
  const [first, , again] = [1, 4, 1].map((id) => project.datasets.get(id).values);
  project.close();
  expect(again).toBe(first);
  expect(first.buffer).toBeInstanceOf(SharedArrayBuffer);
});

test('the values used longest ago make room', () => {
  const cache = new ValueCache(16);
  const reads = [];
  for (const id of [1, 2, 1, 3, 1, 2, 9, 9, 2])
    cache.get(id, () => (reads.push(id), new Float64Array(id === 9 ? 5 : 1)));
  expect(reads).toEqual([1, 2, 3, 2, 9, 2]);
});
