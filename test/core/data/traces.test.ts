import { expect, test } from 'vitest';
import { boltzmannInversion } from '../../../core/data/boltzmann.ts';
import { durationsOf, findEvents, reportEvents } from '../../../core/data/events.ts';
import { durationsText, inTimeUnit, toDurations } from '../../../core/data/to-durations.ts';
import { toTrace, traceColumns } from '../../../core/data/to-trace.ts';
import { proposeWalls } from '../../../core/model/proposed-walls.ts';
import { doubleWellTrace } from '../../support/synthetic.ts';
import { tableOf } from '../../support/tables.ts';

const traceOf = async (content, choice = {}) =>
  toTrace(await tableOf(content, { keep: traceColumns(choice) }), choice).trace;
const timed = (values, start = 0) => values.map((x, i) => `${start + i / 2} ${x}\n`).join('');

test('an event runs from the last frame behind one wall to the first past the other', async () => {
  const trace = await traceOf(timed([0, -1, 0.5, -1.2, 0, 0.9, 1.1, 0.2, 1, -0.5, -2, 0]));
  const events = findEvents(trace, -1, 1);
  expect(events).toEqual([
    { start: 3, end: 6, forward: true },
    { start: 8, end: 10, forward: false, wait: 2 },
  ]);
  expect(reportEvents(trace, events)).toMatchObject({
    frames: 12,
    segments: 1,
    events: 2,
    mean: 1.25,
    warnings: [expect.stringContaining('too few')],
  });
  expect(findEvents(trace, 1, -1).map(({ forward }) => forward)).toEqual([false, true]);
});

test.each([
  [
    'a new header with more columns',
    `#! FIELDS time d\n${timed([-1, -1, 0])}#! FIELDS time bias d\n1.5 9 0.5\n2 9 1\n`,
  ],
  ['time that starts again', `time d\n${timed([-1, -1, 0])}${timed([0.5, 1])}`],
  ['a gap in time', `time d\n${timed([-1, -1, 0])}${timed([0.5, 1], 50)}`],
  ['a column that comes and goes', `# step d e\n0 -1 7\n1 -1 7\n2 0 7\n# step e\n3 7\n# step e d\n4 7 0.5\n5 7 1\n`],
])('no event spans %s', async (_, content) => {
  const trace = await traceOf(content, { column: 'd' });
  expect([[...trace.values], trace.starts]).toEqual([
    [-1, -1, 0, 0.5, 1],
    [0, 3],
  ]);
  expect(reportEvents(trace, findEvents(trace, -1, 1)).warnings[0]).toMatch(/No crossing/);
});

test('a column that is absent for thousands of rows keeps its place', async () => {
  const rows = (from, cells) => Array.from({ length: 5000 }, (_, i) => `${from + i} ${cells}\n`).join('');
  const trace = await traceOf(
    `# step d e\n${rows(0, '1 7')}# step e\n${rows(5000, '7')}# step d e\n${rows(1e4, '2 7')}# step e\n${rows(15e3, '7')}`,
  );
  expect([trace.starts, trace.values.length, trace.values[4999], trace.values[5000]]).toEqual([[0, 5000], 1e4, 1, 2]);
});

test('a repeated Colvars header is no restart', async () => {
  expect((await traceOf('# step d e\n0 -1 7\n2 0 7\n# step d e\n4 1 7\n')).starts).toEqual([0]);
});

test('a wrap is not a transition, and walls may straddle the seam', async () => {
  const trace = await traceOf(
    `#! FIELDS time phi\n#! SET min_phi -pi\n#! SET max_phi pi\n${timed([-2, -3, 3, 2, 0.5, -1.5])}`,
  );
  expect(findEvents(trace, -1, 1)).toMatchObject([{ start: 3, end: 5 }]);
  expect(findEvents(trace, 2.5, 2 * Math.PI - 2.5)).toMatchObject([{ start: 0, end: 3, forward: false }]);
});

