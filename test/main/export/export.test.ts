import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import exportItem from '../../../main/cli/commands/export.ts';
import { Project } from '../../../main/store/project.ts';
import { json, launch, rhob, scratchFolder, succeed } from '../../support/cli.ts';
import { specOf } from '../../support/models.ts';

const at = scratchFolder();
afterAll(at.remove);
const LABELS = [
  '=1+1',
  '<img src=x onerror=alert(1)>',
  'a&b "c" {d}',
  `x,=2+2 "); import os; os.mkdir('pwned') # $ \\`,
];
const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import importlib.util as u; assert u.find_spec("matplotlib")']).status === 0,
);

const TEX = String.raw`$\frac{\langle t \rangle}{\sqrt{\hat x_{i}^{n^2}}}\,\text{in "a^b" ~ \$ \\ 5\%} \oops_{}$`;

let ids;
beforeAll(async () => {
  const project = ['--project', at('work.rhob')];
  const simulated = ['--durations', at('simulated.txt')];
  const run = (await json('simulate --potential free --events 5000 --seed 1 --time-unit us', project, simulated)).runId;
  const sweep = (await json('sweep --potential double-well --vary H=2:9:8 --vary W=1:2:6 --theory-only', project))
    .sweepId;
  const opened = Project.open(at('work.rhob'), 'write');
  const sources = LABELS.map((name, i) => opened.items.addDocument('model', { name }, specOf(`${i}*x`)));
  const annotations = [...LABELS, TEX].map((text) => ({ text, at: [0.5, 0.5], arrowTo: [0.1, 1], colour: '#aa3399' }));
  const panels = [
    { plot: { kind: 'distribution', sources }, x: { label: TEX, ownLabel: true, power: -3 }, annotations },
    {
      plot: { kind: 'model', source: run, view: 'energy' },
      inset: { left: 0.6, bottom: 0.5, width: 0.3, height: 0.4 },
    },
  ];
  const figure = opened.items.addDocument('figure', { name: LABELS[1] }, { panels, wide: true });
  opened.close();
  ids = { run, sweep, figure };
});

/** Runs the command in this process, which spares a start for each file. */
async function exported(kind, name, flags = {}) {
  const quiet = ['log', 'error'].map((level) => vi.spyOn(console, level).mockReturnValue());
  try {
    await exportItem({ project: at('work.rhob'), [kind]: ids[kind], out: at(name), ...flags });
  } finally {
    for (const spy of quiet) spy.mockRestore();
  }
  return readFileSync(at(name));
}

