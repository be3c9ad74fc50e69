import type { ImportedProfile } from '../../core/data/to-profile.ts';
import { InputError } from '../../core/errors.ts';
import { plainNumber } from '../../core/format.ts';
import { proposeWalls } from '../../core/model/proposed-walls.ts';
import type { ModelSpec } from '../../core/model/spec.ts';
import { conversion, requireUnit, unitNames } from '../../core/model/units.ts';

/** A model of a free-energy table, with proposed walls. A unit that the user states overrides the header's. */
export function profileModel(
  { profile, unit }: Pick<ImportedProfile, 'profile' | 'unit'>,
  statedUnit?: string,
  lengthUnit = profile.lengthUnit,
): ModelSpec {
  const energyUnit = statedUnit ?? unit;
  if (!energyUnit) {
    throw new InputError(
      `${profile.source} names no energy unit, and Rhob never guesses one. Give it with --energy-unit: ${unitNames('energy').join(', ')}.`,
      'unit',
    );
  }
  const scale = profile.lengthUnit && lengthUnit ? conversion('length', profile.lengthUnit, lengthUnit) : 1;
  const [from, to] = proposeWalls(profile).map((wall) => plainNumber(wall * scale, 14));
  return {
    potential: profile,
    diffusion: '1',
    parameters: {},
    from,
    to,
    energyUnit: requireUnit('energy', energyUnit),
    lengthUnit,
  };
}
