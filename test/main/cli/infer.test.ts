import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Project } from '../../../main/store/project.ts';
import { json, rhob, scratchFolder } from '../../support/cli.ts';
import { expectNear } from '../../support/fits.ts';
import { relativeError } from '../../support/models.ts';
import { doubleWellTrace, withNoise } from '../../support/synthetic.ts';

const at = scratchFolder();
const WALLS = '--from 662 --to 672';
const project = ['--project', at('work.rhob')];
let inferred;

beforeAll(async () => {
  const clean = doubleWellTrace({ height: 3, diffusion: 0.4 / 25, frameTime: 1, frames: 30_000, seed: 1 });
  const rows = Array.from(withNoise(clean, 0.2), (x, frame) => `${frame},${667 + 5 * x}`);
  at.write('trace.csv', ['time (us),x (nm)', ...rows].join('\n'));
  inferred = await json('infer', [at('trace.csv')], WALLS, project, '--profile-out', [at('profile.csv')]);
});
afterAll(at.remove);

test('infer finds the barrier, D and the noise, and shows the ladder', () => {
  expectNear(inferred.barrierHeight, 3);
  expectNear(inferred.parameters.D, 0.4);
  expectNear(inferred.parameters.noise, 1);
  expect(inferred).toMatchObject({ frames: 30_000, verdict: 'agrees', traceId: 1, inferenceId: 2 });
  expect(inferred.instruments.length).toBeGreaterThan(4);
  expect(inferred.instruments.filter(({ chosen }) => chosen)).toMatchObject([{ name: 'white noise' }]);
});

test('its profile and its stored model give its mean again', async () => {
  const file = [at('profile.csv')];
  const fromFile = await json('theory --profile', file, '--diffusion-profile', file, WALLS, '--time-unit us');
  const stored = await json('theory --model', [`${at('work.rhob')}:2`]);
  expect(relativeError(fromFile.mean, inferred.mean.value)).toBeLessThan(0.005);
  expect(relativeError(stored.mean, inferred.mean.value)).toBeLessThan(0.005);
});

test('it is listed and exported', async () => {
  expect((await json('list', project)).inferences).toMatchObject([{ id: 2, verdict: 'agrees' }]);
  await json('export --inference 2 --plot energy', project, '--out', [at('energy.csv')]);
  expect(readFileSync(at('energy.csv'), 'utf8')).toContain('95% band');
  const { stderr } = await rhob('export --inference 2 --plot nothing', project, '--out', [at('nothing.csv')]);
  expect(stderr).toContain('It has energy, diffusion');
});

test('its report is given again, and at other walls with no new fit', async () => {
  const { stdout } = await rhob('report 2', project);
  expect(stdout).toMatch(/^True mean[^]*^Grade: good[^]*^Next: [^]*^Methods\n.*30,000 frames[^]*^\[1\] B\. W\. Zhang/m);
  const moved = await json('report 2 --from 664 --to 670', project);
  const theory = await json('theory --model', [`${at('work.rhob')}:2`], '--from 664 --to 670');
  expect(relativeError(moved.mean.value, theory.mean)).toBeLessThan(0.002);
  expect(moved).toMatchObject({ id: 2, from: 664, barrier: inferred.barrier, parameters: inferred.parameters });
  expect(moved.durations.events).toBeGreaterThan(inferred.durations.events);
  expect((await rhob('report 2 --from 600 --to 670', project)).stderr).toMatch(/outside the inferred landscape/);
});

test('a deleted trace stays until its last inference goes', () => {
  const open = Project.open(at('work.rhob'), 'write');
  const copy = open.analyses.duplicate('inference', 2, { name: 'Copy' });
  for (const id of [1, 2]) open.items.setDeleted(id, true);
  open.purge();
  expect(open.datasets.description(open.analyses.get(copy).dataId).size).toBe(30_000);
  open.items.setDeleted(copy, true);
  open.purge();
  expect(() => open.items.get(1)).toThrow(/no item/);
  open.close();
});

test('a preset is carried to the trace, and the report is readable', async () => {
  const { stdout, stderr } = await rhob('infer', [at('trace.csv')], '--potential double-well --free D,H --response 0');
  expect(stderr).toContain('W and x0 will be fitted too');
  expect(stdout).toMatch(/^x0 +66(7|6\.9)/m);
  expect(stdout).toMatch(/^white noise .* chosen$/m);
});

test('a model from a doubtful result says so in theory, a run, a sweep and a figure', async () => {
  const doubtful = ['--project', at('doubtful.rhob')];
  await json('infer', [at('trace.csv')], WALLS, '--end 1500 --response 0', doubtful);
  const model = ['--model', `${at('doubtful.rhob')}:2`];
  for (const command of [
    'theory',
    'simulate --events 200',
    'sweep --vary D=1,2 --theory-only',
    'simulate --inertia 0.1 --events 20',
  ]) {
    const { stderr } = await rhob(command, model, command.startsWith('simulate --events') ? doubtful : []);
    expect(stderr, command).toContain('comes from a doubtful result');
  }
  await json('export --run 3', doubtful, '--out', [at('run.svg')]);
  expect(readFileSync(at('run.svg'), 'utf8')).toContain('From a doubtful result');
});

test('events keeps its trace, and hands the noise and the walls on to fit', async () => {
  const events = await json('events', [at('trace.csv')], WALLS, '--durations', [at('d.txt')], '--project', [
    at('e.rhob'),
  ]);
  expect(events.traceId).toBe(1);
  expect(events.warnings[0]).toMatch(/noise.*infer/);
  const { stdout, stderr } = await rhob('fit', [at('d.txt')], '--potential double-well --set H=3 --free D --json');
  expect(JSON.parse(stdout).warnings[0]).toBe(events.warnings[0]);
  expect(stderr).toContain('W = 5, x0 = 667');
});

test.each([
  ['--noise loud', /--noise/],
  ['--drift 3', /"fit" or 0/],
  ['--stride 2 --average 2', /either picked or averaged/],
  ['--stride 1000', /one frame in 1,000 leaves 22.*--stride/],
  ['--set H=3', /belongs to a formula/],
  ['--time-unit ms', /in us, not ms/],
])('refuses %s', async (flags, message) => {
  const { status, stderr } = await rhob('infer', [at('trace.csv')], flags);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
