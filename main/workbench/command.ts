/** The `rhob` command that gives a run or a sweep again, for a POSIX shell. */
import type { ModelSpec } from '../../core/model/spec.ts';
import type { RunSettings } from '../../core/sampling/settings.ts';

export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The flag of a setting: --frame-time for frameTime. */
export function flagOf(setting: string): string {
  return `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function flags(pairs: [string, string | number | undefined][]): string[] {
  return pairs.flatMap(([name, value]) => {
    if (value === undefined) return [];
    return String(value).startsWith('-')
      ? `--${name}=${shellWord(String(value))}`
      : `--${name} ${shellWord(String(value))}`;
  });
}

/** `stored` is where the model can be read, as FILE:ID, if it holds a table or cannot be spelled out. */
export function modelFlags(spec: ModelSpec, stored: string): string[] {
  const { potential, diffusion, parameters, diffusionFactor } = spec;
  const factorIsShadowed = diffusionFactor !== undefined && 'D' in parameters;
  if (typeof potential !== 'string' || typeof diffusion !== 'string' || factorIsShadowed)
    return flags([['model', stored]]);
  const values = Object.entries({ ...(diffusionFactor === undefined ? {} : { D: diffusionFactor }), ...parameters });
  return flags([
    ['potential', potential],
    ...values.map(([name, value]): [string, string] => ['set', `${name}=${value}`]),
    ['from', spec.from],
    ['to', spec.to],
    ['diffusion', diffusion === '1' ? undefined : diffusion],
    ['diffusion-unit', spec.diffusionUnit],
    ['energy-unit', spec.energyUnit === 'kT' ? undefined : spec.energyUnit],
    ['temperature', spec.temperature],
    ['length-unit', spec.lengthUnit],
    ['time-unit', spec.timeUnit],
  ]);
}

export function settingsFlags(settings: RunSettings | null): string[] {
  if (!settings) return ['--theory-only'];
  const { method, events, dt, walls, maxDuration, seed } = settings;
  return flags([
    ['method', method],
    ['events', events],
    ['dt', dt],
    ['walls', walls === 'plain' ? walls : undefined],
    ['max-duration', maxDuration],
    ['seed', seed],
  ]);
}

export function varyFlags(vary: string[]): string[] {
  return flags(vary.map((range) => ['vary', range]));
}
