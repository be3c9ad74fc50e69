import { expect, test } from 'vitest';
import { completeSettings, planFor, samplerChoices } from '../../../core/dynamics/planning.ts';
import { systemOf } from '../../../core/dynamics/system.ts';
import { cumulantsOf, moveLawFor } from '../../../core/sampling/lattice/move-law.ts';
import { exactOf, exactOfRow, reference, simulate, specOf, worstError } from '../../support/models.ts';

test('a move’s law has the three cumulants of a trap that one move in five falls into', () => {
  // 0.1 + 3 · Bernoulli(0.2) · Exponential(1), whose wait has the raw moments 0.6, 3.6 and 32.4.
  const trap = [0.7, 3.6 - 0.6 ** 2, 32.4 - 3 * 3.6 * 0.6 + 2 * 0.6 ** 3];
  expect(worstError(cumulantsOf(moveLawFor(trap)), trap)).toBeLessThan(1e-5);
});

test.each(['free', 'double-well-10', 'deep-intermediate'])('%s has the reference table’s distribution', (name) => {
  const row = reference(name);
  const durations = simulate(exactOfRow(row), { method: 'lattice', events: 1e5 }).durations();
  row.times.forEach((t, i) => {
    const below = durations.filter((duration) => duration <= t).length;
    const expected = durations.length * row.cdf[i];
    expect(Math.abs(below - expected)).toBeLessThan(1 + 4 * Math.sqrt(expected * (1 - row.cdf[i])));
  });
});

test('a step up in U has the mean of its closed form', () => {
  // The mean is ∫e^(−U) A B dx / (A + B), with A and B the integrals of e^U behind and ahead. Here e^U steps from 1 to r.
  const r = Math.exp(3);
  const left = (1 + r) / 2 - 1 / 3;
  const right = 1 / 2 + r / 6;
  const run = simulate(exactOf('3*(x>0)'), { method: 'lattice', events: 1e5 });
  expect(Math.abs(run.mean - (left + right) / (1 + r))).toBeLessThan(4 * run.meanError);
});

test('a short run is the start of a longer one, and keeps paths from wall to wall', () => {
  const exact = exactOf('4*(1-x^2)^2');
  const short = simulate(exact, { method: 'lattice', events: 1000 });
  const long = simulate(exact, { method: 'lattice', events: 3000 });
  expect(long.durations().subarray(0, 1000)).toEqual(short.durations());
  const [path] = short.batches[0].sample.paths;
  expect([path.positions[0], path.positions.at(-1)]).toEqual([-1, 1]);
  expect(path.times.at(-1)).toBeCloseTo(short.durations()[0], 9);
});

test('it is the default only where conditioned dynamics refuses, and the first offer where that is slow', () => {
  const smooth = specOf('5*(1-x^2)^2');
  const rough = specOf('5*(1-x^2)^2+cos(200*x)');
  const square = specOf('G*(abs(x)<0.3)', -1, 1, { parameters: { G: 3 } });
  const defaults = [smooth, rough, square].map((spec) => completeSettings(spec, {}, 1).method);
  expect(defaults).toEqual(['conditioned', 'conditioned', 'lattice']);
  expect([smooth, rough, square].map((spec) => samplerChoices(spec).fastest)).toEqual([
    'conditioned',
    'lattice',
    'lattice',
  ]);
  expect(completeSettings(square, {}, 1, [{ G: 1 }, { G: 0 }]).method).toBe('conditioned');
  const told = completeSettings(square, { method: 'metropolis' }, 1);
  expect(() => planFor(systemOf(square), told)).toThrow(/jumps at x = -0.3.*lattice/);
});
