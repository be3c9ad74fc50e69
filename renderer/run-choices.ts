/** From what the form holds to the settings of a run. */
import type { ModelSpec } from '../core/model/index.ts';
import { METHOD_GUIDE, takes, type Method, type RunSettings } from '../core/sampling/index.ts';
import type { OutputOf } from '../main/api/types.ts';
import { call } from './host.ts';

/** Without a method, the fastest is used. */
export type RunChoices = Pick<RunSettings, 'walls'> & Partial<RunSettings>;

/** A choice carries over from model to model, and holds only where it can serve. */
export function chosenMethod({ method }: RunChoices, { methods }: OutputOf<'samplers'>): Method | undefined {
  return methods.find((serving) => serving === method);
}

/** Fills in what the form left empty. */
export async function settingsFor(spec: ModelSpec, choices: RunChoices, defaultSeed: number): Promise<RunSettings> {
  const samplers = await call('samplers', { spec });
  const method = chosenMethod(choices, samplers) ?? samplers.fastest;
  return {
    method,
    walls: takes(method, 'walls') ? choices.walls : 'corrected',
    events: choices.events ?? METHOD_GUIDE[method].events,
    seed: choices.seed ?? defaultSeed,
    dt: takes(method, 'dt') ? choices.dt : undefined,
    maxDuration: takes(method, 'maxDuration') ? choices.maxDuration : undefined,
  };
}
