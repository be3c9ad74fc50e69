import { expect, test } from 'vitest';
import { toDurations } from '../../../core/data/to-durations.ts';
import { toProfile } from '../../../core/data/to-profile.ts';
import { toTrace } from '../../../core/data/to-trace.ts';
import { profileModel } from '../../../main/workbench/profile-model.ts';
import { tableOf } from '../../support/tables.ts';

const GRID = Array.from({ length: 25 }, (_, i) => i / 8 - 1.5);
const energy = (x) => 3 * (1 - x * x) ** 2;
const rows = (format) => GRID.map((x, i) => `${format(x, i)}\n`).join('');
const CURVE = rows((x) => `${x} ${energy(x) + 1}`);
const READ = {
  energy: (table) => toProfile(table, { quantity: 'energy' }),
  diffusion: (table) => toProfile(table, { quantity: 'diffusion' }),
  trace: (table) => toTrace(table, {}),
  durations: (table) => toDurations(table),
};

test.each([
  ['energy', `#! FIELDS time d sigma_d height biasf\n${rows((x, i) => `${i} ${x} 0.1 1.2 10`)}`, /hills/],
  ['trace', `#! FIELDS time d sigma_d height logweight\n${rows((x, i) => `${i} ${x} 0.1 1.2 0`)}`, /hills/],
  ['energy', `#! FIELDS d @2.bias\n${CURVE}`, /bias/],
  ['energy', `x\tBias (kJ/mol)\n${CURVE.replaceAll(' ', '\t')}`, /bias/],
  ['energy', `z mean_force\n${CURVE}`, /mean force/],
  ['energy', `z lnP\n${CURVE}`, /logarithm/],
  ['energy', `z D(cm^2/s)\n${CURVE}`, /diffusion coefficient/],
  ['energy', `#! FIELDS time d\n${CURVE}`, /trajectory/],
  ['energy', `x y free\n${rows((_, i) => `${i % 5} ${Math.floor(i / 5)} ${i * i}`)}`, /two coordinates.*surface/],
  ['energy', rows((_, i) => `${Math.floor(i / 5)} ${i % 5} ${i * i}`), /two coordinates/],
  ['energy', `x count\n${rows((x) => `${x ** 3} 5`)}`, /uneven bins/],
  ['diffusion', `z gamma\n${CURVE}`, /friction/],
  ['diffusion', `z pmf\n${CURVE}`, /an energy/],
  ['trace', `#! FIELDS d file.free\n#! SET nbins_d 24\n${CURVE}`, /grid/],
  ['durations', rows((x, i) => `${0.1 * (i + 0.5)} ${Math.round(40 * energy(x))}`), /histogram/],
  ['durations', `tpt,density\n${rows((x, i) => `${1.3 ** i},${energy(x)}`)}`, /histogram/],
  ['durations', rows((_, i) => `${i + 1} ${Math.ceil(90 * (i + 0.1) * Math.exp(-i / 4))}`), /histogram/],
  ['durations', 'duration,count\n1,40\n2,12\n4,3\n', /histogram/],
])('what is not %s is named: %#', async (kind, content, message) => {
  await expect(tableOf(content).then(READ[kind])).rejects.toThrow(message);
});

test.each(['probability', 'P(x)', 'counts', 'density'])('a column "%s" becomes −ln P, in kT', async (name) => {
  const imported = READ.energy(
    await tableOf(`x ${name}\n${rows((x) => `${x} ${x === 1.5 ? 0 : 7 * Math.exp(-energy(x))}`)}`),
  );
  expect(imported.profile.values).toEqual(GRID.map((x) => (x === 1.5 ? null : expect.closeTo(energy(x), 12))));
  expect(imported.notes[0]).toMatch(/−ln P/);
  expect(profileModel(imported)).toMatchObject({ energyUnit: 'kT', from: '-1', to: '1' });
  expect(() => profileModel(imported, 'kJ/mol')).toThrow(/is in kT/);
});

test.each(['-ln(P)', 'unbiased_fes', 'potential_of_mean_force', 'D'])(
  'a column "%s" is an energy as it stands',
  async (name) => {
    expect(READ.energy(await tableOf(`x ${name}\n${CURVE}`)).profile.values).toEqual(GRID.map((x) => energy(x) + 1));
  },
);

test('nameless values that add up to 1 get a note', async () => {
  const table = await tableOf(rows((x) => `${x} ${Math.exp(-4 * x * x) / Math.sqrt(Math.PI / 4)}`));
  expect(READ.energy(table).notes).toEqual([expect.stringMatching(/probability/)]);
});

test('a Colvars bias gets a note', async () => {
  expect(READ.trace(await tableOf(`# step d E_harmonic1\n${rows((x, i) => `${i} ${x} 1`)}`)).notes.at(-1)).toMatch(
    /biased \(E_harmonic1\)/,
  );
});

test.each([
  'duration,direction\n,forward\n0.3,forward\n0.4,backward\n',
  'event,duration\n1,0.3\n2,nan\n3,0.4\n',
  'duration\n0.3\n""\n0.4\n',
])('an empty duration in %j gets a note', async (content) => {
  const { durations, notes } = READ.durations(await tableOf(content));
  expect([...durations.values]).toEqual([0.3, 0.4]);
  expect(notes[0]).toMatch(/empty.*line \d/);
});

test.each([
  ['energy', `x,U\n${rows((x) => `${x},${energy(x)} kT`)}`, /column 2 \(U\), line 2: "4.6875 kT" has a unit/],
  ['energy', `x,U,other\n${rows((x) => `${x}nm,${energy(x)},1`)}`, /column 1 \(x\), line 2: "-1.5nm" has a unit/],
  ['energy', `x,U\n${rows((x) => `${x},`)}`, /column 2 \(U\) is empty/],
  ['trace', `time,x,y\n${rows((x, i) => `${i},,${x}`)}`, /column 2 \(x\) is empty/],
  [
    'energy',
    `x,U\n${rows((x, i) => `${i ? x : 'oops'},${energy(x)}`)}`,
    /column 1 \(x\), line 2: "oops" is not a number/,
  ],
  ['durations', 'event,duration\n1,0.5\n2,0.7\nSum,1.2\n3,0.2\n', /line 4: in column 1, "Sum" is not a number/],
  ['durations', 'duration\n0.5ms\n0.7ms\n0.2ms\n', /line 2: "0.5ms" has a unit/],
  ['durations', 'duration,unit\n0.5,ms\n0.7,ms\n200,us\n', /line 4: the unit changes from ms to us/],
])('a fault in %s is named by its cell and its cause: %#', async (kind, content, message) => {
  await expect(tableOf(content).then(READ[kind])).rejects.toThrow(message);
});

test.each([
  `index,pos,G\n${rows((x, i) => `${i},${x},${energy(x)}`)}`,
  `,0,1\n${rows((x, i) => `${i},${x},${energy(x)}`)}`,
  `"pos" "G"\n${rows((x, i) => `"${i + 1}" ${x} ${energy(x)}`)}`,
  `#! FIELDS d f1d df1d_d\n${rows((x) => `${x} ${energy(x)} 0`)}`,
])('x is neither a row index nor the values: %#', async (content) => {
  expect(READ.energy(await tableOf(content)).profile).toMatchObject({ x: GRID, values: GRID.map(energy) });
});
