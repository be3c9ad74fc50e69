import { expect } from 'vitest';

/** A 95% interval stretched to 99.9% holds the truth, and is no wider than ± `share` of it. */
export function expectWithin({ value, low, high }, truth, share) {
  expect(truth).toBeGreaterThan(value - 1.68 * (value - low));
  expect(truth).toBeLessThan(value + 1.68 * (high - value));
  expect((high - low) / 2).toBeLessThan(share * truth);
}
