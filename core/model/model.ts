/** Turns a ModelSpec into checked functions of x. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { requirePositive } from '../limits.ts';
import { bindFormula, namesIn, parseFormula, withoutConstant, type Formula, type RealFunction } from './formula.ts';
import { buildFriction, type Friction } from './friction.ts';
import { buildPlane, type Plane } from './plane.ts';
import { curveThrough, sampledStretches, stretchBetween } from './profile.ts';
import { dynamicsKind, type ModelSpec, type Profile } from './spec.ts';
import { diffusionConversion, requireUnit, thermalEnergy } from './units.ts';

export interface Model {
  /** The walls, a < b. */
  a: number;
  b: number;
  /** Whether the user's `from` is the wall b. */
  reversed: boolean;
  /** U in kT, less `offset`. Of two coordinates, the free energy along x. */
  energy: RealFunction;
  offset: number;
  diffusion: RealFunction;
  /** Where the tables have rows. */
  knots: number[];
  /** How far the tables reach; unbounded for formulas. */
  domain: [number, number];
  /** What must be said wherever the model is used. */
  warnings?: string[];
  /** Absent for one overdamped coordinate with no memory. */
  dynamics?: Plane | Friction;
  /** The parsed formulas of one coordinate, for bounding them. `energy` is that formula over `kT`. */
  formulas?: { energy?: Formula; diffusion?: Formula; parameters: Record<string, number>; kT: number };
}

interface Part {
  at: RealFunction;
  knots: number[];
  offset: number;
  formula?: Formula;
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
    const varying = withoutConstant(formula);
    const at = asFunction(varying, spec, 'potential');
    if (!Number.isFinite(whole(a))) throw notFinite(a);
    return { at, knots: [], offset: whole(a) - at(a), formula: varying };
  }
  const { x, values } = rowsOf(spec.potential, spec, a, b, 'potential');
  const offset = values[values.length >> 1];
  const at = curveThrough({ x, values: values.map((value) => value - offset) }, spec.potential.smoothing);
  return { at, knots: x, offset };
}

function diffusionPart(spec: ModelSpec, a: number, b: number): Part {
  if (typeof spec.diffusion === 'string') {
    const formula = parseFormula(spec.diffusion, 'diffusion');
    if (dynamicsKind(spec) === 'plane' && namesIn(formula).includes('y'))
      throw new InputError('D along x may depend on x, but not on y.', 'diffusion');
    return { at: asFunction(formula, spec, 'diffusion'), knots: [], offset: 0, formula };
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

/** D at x, of a line or a plane. It is refused unless it is positive and finite. */
export function diffusionAt(model: Pick<Model, 'diffusion'>, x: number): number {
  const diffusion = model.diffusion(x);
  if (!(diffusion > 0 && diffusion < Infinity)) throw notPositive(x, diffusion);
  return diffusion;
}

function checkFields(spec: ModelSpec): void {
  for (const [name, value] of Object.entries(spec.parameters)) {
    if (!Number.isFinite(value)) throw new InputError(`The parameter ${name} must be a finite number.`, name);
  }
  if (spec.lengthUnit) requireUnit('length', spec.lengthUnit);
  if (spec.timeUnit) requireUnit('time', spec.timeUnit);
  requirePositive(spec.diffusionFactor ?? 1, 'The diffusion coefficient D', 'diffusion');
  requirePositive(spec.diffusionY ?? 1, 'The diffusion coefficient along y', 'diffusionY');
  if (dynamicsKind(spec) !== 'plane' && spec.diffusionY !== undefined) {
    const cure = { action: 'Make y a second coordinate by giving its range', setting: 'yRange' };
    throw new InputError('D along y has no effect on one coordinate.', 'diffusionY', cure);
  }
  if (dynamicsKind(spec) === 'plane' && (spec.inertia !== undefined || spec.memory?.length)) {
    const field = spec.memory?.length ? 'memory' : 'inertia';
    throw new InputError(`A model of two coordinates is overdamped, and cannot have ${field} too.`, field);
  }
}

function constantDiffusion({ formula }: Part, value: number, x: number): number {
  if (!formula || namesIn(formula).includes('x'))
    throw new InputError('With memory or inertia, D must be the same at every x.', 'diffusion');
  if (!(value > 0 && value < Infinity)) throw notPositive(x, value);
  return value;
}

function knotsAndDomain(...tables: number[][]): Pick<Model, 'knots' | 'domain'> {
  const first = Math.max(...tables.map((knots) => knots[0] ?? -Infinity));
  const last = Math.min(...tables.map((knots) => knots.at(-1) ?? Infinity));
  return { knots: [...new Set(tables.flat())].sort((left, right) => left - right), domain: [first, last] };
}

function originWarnings({ origin }: ModelSpec): string[] {
  if (!origin?.doubtful) return [];
  const graded = ['rough', 'poor'].includes(origin.grade) ? `, graded ${origin.grade}` : '';
  const source = `This model comes from a doubtful result${graded}.`;
  return [[source, ...origin.caveats.slice(0, 1)].join(' ')];
}

export function buildModel(spec: ModelSpec): Model {
  checkFields(spec);
  const from = wallPosition(spec, 'from');
  const to = wallPosition(spec, 'to');
  const a = Math.min(from, to);
  const b = Math.max(from, to);
  if (b - a <= 1e-10 * Math.max(-a, b)) {
    throw new InputError(`The walls are equal, both at ${plainNumber(a)}. Move them apart.`, 'to');
  }
  const kT = thermalEnergy(spec.energyUnit, spec.temperature);
  const unitFactor = spec.diffusionUnit ? diffusionConversion(spec.diffusionUnit, spec.lengthUnit, spec.timeUnit) : 1;
  const factor = (spec.diffusionFactor ?? 1) * unitFactor;
  const energy = dynamicsKind(spec) === 'plane' ? undefined : energyPart(spec, a, b);
  const givenDiffusion = diffusionPart(spec, a, b);
  const diffusion = (x: number): number => givenDiffusion.at(x) * factor;
  const common = { a, b, reversed: from > to, diffusion, warnings: originWarnings(spec) };

  if (!energy) {
    const diffusionY = (spec.diffusionY ?? 1) * unitFactor;
    const { plane, projection } = buildPlane(spec, { a, b, kT, diffusion, diffusionY });
    const extent = knotsAndDomain(projection.knots, givenDiffusion.knots);
    return { ...common, ...extent, energy: projection.energy, offset: 0, dynamics: plane };
  }
  return {
    ...common,
    ...knotsAndDomain(energy.knots, givenDiffusion.knots),
    energy: (x) => energy.at(x) / kT,
    offset: energy.offset / kT,
    dynamics: buildFriction(spec, () => constantDiffusion(givenDiffusion, diffusion(a), a)),
    formulas: { energy: energy.formula, diffusion: givenDiffusion.formula, parameters: spec.parameters, kT },
  };
}
