/** The MODEL flags, made into a ModelSpec. */
import { basename } from 'node:path';
import type { ImportedProfile, ProfileChoice } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import { formulaModel, withCheckedValues, withFields, type ModelSpec, type Values } from '../../core/model/index.ts';
import { parseDecimal } from '../../core/sweep/index.ts';
import type { ModelFlags } from './model-flags.ts';
import { note } from './print.ts';

async function loadProfile(path: string, { decimal }: ModelFlags, choice: ProfileChoice): Promise<ImportedProfile> {
  const { readProfile } = await import('../files/readers.ts');
  const imported = await readProfile({ path, source: basename(path), decimal }, choice);
  note(imported.notes);
  return imported;
}

function noteChoices(headerUnit: string | undefined, spec: ModelSpec, flags: ModelFlags): void {
  if (headerUnit && headerUnit !== spec.energyUnit)
    note([`The header says ${headerUnit}; using ${spec.energyUnit} as told.`]);
  if (!flags.from || !flags.to)
    note([`Walls proposed at the minima beside the main barrier: ${spec.from} and ${spec.to}.`]);
}

async function tableModel(path: string, flags: ModelFlags): Promise<ModelSpec> {
  const imported = await loadProfile(path, flags, { ...flags, quantity: 'energy' });
  const { profileModel } = await import('../workbench/profile-model.ts');
  const spec = profileModel(
    { ...imported, profile: { ...imported.profile, smoothing: flags.smooth } },
    flags.energyUnit,
    flags.lengthUnit,
  );
  noteChoices(imported.unit, spec, flags);
  return spec;
}

async function surfaceFileModel(path: string, flags: ModelFlags): Promise<ModelSpec> {
  const { readSurface } = await import('../files/surface-file.ts');
  const { importedSurfaceModel } = await import('../workbench/surface-model.ts');
  const { surface, unit, notes } = await readSurface({ path, source: basename(path), decimal: flags.decimal }, flags);
  note(notes);
  const spec = importedSurfaceModel({ surface: { ...surface, smoothing: flags.smooth }, unit }, flags);
  noteChoices(unit, spec, flags);
  return { ...spec, potential: flags.potential ?? spec.potential };
}

function parseSetting(setting: string): Values {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(setting) ?? [];
  if (!name) throw new InputError(`--set takes a name and a number, as in H=10, not "${setting}".`);
  return { [name]: parseDecimal(value, `The value of ${name}`) };
}

async function baseModel(flags: ModelFlags, varied: string[]): Promise<ModelSpec> {
  if (flags.model) return (await import('./stored-model.ts')).storedModel(flags.model);
  if (flags.profile) return tableModel(flags.profile, flags);
  if (flags.surface) return surfaceFileModel(flags.surface, flags);
  const hasWalls = (['from', 'to'] as const).every((wall) => flags[wall] !== undefined || varied.includes(wall));
  return formulaModel(flags.potential, hasWalls);
}

/** `varied` names what a sweep will set, which the flags may therefore leave out. */
export async function modelFrom(flags: ModelFlags, varied: string[] = []): Promise<ModelSpec> {
  if (!flags.profile && !flags.surface && (flags.smooth ?? flags.xColumn ?? flags.period) !== undefined)
    throw new InputError('--smooth, --x-column and --period need --profile or --surface.');
  if (!flags.surface && (flags.yColumn ?? flags.periodY) !== undefined)
    throw new InputError('--y-column and --period-y need --surface.');
  const base = await baseModel(flags, varied);
  const table = flags.diffusionProfile
    ? await loadProfile(flags.diffusionProfile, flags, { quantity: 'diffusion' })
    : undefined;
  let spec = withFields(base, {
    ...flags,
    potential: base.potential,
    surface: base.surface,
    diffusion: table?.profile ?? flags.diffusion,
    diffusionUnit: flags.diffusionUnit ?? table?.unit,
  });
  for (const setting of flags.set ?? []) spec = withCheckedValues(spec, parseSetting(setting), 'set');
  return spec;
}
