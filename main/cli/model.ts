/** The MODEL flags, made into a ModelSpec. */
import { basename } from 'node:path';
import type { ImportedProfile, ProfileChoice } from '../../core/data/to-profile.ts';
import { InputError } from '../../core/errors.ts';
import { findPreset, presetModel, PRESETS } from '../../core/model/presets.ts';
import { parameterNames, requireVariable, withValues, type ModelSpec } from '../../core/model/spec.ts';
import { requireUnit, type Dimension } from '../../core/model/units.ts';
import { parseDecimal } from '../../core/sweep/grid.ts';
import type { ModelFlags } from './options.ts';
import { note } from './print.ts';

async function loadProfile(path: string, { decimal }: ModelFlags, choice: ProfileChoice): Promise<ImportedProfile> {
  const { readProfile } = await import('../files/readers.ts');
  const imported = await readProfile({ path, source: basename(path), decimal }, choice);
  note(imported.notes);
  return imported;
}

async function storedModel(reference: string): Promise<ModelSpec> {
  const [, path, number] = /^(.+):(\d+)$/s.exec(reference) ?? [];
  if (!path)
    throw new InputError(`--model takes a project and an item's number, as in work.rhob:1, not "${reference}".`);
  const project = (await import('../store/project.ts')).Project.open(path, 'read');
  try {
    const { id, kind } = project.items.get(Number(number), 'model', 'run', 'sweep');
    return kind === 'model'
      ? project.items.document(id)
      : kind === 'run'
        ? project.runs.spec(project.runs.get(id))
        : project.sweeps.get(id).spec;
  } finally {
    project.close();
  }
}

async function tableModel(path: string, flags: ModelFlags): Promise<ModelSpec> {
  const imported = await loadProfile(path, flags, { ...flags, quantity: 'energy' });
  const { profileModel } = await import('../workbench/profile-model.ts');
  const spec = profileModel(
    { ...imported, profile: { ...imported.profile, smoothing: flags.smooth } },
    flags.energyUnit,
    flags.lengthUnit,
  );
  if (imported.unit && imported.unit !== spec.energyUnit)
    note([`The header says ${imported.unit}; using ${spec.energyUnit} as told.`]);
  if (!flags.from || !flags.to)
    note([`Walls proposed at the minima beside the main barrier: ${spec.from} and ${spec.to}.`]);
  return spec;
}

function formulaModel({ potential, from, to }: ModelFlags, varied: string[]): ModelSpec {
  const presets = PRESETS.map(({ name }) => name).join(', ');
  if (potential === undefined)
    throw new InputError(
      `Give a model: --potential with a formula or a preset (${presets}), or --profile with a table.`,
    );
  const preset = findPreset(potential);
  if (preset) return presetModel(preset);
  if ((from === undefined && !varied.includes('from')) || (to === undefined && !varied.includes('to'))) {
    parameterNames({ ...presetModel(PRESETS[0]), potential });
    throw new InputError(
      `A formula needs its walls, --from and --to. The presets, which have their own, are ${presets}.`,
    );
  }
  return { potential, diffusion: '1', parameters: {}, from: '0', to: '0', energyUnit: 'kT' };
}

function withSettings(spec: ModelSpec, settings: string[]): ModelSpec {
  return settings.reduce((changed, setting) => {
    const [, name, value] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(setting) ?? [];
    if (!name) throw new InputError(`--set takes a name and a number, as in H=10, not "${setting}".`);
    requireVariable(changed, name, 'set');
    return withValues(changed, { [name]: parseDecimal(value, `The value of ${name}`) });
  }, spec);
}

/** `varied` names what a sweep will set, which the flags may therefore leave out. */
export async function modelFrom(flags: ModelFlags, varied: string[] = []): Promise<ModelSpec> {
  if (!flags.profile && (flags.smooth ?? flags.xColumn ?? flags.period) !== undefined)
    throw new InputError('--smooth, --x-column and --period need --profile.');
  const base = flags.model
    ? await storedModel(flags.model)
    : flags.profile
      ? await tableModel(flags.profile, flags)
      : formulaModel(flags, varied);
  const table = flags.diffusionProfile
    ? await loadProfile(flags.diffusionProfile, flags, { quantity: 'diffusion' })
    : undefined;
  const unit = (dimension: Dimension, text: string | undefined): string | undefined =>
    text && requireUnit(dimension, text);
  const spec: ModelSpec = {
    ...base,
    from: flags.from ?? base.from,
    to: flags.to ?? base.to,
    diffusion: table?.profile ?? flags.diffusion ?? base.diffusion,
    diffusionUnit: flags.diffusionUnit ?? table?.unit ?? base.diffusionUnit,
    energyUnit: unit('energy', flags.energyUnit) ?? base.energyUnit,
    temperature: flags.temperature ?? base.temperature,
    lengthUnit: unit('length', flags.lengthUnit ?? base.lengthUnit),
    timeUnit: unit('time', flags.timeUnit ?? base.timeUnit),
  };
  const used = parameterNames(spec);
  const parameters = Object.fromEntries(Object.entries(spec.parameters).filter(([name]) => used.includes(name)));
  return withSettings({ ...spec, parameters }, flags.set ?? []);
}
