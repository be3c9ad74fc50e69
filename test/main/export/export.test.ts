import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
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
  (name) => spawnSync(name, ['-c', 'import matplotlib']).status === 0,
);

let ids;
beforeAll(async () => {
  const project = ['--project', at('work.rhob')];
  const run = (await json('simulate --potential free --events 5000 --seed 1 --time-unit us', project)).runId;
  const sweep = (await json('sweep --potential double-well --vary H=2:9:8 --vary W=1:2:6 --theory-only', project))
    .sweepId;
  const opened = Project.open(at('work.rhob'), 'write');
  const sources = LABELS.map((name, i) => opened.items.addDocument('model', { name }, specOf(`${i}*x`)));
  const figure = opened.items.addDocument(
    'figure',
    { name: LABELS[1] },
    { panels: [{ plot: { kind: 'distribution', sources } }], wide: true },
  );
  opened.close();
  ids = { run, sweep, figure };
});

async function exported(kind, name, flags = []) {
  await json(`export --${kind} ${ids[kind]} --project`, [at('work.rhob'), '--out', at(name)], ...flags);
  return readFileSync(at(name));
}

test.each([
  ['aps', 85, 8, 10],
  ['aip', 85, 8, 10],
  ['nature', 89, 5, 7],
])(
  '%s is %d mm wide, on white, with live text of %d to %d pt and no thin lines',
  async (preset, width, smallest, largest) => {
    const svg = (await exported('run', 'run.svg', [`--preset ${preset}`])).toString();
    const numbers = (name) =>
      [...svg.matchAll(new RegExp(` ${name}="([\\d.]+)"`, 'g'))].map(([, value]) => Number(value));
    expect(svg).toContain(`width="${width}mm"`);
    expect(Number(/viewBox="0 0 ([\d.]+)/.exec(svg)[1])).toBeCloseTo((width * 72) / 25.4, 2);
    expect(svg).toMatch(/<rect [^>]*fill="#ffffff"/);
    expect(svg).toContain('>Exact</text>');
    expect(Math.min(...numbers('font-size'))).toBeGreaterThanOrEqual(smallest);
    expect(Math.max(...numbers('font-size'))).toBeLessThanOrEqual(largest);
    const lines = [...svg.matchAll(/<path(?![^>]*transform)[^>]* stroke-width="([\d.]+)"/g)].map(([, value]) =>
      Number(value),
    );
    expect(Math.min(...lines)).toBeGreaterThanOrEqual(0.5);
  },
);

test('a PDF is vector, at true size, with embedded TrueType fonts', async () => {
  const pdf = (await exported('sweep', 'map.pdf', ['--wide'])).toString('latin1');
  expect(Number(/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1])).toBeCloseTo((170 * 72) / 25.4, 2);
  expect(pdf).toContain('/FontFile2');
  expect(pdf).not.toMatch(/\/Type3|\/Subtype \/Image|Helvetica/);
});

test('a PNG has the pixels and the record of its dpi', async () => {
  const png = await exported('run', 'run.png', ['--dpi 254']);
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

test.runIf(python).each(['run', 'sweep', 'figure'])(
  'the matplotlib script redraws a %s, and runs no name',
  async (kind) => {
    await exported(kind, `${kind}-script.py`);
    await succeed(launch(python, [at(`${kind}-script.py`)], { cwd: at(), env: { MPLBACKEND: 'agg' } }));
    expect(readFileSync(at(`${kind}-script-matplotlib.pdf`), 'latin1')).toMatch(/^%PDF/);
    expect(existsSync(at('pwned'))).toBe(false);
  },
);

test.each([
  ['figure.bmp', '--run 1', /Unknown ending ".bmp"/],
  ['missing/figure.pdf', '--run 1', /no such file or folder/],
  ['figure.pdf', '--run 1 --width 1e6', /30 to 500 mm/],
  ['figure.png', '--run 1 --dpi 100000', /36 to 2,400/],
  ['figure.png', '--run 1 --dpi 2400 --width 400', /100 million pixels/],
  ['figure.pdf', '--run 999', /no run with the number 999/],
  ['figure.pdf', '--run 1 --sweep 2', /Choose one/],
])('%s with %s is refused, and leaves no file', async (name, flags, message) => {
  mkdirSync(at('refused'), { recursive: true });
  expect(await rhob('export', flags, ['--project', at('work.rhob'), '--out', at(`refused/${name}`)])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(at('refused'))).toEqual([]);
});

test('the paper’s ten figures are ordinary items, and asking again adds nothing', async () => {
  const paper = () => json('paper --quick', ['--out', at('paper'), '--project', at('paper.rhob')]);
  const first = await paper();
  const names = 'INT1 INT2 IPP1 LTB1 LTS M2D SFLP SIPP SME SSB'.split(' ').map((label) => `fig${label}.pdf`);
  expect(readdirSync(at('paper')).sort()).toEqual(names);
  const listed = await json('list --project', [at('paper.rhob')]);
  expect(listed.runs.filter(({ method, status }) => method === 'metropolis' && status === 'done')).toHaveLength(14);
  expect(await paper()).toEqual(first);
  expect(await json('list --project', [at('paper.rhob')])).toEqual(listed);
});
