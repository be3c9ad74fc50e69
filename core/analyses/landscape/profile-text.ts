import { plainNumber } from '../../format.ts';
import type { LandscapeResult } from '../../inference/index.ts';
import type { Finished } from '../analysis.ts';

/** U and D with their 95% bands, as CSV that reads back as a profile of either. */
export function profileText({ result: { profile }, lengthUnit, timeUnit }: Finished<unknown, LandscapeResult>): string {
  const diffusionUnit = lengthUnit && timeUnit ? ` (${lengthUnit}^2/${timeUnit})` : '';
  const columns = {
    [lengthUnit ? `x (${lengthUnit})` : 'x']: profile.x,
    'U (kT)': profile.energy,
    [`D${diffusionUnit}`]: profile.diffusion,
    'U low (kT)': profile.energyLow,
    'U high (kT)': profile.energyHigh,
    [`D low${diffusionUnit}`]: profile.diffusionLow,
    [`D high${diffusionUnit}`]: profile.diffusionHigh,
  };
  const rows = profile.x.map((_, row) => Object.values(columns).map((column) => plainNumber(column[row], 10)));
  return [Object.keys(columns), ...rows].map((cells) => `${cells.join(',')}\n`).join('');
}
