import { expect, test } from 'vitest';
import { kernel } from '../../../core/sampling/kernel.ts';
import { pointSeed } from '../../../core/sampling/seed.ts';

const { code, normals, exponentials, seed } = kernel();

function draw(view, refill, blocks, ...keys) {
  seed(...keys);
  const all = new Float32Array(blocks * view.length);
  for (let block = 0; block < blocks; block++) {
    refill();
    all.set(view, block * view.length);
  }
  return all;
}

/** How many standard errors a sum of `count` terms is from its expectation. */
function deviations(count, term, mean, variance) {
  let total = 0;
  for (let i = 0; i < count; i++) total += term(i) - mean;
  return Math.abs(total) / Math.sqrt(count * variance);
}

const expectShare = (values, test, share) =>
  expect(deviations(values.length, (i) => Number(test(values[i])), share, share * (1 - share))).toBeLessThan(4);

test('normals have the right moments, and the right tails on both sides out to 5σ', () => {
  const z = draw(normals, code.refillNormals, 30_000, 1);
  expect(deviations(z.length, (i) => z[i], 0, 1)).toBeLessThan(4);
  expect(deviations(z.length, (i) => z[i] * z[i], 1, 2)).toBeLessThan(4);
  for (const [limit, share] of [
    [0.5, 0.3085375387],
    [2, 0.0227501319],
    [3, 1.349898e-3],
    [4, 3.167124e-5],
    [5, 2.866516e-7],
  ]) {
    expectShare(z, (value) => value > limit, share);
    expectShare(z, (value) => value < -limit, share);
  }
});

test('exponentials are never negative, and have the right tail', () => {
  const e = draw(exponentials, code.refillExponentials, 10_000, 2);
  expect(e.every((value) => value >= 0)).toBe(true);
  for (const limit of [0.001, 0.35, 1, 5, 10, 14]) expectShare(e, (value) => value > limit, Math.exp(-limit));
});

test('normals are unrelated across lanes, steps, and the two of a Box–Muller pair', () => {
  const z = draw(normals, code.refillNormals, 2000, 3);
  for (const lag of [1, 4, 32, normals.length / 2, normals.length]) {
    expect(deviations(z.length - lag, (i) => z[i] * z[i + lag], 0, 1)).toBeLessThan(4);
    expect(deviations(z.length - lag, (i) => (z[i] ** 2 - 1) * (z[i + lag] ** 2 - 1), 0, 4)).toBeLessThan(4);
  }
});

test('streams of neighbouring seeds and batches are unrelated, from their first numbers on', () => {
  const streams = [
    [0, 0, 0],
    [0, 1, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 0, 1],
    [2 ** 32, 0, 0],
  ].map((keys) => draw(normals, code.refillNormals, 500, ...keys));
  streams.forEach((a, n) =>
    streams.slice(0, n).forEach((b) => expect(deviations(a.length, (i) => a[i] * b[i], 0, 1)).toBeLessThan(4)),
  );
  const firsts = Array.from({ length: 5000 }, (_, batch) => draw(normals, code.refillNormals, 1, 7, batch, 0)[0]);
  expect(deviations(4999, (i) => firsts[i] * firsts[i + 1], 0, 1)).toBeLessThan(4);
  expect(deviations(5000, (i) => firsts[i] ** 2, 1, 2)).toBeLessThan(4);
});

test('a point’s seed follows its values, not their order', () => {
  expect(pointSeed(1, { H: 2, W: 3 })).toBe(pointSeed(1, { W: 3, H: 2 }));
  expect(new Set([pointSeed(1, { H: 2, W: 3 }), pointSeed(1, { H: 3, W: 2 }), pointSeed(2, { H: 2, W: 3 })]).size).toBe(
    3,
  );
});
