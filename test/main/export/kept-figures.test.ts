import { afterAll, beforeAll, expect, test } from 'vitest';
import { Project } from '../../../main/store/project.ts';
import { scratchFolder, serve } from '../../support/cli.ts';
import { specOf } from '../../support/models.ts';

const at = scratchFolder();
const well = (H) => specOf('H*(1-x^2)^2', -1, 1, { parameters: { H } });
const SETTINGS = { method: 'conditioned', walls: 'corrected', events: 1000, seed: 1 };

let host;
let stored;
beforeAll(async () => {
  const project = Project.open(at('work.rhob'), 'create');
  const model = project.items.addDocument('model', { name: 'Well' }, well(3));
  const panels = [{ plot: { kind: 'distribution', sources: [model] } }];
  stored = { model, figure: project.items.addDocument('figure', { name: 'Stored' }, { panels }) };
  project.close();
  host = await serve(at('home'), at('work.rhob'));
});
afterAll(() => host.stop().then(at.remove));

const idle = () => expect.poll(async () => (await host.call('pulse')).jobs).toEqual([]);
const specOfFigure = async (id) => (await host.call('item', { id })).spec;

async function csvOf(spec) {
  return Buffer.from(
    (await host.call('exportFigure', { spec, format: 'csv', title: 'T' })).base64,
    'base64',
  ).toString();
}

test('a stored figure follows its model, is marked while that differs, and can go back', async () => {
  const { model, figure } = stored;
  const changed = async () => (await host.call('figureStates')).find(({ id }) => id === figure).changed;
  const before = await csvOf(await specOfFigure(figure));
  expect(await changed()).toEqual([]);
  for (const H of [4, 5]) await host.call('saveModel', { id: model, spec: well(H) });
  const spec = await specOfFigure(figure);
  expect(await changed()).toEqual([{ id: model, name: 'Well' }]);
  expect(await csvOf(spec)).toContain('H=5');
  expect(await csvOf(await host.call('recopyFigure', { spec: { ...spec, frozen: true }, keep: [model] }))).toBe(before);
  await host.call('saveModel', { id: model, spec: well(3) });
  expect(await changed()).toEqual([]);
});

test('a frozen figure outlasts more events, a wider sweep, a new name and a deletion', async () => {
  const run = await host.call('startRun', { modelId: stored.model, spec: well(3), settings: SETTINGS });
  const sweep = await host.call('startSweep', { spec: well(3), vary: ['H=2,3'], settings: null });
  await idle();
  const panels = [
    { plot: { kind: 'distribution', sources: [run, stored.model] } },
    { plot: { kind: 'sweep', sweeps: [sweep], view: 'curve', quantity: 'mean', x: 'H' } },
  ];
  const before = await csvOf({ panels });
  const id = await host.call('addFigure', { name: 'Frozen', spec: { panels, frozen: true } });

  await host.call('extendRun', { id: run, events: 3000 });
  await host.call('startSweep', { spec: well(3), vary: ['H=2,3,4'], settings: null });
  await host.call('annotate', { id: run, name: 'Renamed' });
  await idle();
  const following = await csvOf({ panels });
  for (const change of ['--events 3000', 'H=2,3,4', 'Renamed']) expect(following).toContain(change);
  await host.call('delete', { id: sweep });
  await host.call('newProject', { path: at('other.rhob') });
  await host.call('openProject', { path: at('work.rhob') });
  expect(await csvOf(await specOfFigure(id))).toBe(before);
});

test('a long run’s durations come in parts, none lost, and only in turn', async () => {
  const events = 250_000;
  const id = await host.call('startRun', { modelId: stored.model, spec: well(3), settings: { ...SETTINGS, events } });
  await idle();
  const parts = [];
  do parts.push(await host.call('exportTable', { id, format: 'txt', part: parts.length }));
  while (parts.at(-1).more);
  const durations = parts.flatMap(({ text }) => text.match(/.+/g) ?? []).map(Number);
  expect([parts.length > 1, durations.length]).toEqual([true, events]);
  const { mean } = (await host.call('item', { id })).result;
  expect(durations.reduce((total, duration) => total + duration) / events).toBeCloseTo(mean, 6);
  await expect(host.call('exportTable', { id, format: 'txt', part: 1 })).rejects.toThrow(/Export this one again/);
});
