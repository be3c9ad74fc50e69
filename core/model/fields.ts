/**
 * A model's fields, each declared once. The type ModelSpec, the check of a request, the command line's flags, the
 * library's keys and the command that repeats a run all follow from this table.
 */
import type { Profile } from './profile.ts';
import type { Surface } from './surface.ts';
import { unitNames, type Dimension } from './units.ts';

export type Values = Record<string, number>;

/** That share of the friction decays with that time constant. */
export type MemoryMode = [share: number, time: number];

/** Of the result that a model was made from. */
export interface Origin {
  grade: string;
  /** Whether whatever uses the model must say so. */
  doubtful: boolean;
  caveats: string[];
}

/** What each kind of field holds. */
export interface FieldContents {
  formula: string;
  formulaOrTable: string | Profile;
  surface: Surface;
  values: Values;
  number: number;
  unit: string;
  range: [number, number];
  modes: MemoryMode[];
  origin: Origin;
}

export interface Field {
  kind: keyof FieldContents;
  required?: true;
  /** The value that need not be spelled out. */
  usual?: string;
  /** Of a unit, where it is a plain one. */
  dimension?: Dimension;
  /** The field's flag is its name. A field without this has no flag of its own. */
  flag?: { value: string; help: string };
}

function unitFlag(dimension: Dimension): Field['flag'] {
  return { value: 'unit', help: unitNames(dimension).join(', ') };
}

export const MODEL_FIELDS = {
  /** Beside a surface, a formula that is added to it. */
  potential: { kind: 'formulaOrTable', required: true, flag: { value: 'formula', help: 'U(x), or a preset' } },
  surface: { kind: 'surface' },
  parameters: { kind: 'values', required: true },
  from: {
    kind: 'formula',
    required: true,
    flag: { value: 'a', help: 'the starting wall; may use parameters, as in --from=-W' },
  },
  to: { kind: 'formula', required: true, flag: { value: 'b', help: 'the far wall' } },
  /** Along x, and at long times. */
  diffusion: {
    kind: 'formulaOrTable',
    required: true,
    usual: '1',
    flag: { value: 'formula', help: 'D, which may use x (default: 1)' },
  },
  /** Multiplies the diffusion given. Sweeps and fits call it D. */
  diffusionFactor: { kind: 'number' },
  diffusionUnit: { kind: 'unit', flag: { value: 'unit', help: 'the unit of D, such as cm^2/s, if not the model’s' } },
  energyUnit: { kind: 'unit', required: true, usual: 'kT', dimension: 'energy', flag: unitFlag('energy') },
  temperature: { kind: 'number', flag: { value: 'K', help: 'in kelvin' } },
  lengthUnit: { kind: 'unit', dimension: 'length', flag: unitFlag('length') },
  timeUnit: { kind: 'unit', dimension: 'time', flag: unitFlag('time') },
  yRange: { kind: 'range', flag: { value: 'lo:hi', help: 'makes y a second coordinate, reflected at both ends' } },
  diffusionY: { kind: 'number', flag: { value: 'D', help: 'D along y (default: 1)' } },
  memory: {
    kind: 'modes',
    flag: { value: 'share:tau', help: 'that share of the friction decays with time constant tau; repeat for more' },
  },
  inertia: { kind: 'number', flag: { value: 'tau', help: 'mass over friction' } },
  origin: { kind: 'origin' },
} satisfies Record<string, Field>;

export type FieldName = keyof typeof MODEL_FIELDS;
export const FIELD_ENTRIES = Object.entries(MODEL_FIELDS) as [FieldName, Field][];

type Contents<Name extends FieldName> = FieldContents[(typeof MODEL_FIELDS)[Name]['kind']];
type RequiredName = {
  [Name in FieldName]: (typeof MODEL_FIELDS)[Name] extends { required: true } ? Name : never;
}[FieldName];

/** A model as plain data: what the user wrote, and what a project stores. */
export type ModelSpec = { [Name in RequiredName]: Contents<Name> } & {
  [Name in Exclude<FieldName, RequiredName>]?: Contents<Name>;
};
