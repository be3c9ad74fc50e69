/**
 * An amplifier's filter takes out the high frequencies altogether, which no rung of the ladder can put back. Frames
 * that are further apart than the filter remembers are as good as unfiltered, and hold nearly all that the trace knows.
 *
 * With s = sin²(πf), the steps from frame to frame have the spectrum 4s·S(f). Of a diffusion with white noise it never
 * falls, and through an exposure it falls as 1 − 2s/3, to a third. Through a bead's lag it falls as 1/s besides.
 * A filter is what makes it fall both further than the first and faster than the second.
 */
import type { PowerSpectrum } from '../../../data/index.ts';
import { median } from '../../../numerics/index.ts';
import { degreesOf } from './spectrum.ts';

/** Further than an exposure makes it fall. */
const FALL = 5;
/** The trace is thinned to this frame rate, over the frequency of that fall. A Bessel filter's noise is then correlated by 2% or less. */
const RATE = 0.9;
/** Bands are so many to a factor of e in frequency, and hold enough bins for a relative error of 1/√`degrees`. */
const BANDS = { density: 16, degrees: 100 };
/** In standard errors of a band. */
const SURELY = 5;

interface Band {
  frequency: number;
  /** The steps' spectrum, and the same less all that a lag and an exposure could take from it. */
  power: number;
  restored: number;
  error: number;
}

/** Medians, so that hum does not count. */
function bandsOf(spectrum: PowerSpectrum): Band[] {
  const last = spectrum.density.length - 1;
  const sine = (bin: number): number => Math.sin((Math.PI * bin) / (2 * last)) ** 2;
  const steps = spectrum.density.map((density, bin) => sine(bin) * density);
  const restored = steps.map((power, bin) => (power * sine(bin)) / (1 - (2 * sine(bin)) / 3));
  // The median of overlapping bins is as uncertain as the mean of a third of them.
  const worth = degreesOf(spectrum) / 2 / 3;
  const bands: Band[] = [];
  for (let first = 2; ;) {
    const width = Math.ceil(Math.max(first / BANDS.density, BANDS.degrees / worth));
    if (first + width > last) return bands;
    bands.push({
      frequency: (first + width / 2) / (2 * last),
      power: median(steps.slice(first, first + width)),
      restored: median(restored.slice(first, first + width)),
      error: 1 / Math.sqrt(worth * width),
    });
    first += width;
  }
}

/** How many frames a filter remembers; 1 where the spectrum shows none. */
export function strideFor(spectrum: PowerSpectrum): number {
  const bands = bandsOf(spectrum);
  const isSteep = bands.some((band, i) =>
    bands
      .slice(0, i)
      .some((earlier) => Math.log(earlier.restored / band.restored) > SURELY * Math.hypot(earlier.error, band.error)),
  );
  let highest = 0;
  const fallen = bands.find(({ power }) => FALL * power < (highest = Math.max(highest, power)));
  return isSteep && fallen ? Math.round(1 / (RATE * fallen.frequency)) : 1;
}
