import { expect, test } from 'vitest';
import { buildModel } from '../../../core/model/model.ts';
import { ExactDistribution } from '../../../core/theory/exact.ts';
import { buildMesh } from '../../../core/theory/mesh.ts';
import { solvePlane } from '../../../core/theory/plane/solve.ts';
import { exactOf, relativeError, specOf } from '../../support/models.ts';

const SPIKE = '12*exp(-((x-0.3137)/2e-5)^2)';

test('a narrow box has the mean of its closed form', () => {
  // The mean is ∫ w A (Z − A) dx / Z, with A = ∫p. A is linear in each of the three parts, so Simpson's rule is exact.
  const parts = [
    [1.3, 0],
    [2e-5, 11],
    [0.7 - 2e-5, 0],
  ];
  const total = parts.reduce((sum, [width, energy]) => sum + width * Math.exp(energy), 0);
  let behind = 0;
  let mean = 0;
  for (const [width, energy] of parts) {
    const at = (share) => behind + share * width * Math.exp(energy);
    const [start, middle, end] = [0, 0.5, 1].map((share) => at(share) * (total - at(share)));
    mean += (Math.exp(-energy) * width * (start + 4 * middle + end)) / 6 / total;
    behind = at(1);
  }
  expect(relativeError(exactOf('11*step(x-0.3)*step(0.30002-x)').mean, mean)).toBeLessThan(1e-8);
});

test.each([
  [SPIKE, '1'],
  [`10*(1-x^2)^2-${SPIKE}`, '1'],
  ['0', '1-0.9999*sech((x-0.3137)/1e-5)'],
])('a spike is found as surely as if it were pointed out: U = %s, D = %s', (potential, diffusion) => {
  const model = buildModel(specOf(potential, -1, 1, { diffusion }));
  const found = new ExactDistribution(model);
  const told = new ExactDistribution({ ...model, formulas: undefined, knots: [0.3137] });
  const blind = new ExactDistribution({ ...model, formulas: undefined });
  expect(relativeError(found.mean, told.mean)).toBeLessThan(1e-7);
  expect(relativeError(blind.mean, told.mean)).toBeGreaterThan(1e-3);
  expect(found.warnings).toEqual([]);
});

test('a ridge as narrow is found in two coordinates', () => {
  const found = solvePlane(buildModel(specOf(`${SPIKE}+2*y^2`, -1, 1, { yRange: [-3, 3] })).dynamics);
  expect(relativeError(found.mean, exactOf(SPIKE).mean)).toBeLessThan(1e-4);
});

test('a spike too narrow to find is owned up to', () => {
  expect(exactOf('30*exp(-((x-0.3137)/1e-12)^2)').warnings).toEqual([
    expect.stringMatching(/near x = 0\.3137.*missed/),
  ]);
});

test.each([
  '6*(1-x^2)^2+0.8*cos(25*x)',
  '7*(1-abs(x-0.137))',
  '(x+50)^2-100*x-2*x^2',
  'step(0.3-x)*(9-4*(x-0.3)^2)+step(x-0.3)*(9-7*(x-0.3)^4)-9*(x-0.3)^3',
])('bounds neither change the mesh of %s nor raise a doubt', (potential) => {
  const model = buildModel(specOf(potential));
  const mesh = buildMesh(model);
  expect(mesh.cells).toEqual(buildMesh({ ...model, formulas: undefined }).cells);
  expect(mesh.doubts).toEqual([]);
});
