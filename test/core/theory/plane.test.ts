import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buildModel } from '../../../core/model/model.ts';
import { quadrature } from '../../../core/numerics/chebyshev.ts';
import { ExactDistribution } from '../../../core/theory/exact.ts';
import { solveOneMode } from '../../../core/theory/plane/one-mode.ts';
import { solvePlane } from '../../../core/theory/plane/solve.ts';
import { splittingProbability } from '../../../core/theory/profiles.ts';
import { exactOf, relativeError, specOf, worstError } from '../../support/models.ts';

const REFERENCE = JSON.parse(readFileSync(new URL('../../fixtures/plane.json', import.meta.url), 'utf8'));
const WELL = '5*(1-x^2)^2';

const modelOf = (potential, yRange, more = {}) => buildModel(specOf(potential, -1, 1, { yRange, ...more }));
const solve = (...model) => solvePlane(modelOf(...model).dynamics);

function withMemory(share, time, diffusion = '1') {
  const model = buildModel(specOf(WELL, -1, 1, { diffusion, memory: [[share, time]] }));
  return solveOneMode(model, model.dynamics);
}

function expectSame(found, expected) {
  const times = [1e-4, 0.01, 0.3, 0.7, 0.99, 1 - 1e-6].map((share) => expected.quantile(share));
  const curve = (distribution) =>
    times.flatMap((t) => [distribution.density(t), distribution.cdf(t), distribution.survival(t)]);
  expect(worstError([found.mean, found.sd], [expected.mean, expected.sd])).toBeLessThan(found.error);
  expect(found.error).toBeLessThan(1e-4);
  expect(relativeError(found.lambda1, expected.lambda1)).toBeLessThan(1e-4);
  expect(worstError(curve(found), curve(expected))).toBeLessThan(1e-3);
}

describe('two coordinates', () => {
  test.each(REFERENCE)('$name matches finite volumes', (row) => {
    const { from, to, diffusion, diffusionY } = row;
    const found = solve(row.potential, row.yRange, {
      from: `${from}`,
      to: `${to}`,
      diffusion: `${diffusion}`,
      diffusionY,
    });
    expect(worstError([found.mean, found.sd], [row.mean, row.sd])).toBeLessThan(1e-5);
    expect(
      worstError(
        row.times.map((t) => found.density(t)),
        row.density,
      ),
    ).toBeLessThan(1e-4);
    expect(found.warnings).toEqual([]);
  });

  test.each([
    ['a high barrier', '30*(1-x^2)^2', '1'],
    ['a deep intermediate', '8*(1-x^2)^2-20*exp(-(x/0.3)^2)', '1'],
    ['a cusp', '7*(1-abs(x-0.137))', '1'],
    ['a varying D', WELL, '1e-9*exp(3*x)'],
  ])('a separate y changes nothing: %s', (_, potential, diffusion) => {
    const found = solve(`${potential}+2*y^2`, [-3, 3], { diffusion });
    const expected = exactOf(potential, -1, 1, { diffusion });
    expectSame(found, expected);
    expect(found.logMoments(5)[4] - expected.logMoments(5)[4]).toBeCloseTo(0, 3);
    expect(found.committor(0.1, 0.4)).toBeCloseTo(splittingProbability(expected, 'b', [0.1])[0], 4);
  });

  test('a very fast y gives the projection, which a narrow channel in a wide range does not escape', () => {
    const model = modelOf(`${WELL}+30*(1+x^2)*(y-0.3*x)^2`, [-200, 300], { diffusionY: 1e9 });
    const expected = exactOf(`${WELL}+log(1+x^2)/2`);
    expectSame(solvePlane(model.dynamics), expected);
    expect(relativeError(new ExactDistribution(model).mean, expected.mean)).toBeLessThan(1e-7);
  });

  test('channels that never mix add up by their flux, the narrow one too', () => {
    const narrow = `${WELL}+3*x^2-6+20000*(y-0.77)^2`;
    const found = solve(`min(${WELL}+50*(y+1)^2, ${narrow})`, [-2, 2]);
    const { nodes, weights } = quadrature(-1, 1, 16);
    const channels = [
      [WELL, 50],
      [`${WELL}+3*x^2-6`, 20000],
    ].map(([potential, stiffness]) => {
      const exact = exactOf(potential);
      const { energy, offset } = exact.mesh.model;
      const resistance = nodes.reduce((total, x, i) => total + weights[i] * Math.exp(energy(x) + offset), 0);
      return { exact, flux: 1 / Math.sqrt(stiffness) / resistance };
    });
    const mixed = (value) =>
      channels.reduce((total, { exact, flux }) => total + flux * value(exact), 0) /
      (channels[0].flux + channels[1].flux);
    expect(
      relativeError(
        found.mean,
        mixed((exact) => exact.mean),
      ),
    ).toBeLessThan(1e-4);
    expect(
      relativeError(
        found.density(0.2),
        mixed((exact) => exact.density(0.2)),
      ),
    ).toBeLessThan(1e-3);
  });

  test('both tails are finite and fall away from the peak', () => {
    const found = solve(`${WELL}+6*(y-1+x^2)^2`, [-1.8, 2.8]);
    const early = [1e-9, 1e-4, 0.01, 0.03, 0.05, 0.1, 0.2].map((t) => found.logDensity(t));
    const late = [1e9, 1e3, 30, 5, 2, 1].map((t) => found.logDensity(t));
    for (const logs of [early, late]) {
      expect(logs.every(Number.isFinite)).toBe(true);
      expect(logs).toEqual(logs.toSorted((left, right) => left - right));
    }
    expect([found.density(0), found.cdf(0), found.survival(Infinity)]).toEqual([0, 0, 0]);
    expect(relativeError(found.cdf(found.quantile(1e-12)), 1e-12)).toBeLessThan(1e-6);
  });

  test('ends of y that cut off probability are named', () => {
    expect(solve(`${WELL}+2*y^2`, [-3, 1.2]).warnings).toEqual([expect.stringMatching(/cuts off.* y = 1\.2, and/)]);
  });

  test('what cannot be solved is refused', () => {
    expect(() => solve(`${WELL}+sqrt(y)`, [-1, 1])).toThrow(/not finite at x = .*, y = /);
    expect(() => solve(`${WELL}+1e8*(y-x^2)^2`, [-1, 2])).toThrow(/does not converge/);
  });
});

describe('one mode of memory', () => {
  test('matches the plane that it stands for', () => {
    const row = REFERENCE.find(({ name }) => name === 'slow-hidden');
    const found = withMemory(10 / 11, 1, '1/11');
    expect(worstError([found.mean, found.sd], [row.mean, row.sd])).toBeLessThan(1e-5);
    expect(
      worstError(
        row.times.map((t) => found.density(t)),
        row.density,
      ),
    ).toBeLessThan(1e-4);
  });

  test('a stiff spring, solved in its stretch, matches the same spring in y', () => {
    const direct = solve(`${WELL}+250*(x-y)^2`, [-1.4, 1.4], { diffusion: '2', diffusionY: 2 });
    const found = withMemory(0.5, 1e-3);
    expect(worstError([found.mean, found.sd], [direct.mean, direct.sd])).toBeLessThan(1e-4);
    expect(found.committor(0.1, 0.13)).toBeCloseTo(direct.committor(0.1, 0.13), 4);
  });

  test('a frozen mode leaves the instant friction, and a tiny share leaves it all', () => {
    expectSame(withMemory(0.99, 1e9), exactOf(WELL, -1, 1, { diffusion: '100' }));
    expectSame(withMemory(1e-9, 0.1), exactOf(WELL));
  });
});
