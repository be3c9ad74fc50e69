/** A model as a script writes it: the command line's flags in camelCase, with the same defaults. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import {
  checkSpec,
  FIELD_ENTRIES,
  formulaModel,
  proposeWalls,
  surfaceModel,
  withCheckedValues,
  withFields,
  type ModelSpec,
} from '../model/index.ts';
import { requireKeys, requireNumbers } from './refusals.ts';
import { profileFrom, surfaceFrom, type Numbers } from './tables.ts';

type Formulas = 'potential' | 'from' | 'to' | 'diffusion';

export interface Model extends Partial<Omit<ModelSpec, Formulas | 'surface' | 'diffusionFactor'>> {
  /** A formula, or the name of a preset. */
  potential?: string;
  from?: number | string;
  to?: number | string;
  diffusion?: number | string;
  /** A table in place of the potential. Its `diffusion`, which an inferred profile has, is D(x). */
  profile?: { x: Numbers; energy: Numbers; diffusion?: Numbers };
  diffusionProfile?: { x: Numbers; diffusion: Numbers };
  /** `energy[i][j]` is U at x[i] and y[j]. */
  surface?: { x: Numbers; y: Numbers; energy: Numbers[] };
  /** Of the profile or the surface. */
  smooth?: number;
  period?: number;
  periodY?: number;
}

const FLAGGED_FIELDS = FIELD_ENTRIES.flatMap(([name, { flag }]) => (flag ? name : []));
export const MODEL_KEYS = [
  ...FLAGGED_FIELDS,
  'parameters',
  'profile',
  'diffusionProfile',
  'surface',
  'smooth',
  'period',
  'periodY',
];

function asFormula(value: number | string | undefined, key: string): string | undefined {
  if (typeof value !== 'number') return value;
  if (!Number.isFinite(value)) throw new InputError(`${key} must be finite, not ${value}.`, key);
  return String(value);
}

function baseModel(model: Model): ModelSpec {
  const { potential, profile, surface, smooth, period, periodY, from, to, energyUnit = 'kT', temperature } = model;
  const hasWalls = from !== undefined && to !== undefined;
  if (potential !== undefined && typeof potential !== 'string')
    throw new InputError('potential must be a formula. Give a table as profile.', 'potential');
  if (!profile && !surface && (smooth ?? period) !== undefined)
    throw new InputError('smooth and period need a profile or a surface.', 'profile');
  if (!surface && periodY !== undefined) throw new InputError('periodY needs a surface.', 'periodY');
  if (profile && (potential ?? surface) !== undefined)
    throw new InputError('Give a profile in place of a potential or a surface, not beside one.', 'profile');
  if (surface) {
    const grid = { ...surfaceFrom(surface), smoothing: smooth, periodX: period, periodY };
    return { ...surfaceModel(grid, { energyUnit, temperature }), potential: potential ?? '0' };
  }
  if (!profile) return formulaModel(potential, hasWalls);
  const table = { ...profileFrom(profile, 'profile', 'energy'), smoothing: smooth, period };
  const walls = proposeWalls(table).map((wall) => plainNumber(wall, 14));
  return { ...formulaModel('0', true), potential: table, from: walls[0], to: walls[1] };
}

function diffusionOf({ diffusion, diffusionProfile, profile, period }: Model): ModelSpec['diffusion'] | undefined {
  if (diffusionProfile && diffusion !== undefined)
    throw new InputError('Give diffusion or diffusionProfile, not both.', 'diffusion');
  if (diffusionProfile) return profileFrom(diffusionProfile, 'diffusionProfile', 'diffusion');
  if (diffusion === undefined && profile?.diffusion) return { ...profileFrom(profile, 'profile', 'diffusion'), period };
  return asFormula(diffusion, 'diffusion');
}

export function specOf(model: Model): ModelSpec {
  requireKeys(model, MODEL_KEYS, 'A model');
  requireNumbers(model, ['smooth', 'period', 'periodY', 'temperature']);
  const base = baseModel(model);
  const { profile, diffusionProfile, smooth, period, periodY, parameters = {}, ...fields } = model;
  const given = {
    ...fields,
    potential: base.potential,
    surface: base.surface,
    from: asFormula(model.from, 'from'),
    to: asFormula(model.to, 'to'),
    diffusion: diffusionOf(model),
  };
  const present = Object.entries(given).filter(([, value]) => value !== undefined);
  checkSpec({ ...base, ...Object.fromEntries(present), parameters });
  return withCheckedValues(withFields(base, given), parameters, 'parameters');
}
