/** Two coordinates, memory and inertia, through the commands. */
import { readFileSync } from 'node:fs';
import { theory } from 'rhob';
import { afterAll, expect, test } from 'vitest';
import { json, rhob, scratchFolder, serve } from '../../support/cli.ts';
import { relativeError, worstError } from '../../support/models.ts';
import { batchHashes } from '../../support/projects.ts';

const fixture = (name) => JSON.parse(readFileSync(new URL(`../../fixtures/${name}.json`, import.meta.url), 'utf8'));
const row = (file, name) => fixture(file).find((candidate) => candidate.name === name);
/** The exact mean of U = 5(1 − x²)², which is the free energy along x of each model here. */
const PROJECTED_MEAN = theory({ potential: '5*(1-x^2)^2', from: -1, to: 1 }).mean;
const WELL = '--potential double-well --set H=5';

const at = scratchFolder();
afterAll(at.remove);

test('one memory mode gives the reference values of its two-coordinate model, beside the projection', async () => {
  const { mean, sd, times, density } = row('plane', 'slow-hidden');
  const found = await json(`theory ${WELL} --diffusion ${1 / 11} --memory ${10 / 11}:1 --times ${times}`);
  expect(worstError([found.mean, found.sd], [mean, sd])).toBeLessThan(1e-4);
  expect(worstError(found.density, density)).toBeLessThan(1e-3);
  expect(relativeError(found.projection.mean, 11 * PROJECTED_MEAN)).toBeLessThan(1e-9);
  expect(found.approximations.memoryParabola).toHaveLength(3);
  expect(found.approximations.parabola).toBeNull();
});

test('a surface in kJ/mol gives the reference mean, as does the same table in the library', async () => {
  const x = Array.from({ length: 57 }, (_, i) => (i - 28) / 20);
  const y = Array.from({ length: 93 }, (_, j) => (j - 36) / 20);
  const energy = x.map((u) => y.map((v) => 2.494339 * (5 * (1 - u * u) ** 2 + 6 * (v - 1 + u * u) ** 2)));
  const rows = y.flatMap((v, j) => x.map((u, i) => `${u} ${v} ${energy[i][j]}\n`));
  const file = at.write('fes.dat', `#! FIELDS d1 d2 file.free\n${rows.join('')}`);
  const found = await json(`theory --surface ${file} --energy-unit kJ/mol --temperature 300 --positions 3`);
  expect([found.from, found.to]).toEqual([-1, 1]);
  expect(relativeError(found.mean, row('plane', 'curved-channel').mean)).toBeLessThan(1e-3);
  // The model is symmetric about x = 0.
  expect(found.committor.values[1][1]).toBeCloseTo(0.5, 4);
  expect(theory({ surface: { x, y, energy }, energyUnit: 'kJ/mol', temperature: 300 }).mean).toBe(found.mean);
});

test('with inertia there is a simulation and no verdict, and the stored run repeats itself', async () => {
  const { mean, meanError } = row('inertial', 'memory-and-mass');
  const project = at('inertia.rhob');
  const run = await json(`simulate ${WELL} --memory 0.8:0.1 --inertia 0.01 --events 2e4 --seed 1 --project ${project}`);
  expect(run).toMatchObject({ method: 'shooting', exact: null, verdict: null, pValue: null });
  expect(Math.abs(run.mean - mean)).toBeLessThan(4 * Math.hypot(run.meanError, meanError));
  expect(relativeError(run.projection.mean, PROJECTED_MEAN)).toBeLessThan(1e-9);

  const server = await serve(at('home'), project);
  const { command, spec } = await server.call('item', { id: run.runId }).catch(async (error) => {
    await server.stop();
    throw error;
  });
  const misspelt = await server.call('summary', { spec: { ...spec, mass: 1 } }).catch((error) => error);
  const unparsed = await server
    .call('addModel', { name: 'M', spec: { ...spec, potential: '(x' } })
    .catch((error) => error);
  await server.stop();
  expect(misspelt).toMatchObject({ field: 'mass', message: expect.stringContaining('no field "mass"') });
  expect(unparsed).toMatchObject({ field: 'potential' });
  expect((await json(command.replace('rhob ', '').replaceAll("'", ''))).mean).toBe(run.mean);
});

test('shards of a sweep with no exact result merge into the same batches as one process computes', async () => {
  const sweep = `sweep ${WELL} --memory 0.5:1 --inertia 0.05 --vary memoryTime=0.1,1 --events 600 --threads 1`;
  const whole = await json(`${sweep} --project ${at('whole.rhob')}`);
  expect(whole.points).toMatchObject([0, 1].map(() => ({ status: 'done', exact: null, simulated: { verdict: null } })));
  for (const shard of [0, 1]) await json(`${sweep} --shard ${shard}/2 --project ${at(`shard-${shard}.rhob`)}`);
  await json(`merge ${at('shard-0.rhob')} ${at('shard-1.rhob')} --project ${at('merged.rhob')}`);
  expect(batchHashes(at('merged.rhob'))).toEqual(batchHashes(at('whole.rhob')));
});

test.each([
  [`theory ${WELL} --inertia 0.1`, /no exact result with inertia.*rhob simulate/],
  [`theory ${WELL} --memory 0.6:1 --memory 0.6:2`, /sum to 1.2, above 1/],
  [`theory ${WELL} --memory 1:1`, /less than 1.*--inertia/],
  [`theory ${WELL} --memory 0.5:-1`, /memory time must be above zero/],
  [`theory ${WELL} --memory 0.5`, /SHARE:TAU/],
  [`simulate ${WELL} ${'--memory 0.1:1 '.repeat(5).trim()}`, /at most 4 modes/],
  [`simulate ${WELL} --inertia=-1`, /cannot be negative/],
  [`simulate ${WELL} --inertia 1 --diffusion 1+x^2`, /same at every x/],
  [`simulate ${WELL} --inertia 1 --method conditioned`, /cannot simulate inertia.*--method shooting/],
  [`theory ${WELL} --diffusion-y 2`, /no effect.*--y-range/],
  ['theory --potential bead --y-range=2:1', /low to high/],
  ['simulate --potential bead --inertia 1', /cannot have inertia/],
  [`sweep ${WELL} --vary memoryTime=1,2`, /no memory/],
])('refuses %s', async (command, message) => {
  const { status, stderr } = await rhob(command);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
