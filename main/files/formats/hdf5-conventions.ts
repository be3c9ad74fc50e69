/** What Lumicks Bluelake, NetCDF-4, MATLAB 7.3 and people's own scripts say about an HDF5 dataset in its attributes. */
import type { Axis } from '../../../core/data/index.ts';
import { MATLAB_OBJECT } from './matlab.ts';
import { numbersOf, type Attributes } from './packing.ts';

/** Bluelake states no units, but always uses these, by group. */
const BLUELAKE_UNITS = new Map(
  Object.entries({ 'Force HF': 'pN', 'Force LF': 'pN', Distance: 'um', 'Trap position': 'um' }),
);
const RATES = ['Sample rate (Hz)', 'sample_rate', 'sampling_rate', 'sample_rate_hz', 'sampling_frequency', 'fs'];

export function unitOf(attribute: Attributes, bluelakeGroup = ''): string | undefined {
  const stated = ['units', 'unit', 'Units', 'Unit']
    .flatMap((name) => attribute(name))
    .find((unit) => typeof unit === 'string');
  return stated ?? BLUELAKE_UNITS.get(bluelakeGroup);
}

/** The sample rate of the dataset, its group or the file, whichever is nearest. Only one in Hz gives seconds. */
export function axisOf(owners: Attributes[]): Axis | undefined {
  for (const attribute of owners) {
    const frameTime = numbersOf(attribute('frame_time')).at(0);
    if (frameTime) return { start: 0, step: frameTime };
    const name = RATES.find((rate) => numbersOf(attribute(rate)).at(0));
    if (name) return { start: 0, step: 1 / numbersOf(attribute(name))[0], unit: /hz/i.test(name) ? 's' : undefined };
  }
  return undefined;
}

/** MATLAB's stores for cells and objects, and a NetCDF dimension that has no values. */
export function isBookkeeping(name: string, attribute: Attributes): boolean {
  return (
    /^#(refs|subsystem)#$/.test(name) || String(attribute('NAME')).startsWith('This is a netCDF dimension but not')
  );
}

export function reasonToSkip(attribute: Attributes): string | undefined {
  if (attribute('MATLAB_empty')) return 'it is empty';
  if (attribute('MATLAB_class') === 'char') return 'it holds text';
  if ((attribute('MATLAB_object_decode') ?? attribute('MATLAB_sparse')) !== undefined) return MATLAB_OBJECT;
  return attribute('Kind') === 'TimeTags' ? 'it lists the arrival times of photons, not a signal' : undefined;
}
