/** Turns a ModelSpec into checked functions of x. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { requirePositive } from '../limits.ts';
import { bindFormula, parseFormula, withoutConstant, type Formula, type RealFunction } from './formula.ts';
import { curveThrough, sampledStretches, stretchBetween } from './profile.ts';
import type { ModelSpec, Profile } from './spec.ts';
import { diffusionConversion, requireUnit, thermalEnergy } from './units.ts';

export interface Model {
  /** The walls, a < b. */
  a: number;
  b: number;
  /** Whether the user's `from` is the wall b. */
  reversed: boolean;
  /** U in kT, less `offset`. */
  energy: RealFunction;
  offset: number;
  diffusion: RealFunction;
  /** Where the tables have rows. */
  knots: number[];
  /** How far the tables reach; unbounded for formulas. */
  domain: [number, number];
}

interface Part {
  at: RealFunction;
  knots: number[];
  offset: number;
}

function asFunction(formula: Formula, spec: ModelSpec, field: string): RealFunction {
  const bound = bindFormula(formula, spec.parameters, field);
  return typeof bound === 'number' ? () => bound : bound;
}

export function wallPosition(spec: ModelSpec, field: 'from' | 'to'): number {
  const position = bindFormula(parseFormula(spec[field], field), spec.parameters, field);
  if (typeof position !== 'number') throw new InputError(`The wall "${field}" cannot depend on x.`, field);
  if (!Number.isFinite(position)) throw new InputError(`The wall "${field}" is not a finite number.`, field);
  return position;
}

function rowsOf(
  profile: Profile,
  spec: ModelSpec,
  a: number,
  b: number,
  field: string,
): { x: number[]; values: number[] } {
  return stretchBetween(sampledStretches(profile, spec.lengthUnit, field), a, b, profile.source);
}

function energyPart(spec: ModelSpec, a: number, b: number): Part {
  if (typeof spec.potential === 'string') {
    const formula = parseFormula(spec.potential, 'potential');
    const whole = asFunction(formula, spec, 'potential');
    const at = asFunction(withoutConstant(formula), spec, 'potential');
    if (!Number.isFinite(whole(a))) throw notFinite(a);
    return { at, knots: [], offset: whole(a) - at(a) };
  }
  const { x, values } = rowsOf(spec.potential, spec, a, b, 'potential');
  const offset = values[values.length >> 1];
  const at = curveThrough({ x, values: values.map((value) => value - offset) }, spec.potential.smoothing);
  return { at, knots: x, offset };
}

function diffusionPart(spec: ModelSpec, a: number, b: number): Part {
  if (typeof spec.diffusion === 'string') {
    return { at: asFunction(parseFormula(spec.diffusion, 'diffusion'), spec, 'diffusion'), knots: [], offset: 0 };
  }
  const { x, values } = rowsOf(spec.diffusion, spec, a, b, 'diffusion');
  const bad = values.findIndex((value) => !(value > 0));
  if (bad >= 0) throw notPositive(x[bad], values[bad]);
  const logarithm = curveThrough({ x, values: values.map(Math.log) }, spec.diffusion.smoothing);
  return { at: (position) => Math.exp(logarithm(position)), knots: x, offset: 0 };
}

export function notFinite(x: number): InputError {
  const message = `The potential is not finite at x = ${plainNumber(x)}. Change it, or move the walls.`;
  return new InputError(message, 'potential');
}

export function notPositive(x: number, value: number): InputError {
  const found = `it is ${plainNumber(value)} at x = ${plainNumber(x)}`;
  return new InputError(`The diffusion coefficient D must be positive and finite, but ${found}.`, 'diffusion');
}

export function buildModel(spec: ModelSpec): Model {
  for (const [name, value] of Object.entries(spec.parameters)) {
    if (!Number.isFinite(value)) throw new InputError(`The parameter ${name} must be a finite number.`, name);
  }
  if (spec.lengthUnit) requireUnit('length', spec.lengthUnit);
  if (spec.timeUnit) requireUnit('time', spec.timeUnit);
  const [from, to] = [wallPosition(spec, 'from'), wallPosition(spec, 'to')];
  const [a, b] = [Math.min(from, to), Math.max(from, to)];
  if (b - a <= 1e-10 * Math.max(-a, b)) {
    throw new InputError(`The walls are equal, both at ${plainNumber(a)}. Move them apart.`, 'to');
  }
  const kT = thermalEnergy(spec.energyUnit, spec.temperature);
  requirePositive(spec.diffusionFactor ?? 1, 'The diffusion coefficient D', 'diffusion');
  const unitFactor = spec.diffusionUnit ? diffusionConversion(spec.diffusionUnit, spec.lengthUnit, spec.timeUnit) : 1;
  const factor = (spec.diffusionFactor ?? 1) * unitFactor;
  const parts = [energyPart(spec, a, b), diffusionPart(spec, a, b)];
  const [energy, diffusion] = parts;
  return {
    a,
    b,
    reversed: from > to,
    energy: (x) => energy.at(x) / kT,
    offset: energy.offset / kT,
    diffusion: (x) => diffusion.at(x) * factor,
    knots: [...new Set([...energy.knots, ...diffusion.knots])].sort((left, right) => left - right),
    domain: [
      Math.max(...parts.map(({ knots }) => knots[0] ?? -Infinity)),
      Math.min(...parts.map(({ knots }) => knots.at(-1) ?? Infinity)),
    ],
  };
}
