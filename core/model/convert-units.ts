/**
 * The same physical model in other units.
 *
 * A formula does not say which of its parameters are lengths or energies, so each is tried with a few powers of the
 * dimension, to see which choice makes the formulas consistent. One that no choice suits has the factor written into it.
 */
import { plainNumber } from '../format.ts';
import { hasPower } from './dimensions.ts';
import { bindFormula, namesIn, parseFormula } from './formula.ts';
import { dynamicsKind, type ModelSpec, type Profile, type Values } from './spec.ts';
import type { Surface } from './surface.ts';
import { conversion, thermalEnergy, type Dimension } from './units.ts';

export type UnitChange = Partial<Pick<ModelSpec, 'energyUnit' | 'lengthUnit' | 'timeUnit'>>;

/** `factor` of the new unit make one of the old. */
interface Rescaling {
  dimension: Dimension;
  factor: number;
}

const FORMULAS = ['potential', 'from', 'to', 'diffusion'] as const;
type FormulaField = (typeof FORMULAS)[number];

const POWERS = [0, 1, -1, 2, -2];
const MOST_SEARCHED = 5;
/** A name that is neither a function nor a module such as np. */
const NAME = /(?<![\p{L}\d_.])[\p{L}_][\p{L}\d_]*(?![\p{L}\d_]|\.\p{L}|\s*\()/gu;

function tidy(value: number): number {
  return Number(plainNumber(value, 14));
}

/** The power of the dimension in a field. A D that states its own unit keeps its number. */
function powerIn(spec: ModelSpec, field: FormulaField, dimension: Dimension): number {
  if (field === 'diffusion') return spec.diffusionUnit ? 0 : { energy: 0, length: 2, time: -1 }[dimension];
  return Number(dimension === (field === 'potential' ? 'energy' : 'length'));
}

function* candidatePowers(names: string[]): Generator<Values> {
  if (!names.length) return yield {};
  for (const rest of candidatePowers(names.slice(1))) {
    for (const power of POWERS) yield { ...rest, [names[0]]: power };
  }
}

/** The powers of the names that leave the most formulas as they are, and which formulas those are. */
function bestPowers(spec: ModelSpec, dimension: Dimension): { powers: Values; kept: FormulaField[] } {
  const ofCoordinate = Number(dimension === 'length');
  const coordinates: Values =
    dynamicsKind(spec) === 'plane' ? { x: ofCoordinate, y: ofCoordinate } : { x: ofCoordinate };
  const formulas = FORMULAS.flatMap((field) => {
    const text = spec[field];
    return typeof text === 'string' ? { field, formula: parseFormula(text, field) } : [];
  });
  let best = { powers: coordinates, kept: [] as FormulaField[], score: 0 };
  for (const candidate of candidatePowers(Object.keys(spec.parameters).slice(0, MOST_SEARCHED))) {
    const powers = { ...candidate, ...coordinates };
    const kept = formulas
      .filter(({ field, formula }) => hasPower(formula, powers, powerIn(spec, field, dimension)))
      .map(({ field }) => field);
    // Keeping the potential counts for more than keeping all the rest.
    const score = kept.length + (kept.includes('potential') ? FORMULAS.length : 0);
    if (score > best.score) best = { powers, kept, score };
  }
  return best;
}

/** The formula times `factor`, with each name taken back to its old size. */
function rewritten(text: string, factor: number, scaleOf: (name: string) => number): string {
  const formula = parseFormula(text, 'potential');
  if (!namesIn(formula).length) return String(tidy(factor * (bindFormula(formula, {}, 'potential') as number)));
  const inOldUnits = text.replace(NAME, (name) => (scaleOf(name) === 1 ? name : `(${name}/${tidy(scaleOf(name))})`));
  return factor === 1 ? inOldUnits : `${tidy(factor)}*(${inOldUnits})`;
}

function withConvertedFormulas(spec: ModelSpec, { dimension, factor }: Rescaling): ModelSpec {
  const { powers, kept } = bestPowers(spec, dimension);
  const scaleOf = (name: string): number => (Object.hasOwn(powers, name) ? factor ** powers[name] : 1);
  const parameters = Object.entries(spec.parameters).map(([name, value]) => [name, tidy(value * scaleOf(name))]);
  const converted: ModelSpec = { ...spec, parameters: Object.fromEntries(parameters) };
  for (const field of FORMULAS) {
    const text = spec[field];
    if (typeof text !== 'string' || kept.includes(field)) continue;
    converted[field] = rewritten(text, factor ** powerIn(spec, field, dimension), scaleOf);
  }
  return converted;
}

function scaledRows(values: (number | null)[], factor: number): (number | null)[] {
  return values.map((value) => (value === null ? null : value * factor));
}

/** A table's x stays as it is, under the name of its unit. */
function convertedTable(table: string | Profile, spec: ModelSpec, length: number, factor: number): string | Profile {
  if (typeof table === 'string') return table;
  return {
    ...table,
    values: scaledRows(table.values, factor),
    lengthUnit: table.lengthUnit ?? spec.lengthUnit,
    smoothing: table.smoothing && tidy(table.smoothing * length),
  };
}

/** A y that states its unit is converted as x is. One that does not is taken for a length in the model's unit. */
function convertedSurface(surface: Surface, spec: ModelSpec, length: number, energy: number): Surface {
  const onY = surface.yUnit ? 1 : length;
  return {
    ...surface,
    y: surface.y.map((y) => y * onY),
    periodY: surface.periodY && surface.periodY * onY,
    values: scaledRows(surface.values, energy),
    lengthUnit: surface.lengthUnit ?? spec.lengthUnit,
    smoothing: surface.smoothing && tidy(surface.smoothing * length),
  };
}

function rescaled(spec: ModelSpec, { dimension, factor }: Rescaling): ModelSpec {
  if (factor === 1) return spec;
  const energy = dimension === 'energy' ? factor : 1;
  const length = dimension === 'length' ? factor : 1;
  const time = dimension === 'time' ? factor : 1;
  const onDiffusion = factor ** powerIn(spec, 'diffusion', dimension);
  const { surface, yRange, memory, inertia } = spec;
  const converted = withConvertedFormulas(spec, { dimension, factor });
  return {
    ...converted,
    potential: convertedTable(converted.potential, spec, length, energy),
    diffusion: convertedTable(converted.diffusion, spec, length, onDiffusion),
    surface: surface && convertedSurface(surface, spec, length, energy),
    yRange: yRange && [tidy(yRange[0] * length), tidy(yRange[1] * length)],
    diffusionY: dynamicsKind(spec) === 'plane' ? tidy((spec.diffusionY ?? 1) * onDiffusion) : undefined,
    memory: memory?.map(([share, memoryTime]) => [share, tidy(memoryTime * time)]),
    inertia: inertia && tidy(inertia * time),
  };
}

/** Where the old unit or the new one is absent there is nothing to convert, and the unit is only set. */
export function convertUnits(spec: ModelSpec, change: UnitChange): ModelSpec {
  const { energyUnit, lengthUnit, timeUnit } = change;
  let converted = spec;
  if (energyUnit) {
    const factor = thermalEnergy(energyUnit, spec.temperature) / thermalEnergy(spec.energyUnit, spec.temperature);
    converted = rescaled(converted, { dimension: 'energy', factor });
  }
  if (lengthUnit && spec.lengthUnit)
    converted = rescaled(converted, { dimension: 'length', factor: conversion('length', spec.lengthUnit, lengthUnit) });
  if (timeUnit && spec.timeUnit)
    converted = rescaled(converted, { dimension: 'time', factor: conversion('time', spec.timeUnit, timeUnit) });
  return { ...converted, ...change };
}
