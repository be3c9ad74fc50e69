import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { rhob, scratchFolder } from '../../support/cli.ts';
import { openHost } from '../../support/host.ts';
import { doubleWellTrace } from '../../support/synthetic.ts';

const at = scratchFolder();
const VALUES = doubleWellTrace({ height: 2, diffusion: 1, frameTime: 0.01, frames: 20_000, seed: 1, substeps: 2 });
const IMPORTED = { frameTime: 0.01, timeUnit: 'ms' };
let host;
let id;

beforeAll(async () => {
  host = await openHost(at('home'), at('work.rhob'));
  const file = { path: at.write('x.txt', VALUES.join('\n')), source: 'x.txt' };
  id = await host.call('importFile', { file, request: { kind: 'trace', ...IMPORTED } });
});
afterAll(() => host.stop().then(at.remove));

const tracePlot = (more) => ({ panels: [{ plot: { kind: 'data', data: id, view: 'values' }, ...more }] });
const columns = (csv, key) =>
  [...csv.matchAll(new RegExp(`^a,${key},[^,]*,([^,]*),([^,]*)`, 'gm'))].map((row) => row.slice(1).map(Number));
const csvOf = async (spec) => atob((await host.call('exportFigure', { spec, format: 'csv', title: 'T' })).base64);
const exported = (flags) => rhob(`export --trace ${id} ${flags} --project`, [at('work.rhob'), '--out', at('out.csv')]);

test('the CSV of a trace’s plot holds every frame in view', async () => {
  expect(columns(await csvOf(tracePlot()), 'trace')).toEqual(Array.from(VALUES, (x, frame) => [frame / 100, x]));
  expect(columns(await csvOf(tracePlot({ x: { min: 50, max: 100 } })), 'trace')).toHaveLength(5001);
});

test('the command line exports a stretch with its running mean, and names what it cannot do', async () => {
  expect((await exported('--start 10 --end 20 --smooth 3')).status).toBe(0);
  const mean = columns(readFileSync(at('out.csv'), 'utf8'), 'smoothed');
  expect(mean).toHaveLength(1001);
  expect(mean[0]).toEqual([10, expect.closeTo((VALUES[999] + VALUES[1000] + VALUES[1001]) / 3, 10)]);
  expect((await exported('--plot psd')).stderr).toContain('trace, histogram, profile, spectrum');
});

test('a fit says what was assumed, and it and a frozen figure outlast an edit of their trace', async () => {
  const fit = await host.call('fit', { id, preset: 'double-well', values: { H: 2 }, free: ['D'] });
  const report = await host.call('reportText', { id: fit });
  expect(report).toMatch(/Held fixed: H = 2[^]*Barrier, assumed\s+2 kT/);
  const frozen = await host.call('recopyFigure', { spec: { ...tracePlot(), frozen: true }, keep: [] });
  const results = async () => [await host.call('reportText', { id: fit }), await csvOf(frozen)];
  const before = await results();

  const edit = (from, to) => host.call('edit', { id, part: 'calibration', from, to });
  await expect(edit(IMPORTED, { frameTime: 0 })).rejects.toThrow('above 0');
  const { report: events } = await host.call('item', { id });
  expect((await edit(IMPORTED, { frameTime: 0.5, lengthUnit: 'nm' })).accepted).toBe(true);
  const edited = await host.call('item', { id });
  expect([edited.timeUnit, edited.lengthUnit, edited.report.mean]).toEqual([
    undefined,
    'nm',
    expect.closeTo(50 * events.mean, 9),
  ]);
  expect(columns(await csvOf(tracePlot()), 'trace')[2][0]).toBe(1);
  expect(await results()).toEqual(before);
});
