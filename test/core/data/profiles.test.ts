import { expect, test } from 'vitest';
import { toProfile } from '../../../core/data/to-profile.ts';
import { tableOf } from '../../support/tables.ts';

const ROWS = [
  [-1, 0.5],
  [-0.25, 1203.25],
  [0.5, 0.001],
  [2, -4],
];
const rows = (format, separator = '\n') => ROWS.map(([x, u], i) => format(x, u, i)).join(separator) + separator;
const comma = (value) => String(value).replace('.', ',');
const CSV = `x,U (kJ/mol)\n${rows((x, u) => `${x},${u}`)}`;
const profileOf = async (content, choice = {}, options = {}) =>
  toProfile(await tableOf(content, options), { quantity: 'energy', ...choice });

test.each([
  ['plain CSV', CSV, 'kJ/mol'],
  ['a byte-order mark', `\uFEFF${CSV}`, 'kJ/mol'],
  ['UTF-16', Buffer.from(`\uFEFF${CSV}`, 'utf16le'), 'kJ/mol'],
  ['UTF-16, big-endian', Buffer.from(`\uFEFF${CSV}`, 'utf16le').swap16(), 'kJ/mol'],
  ['UTF-16 with no mark', Buffer.from(CSV, 'utf16le'), 'kJ/mol'],
  [
    'Windows-1252',
    Buffer.from(CSV.replace('U (kJ/mol)', 'Énergie (pN·nm)'), 'latin1'),
    undefined,
    { column: 'énergie' },
  ],
  ['Windows line ends', CSV.replaceAll('\n', '\r\n'), 'kJ/mol'],
  ['old Mac line ends', CSV.replaceAll('\n', '\r'), 'kJ/mol'],
  ['semicolons and decimal commas', `x;G [kcal/mol]\n${rows((x, u) => `${comma(x)};${comma(u)}`)}`, 'kcal/mol'],
  ['spaces and decimal commas', rows((x, u) => `${comma(x)}  ${comma(u)}`)],
  ['quoted decimal commas', rows((x, u) => `"${comma(x)}","${comma(u)}"`)],
  ['tabs that only line up', rows((x, u) => `\t${x}\t\t${u}`)],
  ['a comma and a space', rows((x, u) => `${x}, ${u}`)],
  ['thousands', `x\tU\n${rows((x, u) => `${x}\t${u.toLocaleString('en-US')}`)}`],
  ['a title and a preamble', `My hairpin\nTemperature,300\nDate,2024-01-02\n\n${CSV}`, 'kJ/mol'],
  ['a preamble that touches the header', `Bins,4\n${CSV}`, 'kJ/mol'],
  ['a row of units', `x,U\n-,kT\n${rows((x, u) => `${x},${u}`)}`, 'kT'],
  ['line breaks in quoted cells', `x,"U\n(kT)",note\n${rows((x, u) => `${x},${u},"a ""b""\r\n\r\nc"`)}`, 'kT'],
  ['a quote that never closes', `"Draft\n${CSV}`, 'kJ/mol'],
  ['ditto marks', `x,U,note\n${rows((x, u) => `${x},${u},"`)}`],
  ['a ruled header', `x   U (k_BT)\n---  ------\n${rows((x, u) => `${x} ${u}`)}`, 'kT'],
  ['blank rows', `x,U\n,\n${rows((x, u) => `${x},${u}`, '\n\n')}`],
  ['a footer', `${CSV}Mean,300\nExported by the instrument\n`, 'kJ/mol'],
  ['a longer second table', `${CSV}\nwindow,weight\n1,2\n2,3\n3,4\n4,5\n5,6\n`, 'kJ/mol'],
  ['a Unicode minus', CSV.replaceAll('-', '−'), 'kJ/mol'],
  ['Fortran exponents', rows((x, u) => `${x.toExponential()} ${u.toExponential()}`.replaceAll('e', 'D'))],
  [
    'descending x',
    ROWS.toReversed()
      .map((row) => row.join(' '))
      .join('\n'),
  ],
  ['reversed columns', `error,U (eV),x\n${rows((x, u) => `0.1,${u},${x}`)}`, 'eV'],
  ['an index column', `,x,free energy\n${rows((x, u, i) => `${i},${x},${u}`)}`],
  ['comments after rows', rows((x, u) => `${x} ${u} # bin`)],
  [
    'PLUMED',
    `#! FIELDS d file.free der_d\n#! SET min_d -1\n#! SET max_d 2\n#! SET nbins_d 4\n#! SET periodic_d false\n${rows((x, u) => ` ${x} ${u} nan`)}`,
  ],
  [
    'WHAM',
    `#Coor\t\tFree\t+/-\t\tProb\t\t+/-\n${rows((x, u) => `${x}\t${u}\t-nan\t0.1\t-nan`)}#Window\tFree\n#0\t0.0\n`,
  ],
  ['Colvars', `# 1\n#  -1.0  0.75  4  0\n\n${rows((x, u) => `  ${x}  ${u}`)}`],
  [
    'GROMACS',
    `# gmx wham\n@    xaxis  label "\\xx\\f{} (nm)"\n@    yaxis  label "E (kJ mol\\S-1\\N)"\n@TYPE xy\n${rows((x, u) => `${x}\t${u}`)}&\n`,
    'kJ/mol',
  ],
])('%s reads like a clean file', async (name, content, unit, choice) => {
  const imported = await profileOf(content, choice);
  expect(imported.profile).toMatchObject({
    x: ROWS.map(([x]) => x),
    values: ROWS.map(([, u]) => u),
    period: undefined,
  });
  expect(imported.unit).toBe(name === 'Windows-1252' ? 'pN*nm' : unit);
});

test('what was skipped is reported', async () => {
  expect((await profileOf(`Title\n\n${CSV}Total,4\n`)).notes).toEqual([
    expect.stringMatching(/1 line .* above.*Title/),
    expect.stringMatching(/1 line after.*line 8/),
  ]);
});

test('inf marks unsampled rows, and a periodic grid has its period', async () => {
  const { profile } = await profileOf(
    '#! FIELDS phi f d\n#! SET min_phi -pi\n#! SET max_phi pi\n#! SET periodic_phi true\n-3 1 0\n-1 inf nan\n1 2 0\n',
  );
  expect(profile).toMatchObject({ values: [1, null, 2], period: 2 * Math.PI });
  expect((await profileOf('# 1\n# 0 120 3 1\n60 1\n180 2\n300 3\n')).profile.period).toBe(360);
});

test('an ambiguous comma is settled by saying which it is', async () => {
  const content = '1\t1,250\n2\t3,500\n';
  await expect(profileOf(content)).rejects.toMatchObject({
    problem: expect.stringMatching(/ambiguous: "1,250"/),
    cure: { setting: 'decimal' },
  });
  expect((await profileOf(content, {}, { decimal: 'comma' })).profile.values).toEqual([1.25, 3.5]);
  expect((await profileOf(content, {}, { decimal: 'point' })).profile.values).toEqual([1250, 3500]);
});

test.each([
  [CSV.replace('0.5,0.001', '0.5,oops'), /line 4: "oops" is not a number/],
  [CSV.replace('-1,0.5', '-1,oops'), /line 2: "oops"/],
  [CSV.replace('-1,0.5', 'oops,0.5'), /line 2: "oops/],
  ['x,U\n1.0-,0\n0.5-,1\n0.0,2\n0.5,1\n1.0,0\n', /line 2: "1.0-/],
  [CSV.replace('2,-4', '2,nan'), /line 5: "nan"/],
  [CSV.replace('0.5,0.001', '0.5,'), /line 4: the cell is empty/],
  [CSV.replace('0.5,0.001', 'oops,0.001'), /line 4: "oops/],
  [CSV.replace('0.5,0.001', '0.5,0,001'), /line 4: the row has 3 cells/],
  ['x,"U\n(kT)"\n1,2\n2,3\n3,oops\n', /line 5: "oops"/],
  ['1 2 3\n2 3 4\n3 4\n4 5 6\n', /line 3: the row has 2 cells/],
  ['0 1.5\n1 2\n0 3\n', /line 3.*also on line 1/],
  ['1.5\n2.5\n', /needs a column of x and a column of values/],
  ['', /empty/],
  ['x,U\n', /no rows of numbers/],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0]), /not a text table/],
])('refuses bad table %#', async (content, message) => {
  await expect(profileOf(content)).rejects.toThrow(message);
});

test('a table past its limit is refused', async () => {
  await expect(tableOf(CSV, { mostRows: 3 })).rejects.toThrow(/limit of 3 rows/);
});
