/** The `rhob` command that gives a run or a sweep again, for a POSIX shell. */
import { FIELD_ENTRIES, type Field, type ModelSpec, type Profile } from '../../core/model/index.ts';
import { takes, type RunSettings } from '../../core/sampling/index.ts';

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
    const joiner = String(value).startsWith('-') ? '=' : ' ';
    return flagOf(name) + joiner + shellWord(String(value));
  });
}

/** The values that a field's flag is typed with, one for each time that it is given. */
function typedValues({ kind, usual }: Field, value: unknown): string[] {
  if (value === undefined || value === usual) return [];
  if (kind === 'range') return [(value as number[]).join(':')];
  if (kind === 'modes') return (value as number[][]).map((mode) => mode.join(':'));
  return [String(value)];
}

function setFlags({ parameters, diffusionFactor }: ModelSpec): string[] {
  const values = diffusionFactor === undefined ? parameters : { D: diffusionFactor, ...parameters };
  return flags(Object.entries(values).map(([name, value]) => ['set', `${name}=${value}`]));
}

/** `stored` is where the model can be read, as FILE:ID, if it holds a table or cannot be spelled out. */
export function modelFlags(spec: ModelSpec, stored: string): string[] {
  const hasTable = typeof spec.potential !== 'string' || typeof spec.diffusion !== 'string' || spec.surface;
  const factorIsShadowed = spec.diffusionFactor !== undefined && 'D' in spec.parameters;
  if (hasTable || factorIsShadowed) return flags([['model', stored]]);
  return FIELD_ENTRIES.flatMap(([name, field]) => {
    if (field.kind === 'values') return setFlags(spec);
    return field.flag ? flags(typedValues(field, spec[name]).map((value) => [name, value])) : [];
  });
}

export function settingsFlags(settings: RunSettings | null): string[] {
  if (!settings) return ['--theory-only'];
  const { method, events, dt, walls, maxDuration, seed } = settings;
  return flags([
    ['method', method],
    ['events', events],
    ['dt', takes(method, 'dt') ? dt : undefined],
    ['walls', walls === 'plain' ? walls : undefined],
    ['maxDuration', maxDuration],
    ['seed', seed],
  ]);
}

export function varyFlags(vary: string[]): string[] {
  return flags(vary.map((range) => ['vary', range]));
}

/** A model as flags, for a reader and not for a shell: a table is given by its name. */
export function modelText(spec: ModelSpec): string {
  const text = (part: string | Profile): string =>
    typeof part === 'string'
      ? part
      : `table ${part.source}${part.smoothing ? `, smoothed over ${part.smoothing}` : ''}`;
  const named = { ...spec, potential: text(spec.potential), diffusion: text(spec.diffusion) };
  return modelFlags(named, 'in the project').join(' ');
}
