/** A model as plain data: what the user wrote, and what a project stores. */
import { InputError } from '../errors.ts';
import { isParameterName, namesIn, parseFormula } from './formula.ts';

export interface Profile {
  /** The file or data set that the rows came from. */
  source: string;
  /** Increasing. */
  x: number[];
  /** null marks an unsampled row. */
  values: (number | null)[];
  /** The unit of x, where the file names one; otherwise x is in the model's unit. */
  lengthUnit?: string;
  period?: number;
  /** The standard deviation, in x, of the smoothing kernel. */
  smoothing?: number;
}

export interface ModelSpec {
  potential: string | Profile;
  diffusion: string | Profile;
  parameters: Record<string, number>;
  from: string;
  to: string;
  energyUnit: string;
  /** Multiplies the diffusion given. Sweeps and fits call it D. */
  diffusionFactor?: number;
  temperature?: number;
  lengthUnit?: string;
  timeUnit?: string;
  diffusionUnit?: string;
}

export type Values = Record<string, number>;

const FORMULA_FIELDS = ['potential', 'diffusion', 'from', 'to'] as const;

function namesUsed(spec: ModelSpec): string[] {
  const used = FORMULA_FIELDS.flatMap((field) => {
    const part = spec[field];
    return typeof part === 'string' ? namesIn(parseFormula(part, field)) : [];
  });
  return [...new Set(used)];
}

/** The parameters that the model's formulas use. A constant such as e counts once it has been set. */
export function parameterNames(spec: ModelSpec): string[] {
  return namesUsed(spec).filter((name) => isParameterName(name) || Object.hasOwn(spec.parameters, name));
}

/** What a sweep may vary or a fit may free. */
export function variableNames(spec: ModelSpec): string[] {
  const thermal = spec.energyUnit === 'kT' ? [] : ['temperature'];
  return [...new Set([...parameterNames(spec), 'D', 'from', 'to', ...thermal])];
}

export function requireVariable(spec: ModelSpec, name: string, field: string): void {
  const names = variableNames(spec);
  if (names.includes(name) || (name !== 'x' && namesUsed(spec).includes(name))) return;
  if (name === 'temperature') {
    throw new InputError('The temperature has no effect on energies in kT. Give an energy unit such as kJ/mol.', field);
  }
  throw new InputError(`The model has no parameter "${name}". It has ${names.join(', ')}.`, field);
}

/** The model with some variables set. A formula's own parameter takes precedence over D, from, to and temperature. */
export function withValues(spec: ModelSpec, values: Values): ModelSpec {
  const changed = { ...spec, parameters: { ...spec.parameters } };
  const own = namesUsed(spec);
  for (const [name, value] of Object.entries(values)) {
    if (own.includes(name)) changed.parameters = { ...changed.parameters, [name]: value };
    else if (name === 'D') changed.diffusionFactor = value;
    else if (name === 'from' || name === 'to') changed[name] = String(value);
    else if (name === 'temperature') changed.temperature = value;
  }
  return changed;
}
