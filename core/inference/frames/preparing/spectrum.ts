/** The spectrum in which hum and a filter are sought. */
import { powerSpectrum, type PowerSpectrum, type Trace } from '../../../data/index.ts';

/** Windows are as long as they can be while the segments hold so many of them end to end, within these lengths. */
const WINDOWS = 8;
const LENGTHS = [32, 65_536];

/** Undefined where the segments are too short. */
export function finestSpectrum(trace: Trace): PowerSpectrum | undefined {
  const lengths = trace.starts.map((start, i) => (trace.starts[i + 1] ?? trace.values.length) - start);
  for (let window = LENGTHS[1]; window >= LENGTHS[0]; window /= 2) {
    const count = lengths.reduce((windows, length) => windows + Math.floor(length / window), 0);
    if (count >= WINDOWS) return powerSpectrum(trace, window);
  }
  return undefined;
}

/** Of the χ² law of each bin. Windows that overlap by half are 6% short of independent. */
export function degreesOf({ windows }: PowerSpectrum): number {
  return (2 * windows) / 1.06;
}
