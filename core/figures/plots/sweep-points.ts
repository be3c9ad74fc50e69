/** What the plots of a sweep share: the choice of its points, and its axes. */
import { InputError } from '../../errors.ts';
import { counted, formatCount, formatNumber } from '../../format.ts';
import { unitSymbol, type ModelSpec, type Values } from '../../model/index.ts';
import { extent, linearSpace } from '../../numerics/index.ts';
import type { Quantity, SweepPoint } from '../../sweep/index.ts';
import type { Axis } from '../figure.ts';
import type { SweepPlot } from '../plot.ts';
import { axis, inverseUnit, symbolOf } from './axes.ts';
import type { Input } from './inputs.ts';

/** A point with its place in the sweep, which is what a click reports. */
export type Numbered = SweepPoint & { index: number };

const MOST_CURVES = 7;

export function describe(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${symbolOf(name)} = ${formatNumber(value)}`)
    .join(', ');
}

export function exactValue(quantity: Quantity, { exact }: Pick<SweepPoint, 'exact'>): number | undefined {
  return exact ? quantity.exact(exact) : undefined;
}

/** With its error. */
export function simulatedValue(quantity: Quantity, { simulated }: SweepPoint): [number, number] | undefined {
  return simulated ? quantity.simulated?.(simulated) : undefined;
}

/** What one overdamped coordinate would give, for a model that has more. */
export function projectedMean({ exact, simulated }: SweepPoint): number | undefined {
  return (exact?.projection ?? simulated?.projection)?.mean;
}

export function pointWarnings({ exact, simulated }: SweepPoint): string[] {
  return [...new Set([...(exact?.warnings ?? []), ...(simulated?.warnings ?? [])])];
}

/** Logarithmic for values that span decades in even ratios. */
function naturalScale(values: number[]): Axis['scale'] {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = extent(sorted);
  const middle = sorted[sorted.length >> 1];
  return low > 0 && high > 15 * low && middle - low < 0.27 * (high - low) ? 'log' : 'linear';
}

export function quantityUnit({ unit }: Quantity, { timeUnit }: ModelSpec): string | undefined {
  return unit === 'time' ? unitSymbol(timeUnit) : unit === 'rate' ? inverseUnit(timeUnit) : unit;
}

export function parameterUnit(name: string, spec: ModelSpec): string | undefined {
  if (name === 'temperature') return 'K';
  if (name === 'from' || name === 'to') return unitSymbol(spec.lengthUnit);
  const isTime = ['dt', 'inertia', 'memoryTime'].includes(name) && !(name in spec.parameters);
  return isTime ? unitSymbol(spec.timeUnit) : undefined;
}

export function quantityAxis(quantity: Quantity, spec: ModelSpec, values: number[]): Axis {
  const [low, high] = extent(values);
  const scale = high > 1000 * low ? naturalScale(values) : 'linear';
  return axis(quantity.symbol, quantityUnit(quantity, spec), { scale });
}

export function parameterAxis(name: string, { spec, points }: Input<'sweep'>): Axis {
  const scale = naturalScale(points.map(({ parameters }) => parameters[name]));
  return axis(symbolOf(name), parameterUnit(name, spec), { scale });
}

/** The points at the plot's fixed values, in the order of its x. */
export function selected({ points }: Input<'sweep'>, { fixed = {}, x, y }: SweepPlot): Numbered[] {
  if (!(x in points[0].parameters)) throw new InputError(`This sweep does not vary ${x}.`);
  const held = Object.entries(fixed).filter(([name]) => name !== x && name !== y);
  return points
    .map((point, index) => ({ ...point, index }))
    .filter(({ parameters }) => held.every(([name, value]) => parameters[name] === value))
    .sort((a, b) => a.parameters[x] - b.parameters[x]);
}

/** Up to MOST_CURVES items, evenly spread, and what the plot must then say. */
export function thinned<T>(items: T[]): { shown: T[]; remarks: string[] } {
  if (items.length <= MOST_CURVES) return { shown: items, remarks: [] };
  return {
    shown: linearSpace(0, items.length - 1, MOST_CURVES).map((index) => items[Math.round(index)]),
    remarks: [`${MOST_CURVES} of ${counted(items.length, 'curve')} shown`],
  };
}

export function unsimulatedRemarks(points: SweepPoint[]): string[] {
  const missing = points.filter(({ simulated }) => !simulated).length;
  return missing ? [`${formatCount(missing)} of ${counted(points.length, 'point')} not simulated`] : [];
}
