/** Checks that data from outside has the shape of a model. What its numbers mean is checked when it is built. */
import { InputError } from '../errors.ts';
import { FIELD_ENTRIES, MODEL_FIELDS, type FieldContents, type ModelSpec } from './fields.ts';
import { isProfile } from './profile.ts';
import { isListOf, isNumber, isObjectOf, isPair, isRecord, isText } from './shapes.ts';
import { isSurface } from './surface.ts';

const SHAPES: Record<keyof FieldContents, { fits(value: unknown): boolean; expected: string }> = {
  formula: { fits: isText, expected: 'a formula' },
  formulaOrTable: { fits: (value) => isText(value) || isProfile(value), expected: 'a formula or a table' },
  surface: { fits: isSurface, expected: 'a table of x, y and U' },
  values: { fits: (value) => isRecord(value) && Object.values(value).every(isNumber), expected: 'names with numbers' },
  number: { fits: isNumber, expected: 'a number' },
  unit: { fits: isText, expected: 'the name of a unit' },
  range: { fits: isPair, expected: 'two numbers, [low, high]' },
  modes: { fits: isListOf(isPair), expected: 'a list of pairs, [share, time]' },
  origin: {
    fits: isObjectOf({ grade: isText, doubtful: (value) => typeof value === 'boolean', caveats: isListOf(isText) }),
    expected: 'a grade with its caveats',
  },
};

/** A key that no field has is refused, since passing over it would give another model's results. */
export function checkSpec(spec: unknown): asserts spec is ModelSpec {
  if (!isRecord(spec)) throw new InputError('A model must be an object.', 'spec');
  for (const name of Object.keys(spec)) {
    if (Object.hasOwn(MODEL_FIELDS, name)) continue;
    throw new InputError(`A model has no field "${name}". It has ${Object.keys(MODEL_FIELDS).join(', ')}.`, name);
  }
  for (const [name, { kind, required }] of FIELD_ENTRIES) {
    if (spec[name] === undefined && !required) continue;
    if (!SHAPES[kind].fits(spec[name])) throw new InputError(`${name} must be ${SHAPES[kind].expected}.`, name);
  }
}
