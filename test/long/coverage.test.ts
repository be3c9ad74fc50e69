import { expect, test } from 'vitest';
import { exactOfRow, reference, simulate } from '../support/models.ts';

const row = reference('double-well-3');
const exact = exactOfRow(row);

// `npm run bench -- coverage` measures this with more seeds and longer runs.
test.each([
  ['conditioned', 1000, undefined],
  ['brute-force', 128, 2e-3],
  ['metropolis', 8192, 4e-3],
])('%s intervals cover the exact mean 19 times in 20', (method, events, dt) => {
  const runs = Array.from({ length: 150 }, (_, seed) => simulate(exact, { method, events, dt, seed }));
  const covered =
    runs.filter(({ mean, meanError }) => Math.abs(mean - row.moments[0]) < 1.96 * meanError).length / runs.length;
  expect(Math.abs(covered - 0.95)).toBeLessThan(3 * Math.sqrt((0.95 * 0.05) / runs.length));
  expect(runs.filter(({ verdict }) => verdict === 'disagrees').length).toBeLessThan(3);
});
