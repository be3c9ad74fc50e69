import { METHOD_GUIDE, type RunSettings } from '../core/sampling/settings.ts';
import type { RunChoices } from './stores/preferences.ts';

/** Fills in what the form left empty. */
export function settingsOf(
  { method, walls, events, seed, dt, maxDuration }: RunChoices,
  defaultSeed: number,
): RunSettings {
  return {
    method,
    walls: method === 'conditioned' ? 'corrected' : walls,
    events: events ?? METHOD_GUIDE[method].events,
    seed: seed ?? defaultSeed,
    dt,
    maxDuration: method === 'metropolis' ? maxDuration : undefined,
  };
}