test('labels inside rows name their columns, and units come from an .xvg file’s axes', async () => {
  const amber = '0 x: 1.5 y: -0.5 2.0\n1000 x: 1.8 y: -0.1 1.9\n2000 x: 1.9 y: -0.3 2.1\n';
  expect(await traceOf(amber, { column: 'y', frameTime: 2 })).toMatchObject({
    values: Float64Array.of(-0.5, -0.1, -0.3),
    frameTime: 2,
  });
  const xvg = `@ xaxis label "Time (ps)"\n@ yaxis label "Position (nm)"\n@ s0 legend "1"\n${timed([1, 2, 3])}`;
  expect(await traceOf(xvg)).toMatchObject({ frameTime: 0.5, timeUnit: 'ps', lengthUnit: 'nm' });
});

test('a rising first column is the time even if it is called x', async () => {
  expect([...(await traceOf(`x y\n${timed([3, 1, 2])}`)).values]).toEqual([3, 1, 2]);
});

test('a bare column needs a frame time', async () => {
  await expect(traceOf('0.5\n0.7\n0.2\n')).rejects.toMatchObject({ cure: { setting: 'frameTime' } });
});

test('an infinite time is named by its line', async () => {
  await expect(traceOf('time d\n0 1\ninf 2\n2 3\n')).rejects.toThrow(/line 3.*time must be finite/);
});

test('directions that cannot be read are left out with a note', async () => {
  const { durations, notes } = toDurations(await tableOf('duration,direction\n0.5,forward\n0.25,up\n'));
  expect(durations.forwardEvents).toBeUndefined();
  expect(notes[0]).toMatch(/not compared.*line 3: "up"/);
});

test('Boltzmann inversion finds the wells and the barrier', () => {
  const profile = boltzmannInversion(
    { values: doubleWellTrace({ height: 3, diffusion: 1, frameTime: 0.02, frames: 1e6, seed: 2 }) },
    'trace',
  );
  expect(profile.values[profile.x.findIndex((x) => x > -0.02)]).toBeCloseTo(3, 0.7);
  proposeWalls(profile).forEach((wall, i) => expect(Math.abs(wall - (2 * i - 1))).toBeLessThan(0.05));
});

test('durations from a trace keep their frame time, directions and unit through a file', async () => {
  const trace = { values: Float64Array.of(1, 0, -1, 0, 0, 1), starts: [0], frameTime: 0.1, timeUnit: 'ms' };
  const { durations } = toDurations(await tableOf(durationsText(durationsOf(trace, findEvents(trace, -1, 1)))));
  expect(durations).toEqual({ values: Float64Array.of(0.3, 0.2), forwardEvents: 1, frameTime: 0.1, timeUnit: 'ms' });
  expect(inTimeUnit(durations, 'us').values[1]).toBeCloseTo(200, 9);
});

test.each([
  ['   2.5e-01\n   1.25e+00\n'],
  ['Dauer\n0,25\n1,25\n'],
  ['"0,25"\n"1,25"\n'],
  ['event,t\n1,0.25\n2,1.25\n'],
  ['force,direction,duration (s)\n14,backward,1.25\n15,forward,0.25\n'],
])('reads the durations in %j', async (content) => {
  expect([...toDurations(await tableOf(content)).durations.values]).toEqual([0.25, 1.25]);
});

test.each([
  ['0.2\n\n0\n', /line 3.*above zero/],
  ['# measured\n0.2\n-0.1\n', /line 3.*not -0.1/],
  ['0.2\nlost\n0.3\n', /line 2: "lost"/],
  ['duration\nabout 0.2\n0.3\n0.4\n', /line 2/],
  ['duration,direction\nabout 0.2,forward\n0.3,backward\n0.4,forward\n', /line 2/],
  ['0.2 0.3\n0.4 0.6\n', /Which column/],
  ['0,25\n1,25\n', /ambiguous/],
])('refuses the durations in %j', async (content, message) => {
  await expect(tableOf(content).then(toDurations)).rejects.toThrow(message);
});
