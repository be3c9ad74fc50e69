/** The points of a sweep, from lists and ranges. */
import { InputError } from '../errors.ts';
import { formatCount } from '../format.ts';
import { LIMITS, requireCount } from '../limits.ts';
import { requireVariable, type ModelSpec, type Values } from '../model/index.ts';
import { linearSpace, logarithmicSpace } from '../numerics/index.ts';
import { pointSeed, type RunSettings } from '../sampling/index.ts';

export interface SweepDefinition {
  spec: ModelSpec;
  /** Each as NAME=1,2,3 or NAME=first:last:count[:log]. */
  vary: string[];
  /** null for theory alone. */
  settings: RunSettings | null;
}

export interface Axis {
  name: string;
  values: number[];
}

export function parseDecimal(text: string, what: string, field?: string): number {
  const value = /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(text.trim().replace('−', '-')) ? Number(text.replace('−', '-')) : NaN;
  if (!Number.isFinite(value)) throw new InputError(`${what} must be a number, not "${text}".`, field);
  return value;
}

/** Values are rounded to 12 digits, so that overlapping ranges share their points. */
export function parseRange(text: string, what: string): number[] {
  const parts = text.split(':').map((part) => part.trim());
  if (parts.length === 1) return [parseDecimal(text, what, 'vary')];
  if (parts.length < 3 || (parts.length > 3 && parts.slice(3).join() !== 'log')) {
    throw new InputError(`"${text}" is not a range. Write first:last:count, or first:last:count:log.`, 'vary');
  }
  const [first, last, count] = parts.slice(0, 3).map((part) => parseDecimal(part, what, 'vary'));
  requireCount(count, 1, LIMITS.sweepPoints, `The number of points in ${text}`, 'vary');
  if (parts[3] && !(first * last > 0))
    throw new InputError(`The logarithmic range ${text} cannot include or cross zero.`, 'vary');
  const tiny = parts[3] ? 0 : 1e-14 * Math.abs(last - first);
  const values = (parts[3] ? logarithmicSpace : linearSpace)(first, last, count);
  return values.map((value) => (Math.abs(value) <= tiny ? 0 : Number(value.toPrecision(12))));
}

export function parseAxes(vary: string[]): Axis[] {
  let points = 1;
  return vary.map((text) => {
    const [, name, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
    if (!name) throw new InputError(`"${text}" names no parameter. Write it like H=2:20:10 or W=1,2.`, 'vary');
    const values = new Set<number>();
    for (const part of list.split(',')) {
      for (const value of parseRange(part, `A value of ${name}`)) values.add(value);
      if (points * values.size > LIMITS.sweepPoints) {
        throw new InputError(
          `The sweep has more than the limit of ${formatCount(LIMITS.sweepPoints)} points. Use fewer.`,
          'vary',
        );
      }
    }
    points *= values.size;
    return { name, values: [...values] };
  });
}

/** Every combination of the values, the last axis changing fastest. */
export function gridPoints(spec: ModelSpec, vary: string[]): Values[] {
  const axes = parseAxes(vary);
  if (!axes.length)
    throw new InputError('A sweep needs something to vary.', 'vary', {
      action: 'Name a parameter and its values',
      setting: 'vary',
      value: 'H=2:20:10',
    });
  axes.forEach(({ name }, i) => {
    if (name !== 'dt') requireVariable(spec, name, 'vary');
    if (axes.findIndex((axis) => axis.name === name) < i)
      throw new InputError(`${name} is varied twice. Join its values with commas.`, 'vary');
  });
  return axes.reduce<Values[]>(
    (points, { name, values }) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

export function sweepPoints({ spec, vary, settings }: SweepDefinition): Values[] {
  const points = gridPoints(spec, vary);
  if (!settings && 'dt' in points[0])
    throw new InputError('Δt has no effect on theory. Choose a sampler to vary dt.', 'vary');
  return points;
}

export function pointSettings(settings: RunSettings, values: Values): RunSettings {
  return { ...settings, dt: values.dt ?? settings.dt, seed: pointSeed(settings.seed, values) };
}
