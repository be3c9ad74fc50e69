/** Matches samplers to models. */
import { InputError } from '../errors.ts';
import { planRun } from '../sampling/plan.ts';
import type { RunPlan, RunSettings } from '../sampling/settings.ts';
import { DYNAMICS } from './kinds.ts';
import type { ModelSystem } from './system.ts';

/** Refuses a sampler that cannot serve the model's dynamics. */
export function planFor(system: ModelSystem, settings: RunSettings): RunPlan {
  const { title, samplers } = DYNAMICS[system.kind];
  if (!samplers.includes(settings.method)) {
    throw new InputError(`The method ${settings.method} cannot simulate ${title.toLowerCase()}.`, 'method', {
      action: `Use ${samplers.join(' or ')}`,
      setting: 'method',
      value: samplers[0],
    });
  }
  return planRun(system.projection, settings);
}
