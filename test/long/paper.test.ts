import { readdirSync } from 'node:fs';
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
