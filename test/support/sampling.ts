import { expect } from 'vitest';

/** The mean is within `bias` of the reference, beyond three standard errors, its own and the reference's. */
export function expectMean({ mean, meanError }, expected, bias, expectedError = 0) {
  expect(Math.abs(mean - expected)).toBeLessThan(bias * expected + 3 * Math.hypot(meanError, expectedError));
}
