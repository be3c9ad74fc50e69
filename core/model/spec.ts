/** What a model's spec names: its kind of dynamics, its parameters, and the variables that sweeps and fits set. */
import { InputError } from '../errors.ts';
import type { ModelSpec, Values } from './fields.ts';
import { isParameterName, namesIn, parseFormula } from './formula.ts';

export type { ModelSpec, Values } from './fields.ts';
export type { Profile } from './profile.ts';

export type DynamicsKind = 'overdamped' | 'plane' | 'memory' | 'inertia';

/** The kind that the spec's fields ask for. A model with inertia may have memory too. */
export function dynamicsKind({ yRange, surface, inertia, memory }: ModelSpec): DynamicsKind {
  if (yRange || surface) return 'plane';
  if (inertia !== undefined) return 'inertia';
  return memory?.length ? 'memory' : 'overdamped';
}

/** A number of the model, other than a formula's parameter, that can be set by name. */
interface Variable {
  /** Whether the model has it, and so offers it. */
  appliesTo(spec: ModelSpec): boolean;
  /** Why it cannot be set otherwise. Without this it can be set in any case. */
  otherwise?: string;
  set(spec: ModelSpec, value: number): Partial<ModelSpec>;
}

const always = (): boolean => true;
const hasMemory = ({ memory }: ModelSpec): boolean => Boolean(memory?.length);
const NO_MEMORY = 'The model has no memory. Give it a mode, whose share and time can then be changed.';

const VARIABLES: Record<string, Variable> = {
  D: { appliesTo: always, set: (_, value) => ({ diffusionFactor: value }) },
  from: { appliesTo: always, set: (_, value) => ({ from: String(value) }) },
  to: { appliesTo: always, set: (_, value) => ({ to: String(value) }) },
  temperature: {
    appliesTo: ({ energyUnit }) => energyUnit !== 'kT',
    otherwise: 'The temperature has no effect on energies in kT. Give an energy unit such as kJ/mol.',
    set: (_, value) => ({ temperature: value }),
  },
  diffusionY: {
    appliesTo: (spec) => dynamicsKind(spec) === 'plane',
    otherwise: 'D along y has no effect on one coordinate. Give the range of y.',
    set: (_, value) => ({ diffusionY: value }),
  },
  memoryShare: {
    appliesTo: hasMemory,
    otherwise: NO_MEMORY,
    set: ({ memory = [] }, share) => ({ memory: memory.with(0, [share, memory[0][1]]) }),
  },
  memoryTime: {
    appliesTo: hasMemory,
    otherwise: NO_MEMORY,
    set: ({ memory = [] }, time) => ({ memory: memory.with(0, [memory[0][0], time]) }),
  },
  inertia: { appliesTo: ({ inertia }) => inertia !== undefined, set: (_, value) => ({ inertia: value }) },
};

const FORMULA_FIELDS = ['potential', 'diffusion', 'from', 'to'] as const;

/** The names in the model's formulas, less its coordinates. */
function namesUsed(spec: ModelSpec): string[] {
  const coordinates = dynamicsKind(spec) === 'plane' ? ['x', 'y'] : ['x'];
  const used = FORMULA_FIELDS.flatMap((field) => {
    const part = spec[field];
    return typeof part === 'string' ? namesIn(parseFormula(part, field)) : [];
  });
  return [...new Set(used)].filter((name) => !coordinates.includes(name));
}

/** The parameters that the model's formulas use. A constant such as e counts once it has been set. */
export function parameterNames(spec: ModelSpec): string[] {
  return namesUsed(spec).filter((name) => isParameterName(name) || Object.hasOwn(spec.parameters, name));
}

/** What a sweep may vary or a fit may free. */
export function variableNames(spec: ModelSpec): string[] {
  const offered = Object.keys(VARIABLES).filter((name) => VARIABLES[name].appliesTo(spec));
  return [...new Set([...parameterNames(spec), ...offered])];
}

export function requireVariable(spec: ModelSpec, name: string, field: string): void {
  if (namesUsed(spec).includes(name)) return;
  if (!Object.hasOwn(VARIABLES, name))
    throw new InputError(`The model has no parameter "${name}". It has ${variableNames(spec).join(', ')}.`, field);
  const { appliesTo, otherwise } = VARIABLES[name];
  if (otherwise && !appliesTo(spec)) throw new InputError(otherwise, field);
}

/** The model with some variables set. A formula's own parameter takes precedence over a variable of its name. */
export function withValues(spec: ModelSpec, values: Values): ModelSpec {
  let changed = { ...spec, parameters: { ...spec.parameters } };
  const own = namesUsed(spec);
  for (const [name, value] of Object.entries(values)) {
    if (own.includes(name)) changed.parameters = { ...changed.parameters, [name]: value };
    else if (Object.hasOwn(VARIABLES, name)) changed = { ...changed, ...VARIABLES[name].set(changed, value) };
  }
  return changed;
}
