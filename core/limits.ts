import { InputError } from './errors.ts';

/** Every size that Rhob refuses to go past. The README lists the same. */
export const LIMITS = {
  formulaCharacters: 2000,
  profileRows: 100_000,
  /** Highest minus lowest energy between the walls, in kT. */
  energyRange: 2000,
  memoryModes: 4,
  times: 10_000,
  committorPoints: 500,
  moments: 100,
  reconstructionMoments: 12,
  events: 100_000_000,
  stepsPerEvent: 50_000_000,
  /** For one run: about a day on one core. */
  steps: 3e13,
  threads: 1024,
  sweepPoints: 100_000,
  sweepEvents: 10_000_000_000,
  shards: 1000,
  frames: 30_000_000,
  columns: 1000,
  durations: 1_000_000,
  freeParameters: 4,
} as const;

export function requireCount(value: number, least: number, most: number, what: string, field?: string): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    const range = `${least} to ${most.toLocaleString('en-US')}`;
    throw new InputError(`${what} must be a whole number from ${range}, not ${value}.`, field);
  }
}

export function requirePositive(value: number, what: string, field?: string): void {
  if (!(value > 0 && value < Infinity)) throw new InputError(`${what} must be above zero, not ${value}.`, field);
}
