import { InputError } from '../errors.ts';
import type { Profile } from '../model/index.ts';
import { clamp, extent } from '../numerics/index.ts';
import type { Trace } from './to-trace.ts';

export interface Occupancy {
  x: number[];
  /** Integrates to 1. */
  density: number[];
}

/** A histogram of the positions, in about ∛frames bins. */
export function occupancy({ values, period }: Trace): Occupancy {
  const [low, high] = extent(values);
  if (!(high > low)) throw new InputError('The trace never moves. Choose another column.', 'column');
  const bins = clamp(Math.round(Math.cbrt(values.length)), 8, 120);
  const span = period ?? high - low;
  const counts = new Array<number>(bins).fill(0);
  for (let frame = 0; frame < values.length; frame++) {
    const share = (values[frame] - low) / span;
    counts[Math.min(bins - 1, Math.floor(bins * (period ? share % 1 : share)))]++;
  }
  return {
    x: counts.map((_, bin) => low + (span * (bin + 0.5)) / bins),
    density: counts.map((count) => (count * bins) / (span * values.length)),
  };
}

/** U = −ln P in kT, from 0 at its lowest. It assumes an unbiased trace at equilibrium. */
export function boltzmannInversion(trace: Trace, source: string): Profile {
  const { x, density } = occupancy(trace);
  const peak = extent(density)[1];
  const values = density.map((value) => (value > 0 ? Math.log(peak / value) : null));
  return { source, x, values, period: trace.period, lengthUnit: trace.lengthUnit };
}
