/** A model from what a user gives, with the defaults that the command line and the library share. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { FIELD_ENTRIES } from './fields.ts';
import { parseFormula } from './formula.ts';
import { findPreset, presetModel, PRESETS } from './presets.ts';
import { parameterNames, requireVariable, withValues, type ModelSpec, type Values } from './spec.ts';
import { checkSurface, proposeSurfaceWalls, type Surface } from './surface.ts';
import { conversion, requireUnit, thermalEnergy } from './units.ts';

const PRESET_NAMES = PRESETS.map(({ name }) => name).join(', ');

/** A preset, or a formula whose walls are still to be set. `hasWalls` says whether the user has given both. */
export function formulaModel(potential: string | undefined, hasWalls: boolean): ModelSpec {
  if (potential === undefined) {
    const action = `Give a table, or a potential: a formula or one of ${PRESET_NAMES}`;
    throw new InputError('There is no model.', 'potential', { action, setting: 'potential' });
  }
  const preset = findPreset(potential);
  if (preset) return presetModel(preset);
  if (!hasWalls) {
    // A fault in the formula comes first, since it may be a misspelt preset.
    parseFormula(potential, 'potential');
    const problem = `A formula needs its walls, from and to. The presets, which have their own, are ${PRESET_NAMES}.`;
    throw new InputError(problem, 'from', { action: 'Give both walls', setting: 'from' });
  }
  return { potential, diffusion: '1', parameters: {}, from: '0', to: '0', energyUnit: 'kT' };
}

/** A table of U(x, y), between the minima on either side of its main barrier. */
export function surfaceModel(
  surface: Surface,
  {
    energyUnit,
    temperature,
    lengthUnit = surface.lengthUnit,
  }: Pick<ModelSpec, 'energyUnit' | 'temperature' | 'lengthUnit'>,
): ModelSpec {
  checkSurface(surface);
  const scale = surface.lengthUnit && lengthUnit ? conversion('length', surface.lengthUnit, lengthUnit) : 1;
  const walls = proposeSurfaceWalls(surface, thermalEnergy(energyUnit, temperature));
  const [from, to] = walls.map((wall) => plainNumber(wall * scale, 14));
  return withFields(formulaModel('0', true), { surface, from, to, energyUnit, temperature, lengthUnit });
}

/** The base with the fields that are given, its units under their own names, and no parameter that is out of use. */
export function withFields(base: ModelSpec, given: Partial<ModelSpec>): ModelSpec {
  const fields: Record<string, unknown> = {};
  for (const [name, { dimension }] of FIELD_ENTRIES) {
    const value = given[name] ?? base[name];
    if (value !== undefined) fields[name] = dimension && value ? requireUnit(dimension, value as string) : value;
  }
  const spec = fields as ModelSpec;
  const used = parameterNames(spec);
  const inUse = Object.entries(spec.parameters).filter(([name]) => used.includes(name));
  return { ...spec, parameters: Object.fromEntries(inUse) };
}

/** As `withValues`, but a name that the model does not have is refused. */
export function withCheckedValues(spec: ModelSpec, values: Values, field: string): ModelSpec {
  for (const name of Object.keys(values)) requireVariable(spec, name, field);
  return withValues(spec, values);
}
