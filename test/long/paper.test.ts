import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { json, scratchFolder } from '../support/cli.ts';

const at = scratchFolder();
afterAll(at.remove);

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

test('three more figures show two coordinates, memory and inertia', async () => {
  const project = ['--project', at('paper.rhob')];
  const { figures } = await json('paper --quick --dynamics', ['--out', at('more'), ...project]);
  expect(figures.slice(10).map(({ label }) => label)).toEqual(['figPLANE', 'figMEMORY', 'figINERTIA']);
  await json(`export --figure ${figures[10].figureId}`, ['--out', at('plane.json'), ...project]);
  const [map, spread] = JSON.parse(readFileSync(at('plane.json'), 'utf8')).panels;
  expect(map.series.map(({ label }) => label)).toContain('Sampled paths');
  expect(Math.max(...spread.series[0].y)).toBeGreaterThan(1);
});
