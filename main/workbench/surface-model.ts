import type { ImportedSurface } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import { surfaceModel, unitNames, type ModelSpec } from '../../core/model/index.ts';

/** A model of a file of U(x, y), with proposed walls. A unit that the user states overrides the header's. */
export function importedSurfaceModel(
  { surface, unit }: Pick<ImportedSurface, 'surface' | 'unit'>,
  { energyUnit = unit, temperature, lengthUnit }: Partial<Pick<ModelSpec, 'energyUnit' | 'temperature' | 'lengthUnit'>>,
): ModelSpec {
  if (energyUnit) return surfaceModel(surface, { energyUnit, temperature, lengthUnit });
  const cure = { action: `Give it as one of ${unitNames('energy').join(', ')}`, setting: 'energyUnit' };
  throw new InputError(`${surface.source} names no energy unit, and Rhob never guesses one.`, 'unit', cure);
}
