import { METHOD_GUIDE, takes } from '../core/sampling/methods.ts';
import type { RunSettings } from '../core/sampling/settings.ts';
import type { RunChoices } from './stores/preferences.ts';

/** Fills in what the form left empty. */
export function settingsOf(
  { method, walls, events, seed, dt, maxDuration }: RunChoices,
  defaultSeed: number,
): RunSettings {
  return {
    method,
    walls: takes(method, 'walls') ? walls : 'corrected',
    events: events ?? METHOD_GUIDE[method].events,
    seed: seed ?? defaultSeed,
    dt: takes(method, 'dt') ? dt : undefined,
    maxDuration: takes(method, 'maxDuration') ? maxDuration : undefined,
  };
}
