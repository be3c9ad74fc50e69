import { expect } from 'vitest';
import { exactOf, simulate, specOf } from './models.ts';

export const well = (parameters) => specOf('H*(1-(x/W)^2)^2', '-W', 'W', { parameters: { W: 1, ...parameters } });
export const durationsFrom = (height, diffusion, events, seed = 1) =>
  simulate(exactOf(`${height}*(1-x^2)^2`, -1, 1, { diffusion: String(diffusion) }), { events, seed }).durations();

/** Within the interval widened to three standard errors. */
export function expectNear({ value, low, high }, truth) {
  expect(truth).toBeGreaterThan(value - 1.53 * (value - low));
  expect(truth).toBeLessThan(value + 1.53 * (high - value));
}
