import { describe, expect, test } from 'vitest';
import { ModelSystem } from '../../../../core/dynamics/system.ts';
import { hiddenPositions } from '../../../../core/sampling/langevin/positions.ts';
import { batchSource, planRun } from '../../../../core/sampling/plan.ts';
import { average, sum } from '../../../../core/numerics/arrays.ts';
import { doubleWell, HIDDEN_REFERENCES, shoot, tableOf } from '../../../support/hidden.ts';
import { exactOfRow, reference, simulate, specOf } from '../../../support/models.ts';
import { expectMean } from '../../../support/sampling.ts';

const SETTINGS = { method: 'shooting', events: 1e4, seed: 1, walls: 'corrected' };

test.each(HIDDEN_REFERENCES)('shooting finds the mean and sd of %s', (_, spec, { mean, meanError, sd }) => {
  const result = shoot(spec, { events: 2e4 });
  expectMean(result, mean, 2e-3, meanError);
  expectMean({ mean: result.sd, meanError: result.sdError }, sd, 4e-3);
});

test.each(['free', 'linear-uphill', 'double-well-100', 'varying-diffusion'])('shooting serves the plain %s', (name) => {
  const result = simulate(exactOfRow(reference(name)), { method: 'shooting', events: 2e4 });
  expectMean(result, reference(name).moments[0], 2e-3);
  expect(result.verdict).toBe('agrees');
});

test('modes with one time act as one mode', () => {
  const [, spec, { mean }] = HIDDEN_REFERENCES.find(([name]) => name === 'one mode');
  const memory = [1, 2, 3, 4].map((share) => [share / 11, 1]);
  expectMean(shoot({ ...spec, memory }, { events: 1e4 }), mean, 2e-3);
});

test('a high barrier along y costs no more than a low one', () => {
  const stepsPerEvent = (height) => {
    const bead = specOf(`${height}*(1-y^2)^2+12*(x-y)^2`, -0.8, 0.8, { yRange: [-1.6, 1.6] });
    return shoot(bead, { events: 1000 }).steps / 1000;
  };
  expect(stepsPerEvent(20)).toBeLessThan(2 * stepsPerEvent(4));
});

describe.each([
  ['a plane', specOf('2*(1-x^2)^2+2*(y-x)^2', 1, -1, { yRange: [-3, 3] })],
  ['memory', doubleWell({ memory: [[0.5, 0.3]] }, 2)],
  ['inertia', doubleWell({ inertia: 0.1, memory: [[0.5, 0.3]] }, 2)],
])('with %s', (_, spec) => {
  const system = new ModelSystem(spec);

  test.each(['shooting', 'brute-force'])(
    'a batch of %s is the start of a longer one, whatever ran before',
    (method) => {
      const plan = planRun(system, { ...SETTINGS, method, events: 200 });
      const batchOf = (changes) => batchSource(system, { ...plan, ...changes })(0);
      const { durations, counts, sample } = batchOf({});
      expect(batchOf({ seed: 2 }).durations).not.toEqual(durations);
      shoot(doubleWell({ inertia: 1, memory: [[1, 1]] }), { events: 2 });
      expect(batchOf({ events: 70 }).durations).toEqual(durations.subarray(0, 70));
      expect(sum(counts)).toBe(200);

      expect(sample.paths.length).toBeGreaterThan(3);
      expect(Boolean(sample.trajectory)).toBe(method === 'brute-force');
      sample.paths.forEach(({ times, positions, y }, k) => {
        expect(positions[0] * positions.at(-1)).toBeLessThan(-0.6);
        expect(times).toEqual(times.toSorted((early, late) => early - late));
        expect(y?.length).toBe(spec.yRange && positions.length);
        // The pictures are of the first of 32 walkers.
        if (k < 6) expect(Math.abs(times.at(-1) / plan.dt - durations[32 * k])).toBeLessThan(2);
      });
    },
  );

  test('brute force agrees with shooting', () => {
    const shots = shoot(spec, { events: 1e4 });
    expectMean(shoot(spec, { method: 'brute-force', events: 2000 }), shots.mean, 2e-3, shots.meanError);
  });
});

test('no path enters an unsampled region', () => {
  const table = tableOf((x, y) => (Math.hypot(x, y) < 0.5 ? null : (y * y) / 2));
  const { paths } = shoot(table, { events: 640, dt: 0.005 }).batches[0].sample;
  const distances = paths.flatMap(({ positions, y }) => positions.map((x, k) => Math.hypot(x, y[k])));
  expect(Math.min(...distances)).toBeGreaterThan(0.49);
  expect(Math.min(...distances)).toBeLessThan(0.65);
});

// In U = 2x², ⟨x²⟩ = ¼, and ⟨x(0) x(t)⟩/⟨x²⟩ solves the equation of motion with no noise.
test.each([
  [
    'inertia',
    '2*x^2',
    { inertia: 0.5 },
    (t) => Math.exp(-t) * (Math.cos(7 ** 0.5 * t) + Math.sin(7 ** 0.5 * t) / 7 ** 0.5),
  ],
  [
    'memory',
    '2*x^2',
    { memory: [[2 / 3, 0.5]] },
    (t) => Math.exp(-9 * t) * (Math.cosh(57 ** 0.5 * t) - (3 * Math.sinh(57 ** 0.5 * t)) / 57 ** 0.5),
  ],
  ['a plane', '2*x^2+y^2', { yRange: [-4, 4] }, (t) => Math.exp(-4 * t)],
])('a trajectory with %s has the variance and the correlation of its well', (_, potential, more, correlation) => {
  const system = new ModelSystem(specOf(potential, -1, 1, more));
  const chunks = hiddenPositions(system, { frames: 7e4, frameTime: 0.25, seed: 1 });
  const x = [...chunks].flatMap((chunk) => [...chunk]);
  const product = (lag) => average(x.slice(lag).map((value, k) => value * x[k]));
  expect(x.length).toBe(7e4);
  expect(Math.abs(4 * product(0) - 1)).toBeLessThan(0.04);
  for (const lag of [1, 3]) expect(Math.abs(product(lag) / product(0) - correlation(lag / 4))).toBeLessThan(0.02);
});

test.each([
  [doubleWell({ inertia: 0.1 }), { method: 'conditioned' }, /only one overdamped/],
  [doubleWell({ inertia: 0.1 }, 40), { method: 'brute-force' }, /years.*Use shooting/],
  [doubleWell({ inertia: 1e-10 }), {}, /One event would take over.*leave out an inertia/],
  [specOf('-15*cos(4*x)', -1.2, 1.2, { memory: [[0.5, 1]] }), {}, /deep well/],
  [doubleWell({ memory: [[0.5, 1]] }), { dt: 0.1 }, /too large.*below 0.01/],
  [doubleWell({ inertia: 0.1 }), { dt: 1e-9 }, /limit. Use a larger Δt/],
  [specOf('step(x)', -1, 1, { inertia: 0.1 }), {}, /jumps/],
  [tableOf((x, y) => (Math.abs(y + 4 * x) < 1.2 ? null : 0)), {}, /No sampled route/],
])('refuses hopeless run %#', (spec, settings, message) => {
  expect(() => planRun(new ModelSystem(spec), { ...SETTINGS, ...settings })).toThrow(message);
});