test.each([
  ['aps', 85, 8, 10],
  ['aip', 85, 8, 10],
  ['nature', 89, 5, 7],
])(
  '%s is %d mm wide, on white, with live text of %d to %d pt and no thin lines',
  async (preset, width, smallest, largest) => {
    const svg = (await exported('run', 'run.svg', { preset })).toString();
    const numbers = (name) =>
      [...svg.matchAll(new RegExp(` ${name}="([\\d.]+)"`, 'g'))].map(([, value]) => Number(value));
    expect(svg).toContain(`width="${width}mm"`);
    expect(Number(/viewBox="0 0 ([\d.]+)/.exec(svg)[1])).toBeCloseTo((width * 72) / 25.4, 2);
    expect(svg).toMatch(/<rect [^>]*fill="#ffffff"/);
    expect(svg).toContain('>Exact</text>');
    expect(Math.min(...numbers('font-size'))).toBeGreaterThanOrEqual(smallest);
    expect(Math.max(...numbers('font-size'))).toBeLessThanOrEqual(largest);
    const lines = [...svg.matchAll(/<path[^>]* stroke-width="([\d.]+)"/g)].map(([, value]) => Number(value));
    expect(Math.min(...lines)).toBeGreaterThanOrEqual(0.5);
  },
);

test('a PDF is vector, at true size, with embedded TrueType fonts', async () => {
  const pdf = (await exported('sweep', 'map.pdf', { wide: true })).toString('latin1');
  expect(Number(/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1])).toBeCloseTo((170 * 72) / 25.4, 2);
  expect(pdf).toContain('/FontFile2');
  expect(pdf).not.toMatch(/\/Type3|\/Subtype \/Image|Helvetica/);
});

test('a PNG has the pixels and the record of its dpi', async () => {
  const png = await exported('run', 'run.png', { dpi: 254 });
  expect(png.readUInt32BE(16)).toBe(850);
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(10_000);
});

test('CSV and JSON hold the plotted numbers, their units and their provenance', async () => {
  const csv = (await exported('run', 'run.csv')).toString();
  const { panels, provenance } = JSON.parse(await exported('run', 'run.json'));
  expect(csv).toMatch(/^# .*--seed 1/m);
  expect(csv).toContain('x is t in µs');
  expect(provenance.join()).toContain('--potential 0');
  const { x, y } = panels[0].series[0];
  const series = (t) =>
    [1, 2, 3, 4, 5, 6].reduce(
      (total, j) => total - 2 * (-1) ** j * (j * Math.PI) ** 2 * Math.exp(-t * (j * Math.PI) ** 2),
      0,
    );
  expect(y[100]).toBeCloseTo(series(x[100]), 9);
  expect(csv).toContain(`a,exact-0,Exact,${x[100]},${y[100]},,\n`);
});

test('names stay text in SVG and CSV', async () => {
  const svg = (await exported('figure', 'names.svg')).toString();
  expect(svg).toContain('>a&#38;b &#34;c&#34; {d}</text>');
  expect(svg).not.toContain('<img');
  const csv = (await exported('figure', 'names.csv')).toString();
  expect(csv).toContain(`,'=1+1,`);
  expect(csv).toContain(`,"a&b ""c"" {d}",`);
  expect(
    csv
      .split('\n')
      .filter((line) => line.startsWith('#'))
      .join('\n'),
  ).not.toMatch(/,\s*[=+@"-]/);
});

test('an inset has rows of its own in the CSV', async () => {
  const csv = (await exported('figure', 'inset.csv')).toString();
  expect(csv).toMatch(/^# Panel a-inset: x is x/m);
  expect(csv).toMatch(/^a-inset,energy,/m);
});

test('the command’s flags set the page, and it names the TeX that it does not know', async () => {
  const flags = `export --figure ${ids.figure} --preset nature --width 150 --font-size 12 --json --project`;
  const { status, stdout, stderr } = await rhob(flags, [at('work.rhob'), '--out', at('flags.svg')]);
  expect([status, JSON.parse(stdout)]).toEqual([0, { files: [at('flags.svg')] }]);
  expect(stderr).toContain('\\oops');
  expect(readFileSync(at('flags.svg'), 'utf8')).toMatch(/width="150mm".*font-size="12"/s);
});

test('a run’s table is its durations, as simulate wrote them', async () => {
  const simulated = readFileSync(at('simulated.txt'), 'utf8');
  await json(`export --run ${ids.run} --table --project`, [at('work.rhob'), '--out', at('durations.txt')]);
  expect(readFileSync(at('durations.txt'), 'utf8')).toBe(simulated);
  const csv = (await exported('run', 'durations.csv', { table: true })).toString();
  expect(csv.split('\nduration (µs)\n')).toEqual([expect.stringContaining('--seed 1'), simulated]);
});

test('a sweep’s table has a row for each point, and the same numbers in CSV and JSON', async () => {
  const csv = (await exported('sweep', 'table.csv', { table: true })).toString();
  const [header, ...rows] = csv.match(/^[^#\n].*/gm).map((line) => line.split(','));
  const { columns } = JSON.parse(await exported('sweep', 'table.json', { table: true }));
  expect(rows).toHaveLength(48);
  expect(header).toEqual(columns.map(({ name }) => name));
  expect(header.slice(0, 4)).toEqual(['H', 'W', 'exact.mean', 'exact.sd']);
  expect(header).not.toContain('simulated.mean');
  expect(rows.map((row) => Number(row[2]))).toEqual(columns[2].values);
  // Doubling the width of a well makes every time four times as long.
  const meanAt = (width) => Number(rows.find(([H, W]) => H === '2' && W === width)[2]);
  expect(meanAt('2') / meanAt('1')).toBeCloseTo(4, 6);
});

test.runIf(python)('matplotlib’s scripts redraw a run, a sweep and a figure, and run no name', async () => {
  const kinds = Object.keys(ids);
  for (const kind of kinds) await exported(kind, `${kind}-script.py`);
  const each = 'import runpy, sys\nfor script in sys.argv[1:]: runpy.run_path(script)';
  const scripts = kinds.map((kind) => at(`${kind}-script.py`));
  await succeed(launch(python, ['-c', each, ...scripts], { cwd: at(), env: { MPLBACKEND: 'agg' } }));
  for (const kind of kinds) expect(readFileSync(at(`${kind}-script-matplotlib.pdf`), 'latin1')).toMatch(/^%PDF/);
  expect(existsSync(at('pwned'))).toBe(false);
});

test.each([
  ['figure.bmp', {}, /Unknown ending ".bmp"/],
  ['missing/figure.pdf', {}, /no such file or folder/],
  ['figure.pdf', { width: 1e6 }, /30 to 500 mm/],
  ['figure.pdf', { fontSize: 0 }, /4 to 48 pt/],
  ['figure.pdf', { fontSize: 48 }, /too small/],
  ['figure.png', { dpi: 100_000 }, /36 to 2,400/],
  ['figure.png', { dpi: 2400, width: 400 }, /100 million pixels/],
  ['figure.pdf', { run: 999 }, /no run with the number 999/],
  ['figure.pdf', { sweep: 2 }, /Choose one/],
  ['table.json', { table: true }, /csv or txt/],
])('%s with %o is refused, and leaves no file', async (name, flags, message) => {
  mkdirSync(at('refused'), { recursive: true });
  await expect(exported('run', `refused/${name}`, flags)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect(readdirSync(at('refused'))).toEqual([]);
});

test('a refusal ends the command with status 2', async () => {
  const refused = await rhob(`export --figure ${ids.figure} --table --project`, [
    at('work.rhob'),
    '--out',
    at('no.csv'),
  ]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('--table goes with') });
});
