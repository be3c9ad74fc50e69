import type { ImportedProfile } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import { plainNumber } from '../../core/format.ts';
import { conversion, proposeWalls, requireUnit, unitNames, type ModelSpec } from '../../core/model/index.ts';

function energyUnitOf(source: string, unit: string | undefined): string {
  if (unit) return requireUnit('energy', unit);
  throw new InputError(`${source} names no energy unit, and Rhob never guesses one.`, 'unit', {
    action: `Give one of ${unitNames('energy').join(', ')}`,
    setting: 'energyUnit',
  });
}

/** A model of a free-energy table, with proposed walls. A unit that the user states overrides the header's. */
export function profileModel(
  { profile, unit, fromProbability }: Pick<ImportedProfile, 'profile' | 'unit' | 'fromProbability'>,
  statedUnit?: string,
  lengthUnit = profile.lengthUnit,
): ModelSpec {
  const energyUnit = energyUnitOf(profile.source, statedUnit ?? unit);
  if (fromProbability && energyUnit !== 'kT')
    throw new InputError(`${profile.source} holds a probability, and −ln P is in kT, not in ${energyUnit}.`, 'unit', {
      action: 'Keep the energy unit at kT',
      setting: 'energyUnit',
      value: 'kT',
    });
  const scale = profile.lengthUnit && lengthUnit ? conversion('length', profile.lengthUnit, lengthUnit) : 1;
  const walls = proposeWalls(profile).map((wall) => plainNumber(wall * scale, 14));
  return { potential: profile, diffusion: '1', parameters: {}, from: walls[0], to: walls[1], energyUnit, lengthUnit };
}
