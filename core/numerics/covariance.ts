/** Carries a covariance into any quantity, to first order, by nudging along each of its independent deviations. */

/** The share of a unit by which derivatives are taken. Double precision leaves them about nine digits. */
export const NUDGE = 1e-6;

/** Anything that follows from uncertain parameters: at their best values, and after a NUDGE of each deviation. */
export interface Uncertain<T> {
  centre: T;
  nudged: T[];
}

/** The error of a quantity, in the measure of the deviations: a standard error if they are. */
export function errorOf<T>({ centre, nudged }: Uncertain<T>, quantity: (of: T) => number): number {
  const value = quantity(centre);
  return Math.hypot(...nudged.map((one) => quantity(one) - value)) / NUDGE;
}
