import { expect, test } from 'vitest';
import { ModelSystem } from '../../core/dynamics/system.ts';
import { meanFirstPassage } from '../../core/theory/first-passage.ts';
import { doubleWell, HIDDEN_REFERENCES, periodicTable, shoot, tableOf } from '../support/hidden.ts';
import { exactOf, simulate, specOf } from '../support/models.ts';
import { expectMean } from '../support/sampling.ts';

const BIAS = 2e-3;

test.each(HIDDEN_REFERENCES)('the default step keeps the mean of %s within 2 in 1,000', (_, spec, found) => {
  expectMean(shoot(spec, { events: 2e5 }), found.mean, BIAS, found.meanError);
});

const twoChannels = (x, y) => 3 * (1 - x * x) ** 2 + 3 * (y * y - 1 + x * x) ** 2 + y / 2;

test.each([
  ['a table with unsampled heights', tableOf((x, y) => (twoChannels(x, y) > 9 ? null : twoChannels(x, y)))],
  ['a periodic table', periodicTable((x, y) => 3 * (1 - x * x) ** 2 + 2 * Math.cos(y - 2 * x))],
  ['D(x)', specOf('3*(1-x^2)^2+4*(y-x)^2', 1, -1, { yRange: [-3, 3], diffusion: '1+0.8*sin(2*x)', diffusionY: 0.5 })],
  ['a high barrier along y', specOf('20*(1-y^2)^2+12*(x-y)^2', -0.8, 0.8, { yRange: [-1.6, 1.6] })],
  ['a slope against an end of y', specOf('2*x*y', -1, 1, { yRange: [-1, 1] })],
  ['a rippled barrier', specOf('5*(1-x^2)^2+0.5*sin(40*x)')],
  ['memory and no barrier', specOf('0', -1, 1, { memory: [[0.8, 0.1]] })],
])('shooting agrees with the exact curve of %s', (_, spec) => {
  const system = new ModelSystem(spec);
  const result = simulate(system, { method: 'shooting', events: 5e4 });
  expectMean(result, system.exact.mean, BIAS);
  expect(result.verdict).toBe('agrees');
});

test('a plane’s barrier may be so high that the committor underflows', () => {
  const plane = specOf('1500*(1-x^2)^2+y^2', -1, 1, { yRange: [-3, 3] });
  expectMean(shoot(plane, { events: 2e4 }), exactOf('1500*(1-x^2)^2').mean, BIAS);
});

test('slight inertia moves each wall out by the Milne length, −ζ(½) √(Dτ)', () => {
  const wall = 1 + 1.4603545 * Math.sqrt(2e-4);
  expectMean(shoot(doubleWell({ inertia: 2e-4 }), { events: 5e4 }), exactOf('5*(1-x^2)^2', -wall, wall).mean, BIAS);
});

const FOUR_MODES = [
  [0.2, 0.02],
  [0.2, 0.1],
  [0.2, 1],
  [0.2, 10],
];

test.each([
  ['four modes', doubleWell({ memory: FOUR_MODES }, 1)],
  ['four modes and inertia', doubleWell({ memory: FOUR_MODES, inertia: 0.05 }, 2)],
  ['underdamped motion', doubleWell({ inertia: 5 }, 2)],
  ['pure memory', doubleWell({ inertia: 0.01, memory: [[1, 0.5]] }, 2)],
  ['an intermediate', specOf('2*(1-x^2)^2-2*exp(-x^2/0.2)', -1, 1, { inertia: 0.2 })],
  ['a slope, reflected at the walls', specOf('x', 1, -1, { inertia: 0.2 })],
  ['two channels', specOf('2*(1-x^2)^2+3*(y^2-1+x^2)^2+y/2', -1, 1, { yRange: [-2, 2] })],
])('brute force and shooting agree on %s', (_, spec) => {
  const shots = shoot(spec, { events: 1e5 });
  const crossings = shoot(spec, { method: 'brute-force', events: 2e4 });
  expectMean(crossings, shots.mean, BIAS, shots.meanError);
  expectMean({ mean: crossings.sd, meanError: crossings.sdError }, shots.sd, 2 * BIAS, shots.sdError);
});

test('where y is separate from x, brute force has the first-passage times of x alone', () => {
  const potential = '2*(1-x^2)^2+x/2';
  const plane = specOf(`${potential}+y^2`, 1, -1, { yRange: [-3, 3] });
  const { forward, backward } = shoot(plane, { method: 'brute-force', events: 3e4 });
  const { mesh } = exactOf(potential);
  for (const [{ firstPassage }, rightward] of [
    [forward, false],
    [backward, true],
  ]) {
    expectMean({ mean: firstPassage.mean, meanError: firstPassage.error }, meanFirstPassage(mesh, rightward), 0.01);
  }
});
