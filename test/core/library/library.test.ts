import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { infer, InputError, simulate, theory } from 'rhob';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { json, ROOT, scratchFolder } from '../../support/cli.ts';
import { expectDeclarationsToCheck, expectExamplesToRun } from '../../support/library.ts';
import { reference, relativeError, worstError } from '../../support/models.ts';
import { doubleWell, noisyTrace } from '../../support/noisy-traces.ts';

const at = scratchFolder();
beforeAll(() => {
  mkdirSync(at('node_modules'));
  symlinkSync(ROOT, at('node_modules/rhob'), 'junction');
});
afterAll(at.remove);

test('the manual’s examples print what they say', () => expectExamplesToRun(at()));
test('the declarations check a strict program', () => expectDeclarationsToCheck(at(), at.write));

test('the built module imports nothing', () => {
  expect(readFileSync(join(ROOT, 'out/library/index.js'), 'utf8')).not.toMatch(/^import |\bimport\(|\brequire\(/m);
});

test('theory has the reference values', () => {
  const { potential, a, b, diffusion, times, density, cdf, moments } = reference('varying-diffusion');
  const exact = theory({ potential, from: a, to: b, diffusion });
  const found = [exact.mean, ...times.map(exact.density), ...times.map(exact.cdf)];
  expect(worstError(found, [moments[0], ...density, ...cdf])).toBeLessThan(1e-10);
  expect([exact.quantile(0), exact.quantile(1), exact.cdf(Infinity), exact.density(0)]).toEqual([0, Infinity, 1, 0]);
});

test('a table in any order gives the command line’s walls, numbers and durations', async () => {
  const x = Array.from({ length: 25 }, (_, row) => 1.5 - row / 8);
  const energy = x.map((position) => 9 * (1 - position ** 2) ** 2);
  const file = at.write('profile.csv', `x,U\n${x.map((position, row) => `${position},${energy[row]}\n`).join('')}`);
  const flags = '--energy-unit kJ/mol --temperature 300 --set D=2 --events 3000 --seed 7';
  const command = await json(`simulate --profile ${file} ${flags} --durations ${at('durations.txt')}`);

  const profile = { x: Float64Array.from(x), energy };
  const model = { profile, energyUnit: 'kJ/mol', temperature: 300, parameters: { D: 2 } };
  const run = await simulate(model, { events: 3000, seed: 7 });
  expect([...run.durations]).toEqual(readFileSync(at('durations.txt'), 'utf8').trim().split('\n').map(Number));
  expect(run).toMatchObject({ mean: command.mean, meanError: command.meanError, verdict: command.verdict });
});

test('infer splits a trace at lost frames, and its profile is a model with the mean that it reports', async () => {
  const { values } = noisyTrace(doubleWell(), { frames: 20_000, seed: 1, noise: 1 });
  const result = await infer(values.with(7000, NaN), { from: -4, to: 4, response: 0 });
  expect(result).toMatchObject({ frames: 19_999, segments: 2 });
  expect(result.warnings.join()).toMatch(/1 lost frame.*counted in frames/);
  const { profile, from, to, mean } = result;
  expect(relativeError(theory({ profile, from, to }).mean, mean.value)).toBeLessThan(2e-3);
  await expect(infer([1, null, 2])).rejects.toThrow(/Frame 1 is null/);
  await expect(infer(values, { nois: 1 })).rejects.toThrow(/"nois"/);
});

test.each([
  [undefined, /must be an object/],
  [{}, /no model/],
  [{ potential: 'double-well', temprature: 300 }, /"temprature"/],
  [{ potential: 'double-well', parameters: { Q: 1 } }, /no parameter "Q"/],
  [{ potential: 'double-well', parameters: { H: '3' } }, /parameters must be/],
  [{ potential: 'H*x', from: 0, to: 1 }, /Unknown name "H".*in parameters/],
  [{ potential: 'x', from: NaN, to: 1 }, /from must be finite/],
  [{ potential: 'double-well', memory: [0.5, 1] }, /list of pairs/],
  [{ potential: 'double-well', inertia: 0.1 }, /no exact result.*simulate\(\)/],
  [{ profile: { x: [0, 1, 2], energy: [0, 1] } }, /3 values.*has 2/],
  [{ profile: { x: [0, 1, 2], energy: [0, NaN, 0] } }, /energy\[1\] is NaN/],
  [{ profile: { x: [0, 1, 2] } }, /must be an array/],
])('refuses bad model %#', (model, message) => {
  expect(() => theory(model)).toThrow(InputError);
  expect(() => theory(model)).toThrow(message);
});

test.each([
  [{ events: 0 }, /number of events/],
  [{ method: 'euler' }, /must be one of/],
  [{ dt: '0.1' }, /dt must be a number/],
  [{ threads: 2 }, /"threads"/],
])('refuses bad options %#', async (options, message) => {
  await expect(simulate({ potential: 'free' }, options)).rejects.toThrow(message);
});
