/** A preset is drawn in units of its own width, about zero. This carries it to where a trace lies. */
import { formatNumber } from '../format.ts';
import { conversion, presetModel, PRESETS, wallPosition, type ModelSpec, type Values } from '../model/index.ts';
import type { DataUnits } from './analysis.ts';

export interface StartingModel {
  model: ModelSpec;
  /** The parameters that were set from the trace. */
  placed: string[];
  /** What was done, for the user. */
  notes: string[];
}

/** The power of length in each of the presets' parameters. */
const LENGTH_POWERS: Values = { W: 1, L: 1, w: 1, F: -1, k: -1 };
const WIDTHS = ['W', 'L'];
const CENTRE = 'x0';
/** In units of the distance between a preset's own walls: how far past them a trace's may lie, and how close together. */
const OVERHANG = 0.3;
const NARROWEST = 0.1;
/** An offset that is not worth a parameter, in the same units. */
const CENTRED = 0.03;

const rounded = (value: number): number => Number(value.toPrecision(6));

/** The data's walls in the model's unit of length. */
export function wallsInUnitOf(
  model: ModelSpec,
  [from, to]: [number, number],
  { lengthUnit }: DataUnits,
): [number, number] {
  const scale = lengthUnit && model.lengthUnit ? conversion('length', lengthUnit, model.lengthUnit) : 1;
  return [from * scale, to * scale];
}

/**
 * A preset that does not reach the walls is stretched and moved until its own walls lie on them. Parameters that
 * differ from the preset's, or are named in `kept`, stay as they are. Any other model is left alone.
 */
export function placePreset(spec: ModelSpec, walls: [number, number], kept: string[] = []): StartingModel {
  const unchanged = { model: spec, placed: [], notes: [] };
  const preset = PRESETS.find(({ potential }) => potential === spec.potential);
  const width = WIDTHS.find((name) => preset && name in preset.parameters);
  if (!preset || !width) return unchanged;
  const own = presetModel(preset, spec.parameters);
  const start = wallPosition(own, 'from');
  const length = wallPosition(own, 'to') - start;
  const distance = Math.abs(walls[1] - walls[0]);
  const middle = (walls[0] + walls[1]) / 2;
  const reaches = Math.abs(middle - start - length / 2) + distance / 2 <= (0.5 + OVERHANG) * length;
  if (reaches && distance >= NARROWEST * length) return unchanged;

  const isUntouched = (name: string): boolean =>
    own.parameters[name] === preset.parameters[name] && !kept.includes(name);
  const stretch = isUntouched(width) ? distance / length : 1;
  const values: Values = {};
  for (const name of Object.keys(preset.parameters)) {
    if (stretch !== 1 && name in LENGTH_POWERS && isUntouched(name))
      values[name] = rounded(own.parameters[name] * stretch ** LENGTH_POWERS[name]);
  }
  let model = spec;
  const offset = middle - stretch * (start + length / 2);
  if (!(reaches && stretch === 1) && Math.abs(offset) > CENTRED * stretch * length) {
    values[CENTRE] = rounded(offset);
    const moved = (wall: 'from' | 'to'): string => (spec[wall] === own[wall] ? `${CENTRE}+(${own[wall]})` : spec[wall]);
    const potential = preset.potential.replace(/\bx\b/g, `(x-${CENTRE})`);
    model = { ...spec, potential, from: moved('from'), to: moved('to') };
  }
  const placed = Object.keys(values);
  if (!placed.length) return unchanged;
  const listed = placed.map((name) => `${name} = ${formatNumber(values[name], 5)}`).join(', ');
  return {
    model: { ...model, parameters: { ...spec.parameters, ...values } },
    placed: placed.filter((name) => name === width || name === CENTRE),
    notes: [
      `The preset starts at the trace’s own scale, with its ends on the walls: ${listed}. Set or free ${width} if they lie elsewhere.`,
    ],
  };
}

/** A model between the data's walls, and in the data's units where it names none. */
export function modelBetween(
  spec: ModelSpec,
  walls: [number, number],
  units: DataUnits,
  kept?: string[],
): StartingModel {
  const [from, to] = wallsInUnitOf(spec, walls, units);
  const start = placePreset(spec, [from, to], kept);
  const lengthUnit = spec.lengthUnit ?? units.lengthUnit;
  const timeUnit = spec.timeUnit ?? units.timeUnit;
  return { ...start, model: { ...start.model, from: String(from), to: String(to), lengthUnit, timeUnit } };
}
