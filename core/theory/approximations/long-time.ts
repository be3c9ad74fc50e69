/** The first term of the eigenfunction expansion. Its relative error falls as e^{−(λ₂ − λ₁)t}. */
import type { Approximation } from './approximation.ts';

export const longTime: Approximation = {
  title: 'Long-time tail',
  formula: String.raw`C_1e^{-\lambda_1t}`,
  about: 'The slowest decay alone. For the longest events.',
  curve:
    ({ logC1, lambda1 }) =>
    (t) =>
      Math.exp(logC1 - lambda1 * t),
};
