import { InputError } from '../errors.ts';

const BOLTZMANN = 1.380649e-23;
const AVOGADRO = 6.02214076e23;

/** Each unit in SI; energies for one molecule. kT has no fixed size. */
const UNITS = {
  energy: { kT: NaN, 'kJ/mol': 1e3 / AVOGADRO, 'kcal/mol': 4184 / AVOGADRO, 'pN*nm': 1e-21, eV: 1.602176634e-19 },
  length: { m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, nm: 1e-9, angstrom: 1e-10, pm: 1e-12, rad: NaN, deg: NaN },
  time: { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12, fs: 1e-15 },
} satisfies Record<string, Record<string, number>>;

export type Dimension = keyof typeof UNITS;

const SPELLINGS = new Map(
  Object.entries({
    kbt: 'kT',
    k_bt: 'kT',
    'kjmol-1': 'kJ/mol',
    'kcalmol-1': 'kcal/mol',
    'kcal/mole': 'kcal/mol',
    pnnm: 'pN*nm',
    a: 'angstrom',
    å: 'angstrom',
    ang: 'angstrom',
    angstroms: 'angstrom',
    ångström: 'angstrom',
    sec: 's',
    seconds: 's',
    degrees: 'deg',
    '°': 'deg',
    radians: 'rad',
  }),
);
const SYMBOLS: Record<string, string> = { angstrom: 'Å', um: 'µm', us: 'µs', 'pN*nm': 'pN·nm' };

export function unitNames(dimension: Dimension): string[] {
  return Object.keys(UNITS[dimension]);
}

/** The name of a unit however it is spelled, or undefined. */
export function findUnit(dimension: Dimension, text: string): string | undefined {
  const fold = (name: string): string =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/μ/g, 'u')
      .replace(/−/g, '-')
      .replace(/[\s*·.^{}]/g, '');
  const wanted = fold(SPELLINGS.get(fold(text)) ?? text);
  return unitNames(dimension).find((name) => fold(name) === wanted);
}

export function requireUnit(dimension: Dimension, text: string): string {
  const name = findUnit(dimension, text);
  if (name) return name;
  const known = unitNames(dimension).join(', ');
  throw new InputError(`Unknown ${dimension} unit "${text}". Use one of ${known}.`, `${dimension}Unit`);
}

export function unitSymbol(name: string | undefined): string {
  return name ? (SYMBOLS[name] ?? name) : '';
}

function sizeOf(dimension: Dimension, text: string): number {
  return (UNITS[dimension] as Record<string, number>)[requireUnit(dimension, text)];
}

/** How many of `to` make one `from`. */
export function conversion(dimension: 'length' | 'time', from: string, to: string): number {
  const source = requireUnit(dimension, from);
  const target = requireUnit(dimension, to);
  if (source === target) return 1;
  if (source === 'deg' && target === 'rad') return Math.PI / 180;
  if (source === 'rad' && target === 'deg') return 180 / Math.PI;
  const factor = sizeOf(dimension, from) / sizeOf(dimension, to);
  if (Number.isNaN(factor)) throw new InputError(`${from} cannot be converted to ${to}.`, `${dimension}Unit`);
  return factor;
}

/** One kT in the given energy unit. */
export function thermalEnergy(unit: string, temperature: number | undefined): number {
  if (temperature !== undefined && !(temperature > 0 && temperature < Infinity)) {
    throw new InputError(`The temperature must be above 0 K, not ${temperature}.`, 'temperature');
  }
  if (requireUnit('energy', unit) === 'kT') return 1;
  if (temperature === undefined) {
    throw new InputError(`Energies in ${unit} need a temperature.`, 'temperature', {
      action: 'Give it in kelvin',
      setting: 'temperature',
    });
  }
  return (BOLTZMANN * temperature) / sizeOf('energy', unit);
}

/** The length and the time in a unit such as cm^2/s, or undefined. */
export function splitDiffusionUnit(text: string): [string, string] | undefined {
  const parts = /^(.+?)(?:\^|\*\*)?[2²]\s*\/(.+)$/.exec(text.trim());
  const length = findUnit('length', parts?.[1] ?? '');
  const time = findUnit('time', parts?.[2] ?? '');
  return length && time ? [length, time] : undefined;
}

/** The factor that takes a diffusion coefficient into the model's units. */
export function diffusionConversion(unit: string, lengthUnit?: string, timeUnit?: string): number {
  const parts = splitDiffusionUnit(unit);
  if (!parts) throw new InputError(`Unknown diffusion unit "${unit}". Write it like cm^2/s.`, 'diffusionUnit');
  if (!lengthUnit || !timeUnit) {
    const cure = lengthUnit
      ? { action: 'Give the time unit', setting: 'timeUnit' }
      : { action: 'Give the length unit', setting: 'lengthUnit' };
    throw new InputError(
      `To convert D from ${unit}, the model needs a length unit and a time unit.`,
      'diffusionUnit',
      cure,
    );
  }
  return conversion('length', parts[0], lengthUnit) ** 2 / conversion('time', parts[1], timeUnit);
}
