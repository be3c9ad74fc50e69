/** A table of U on a rectangular grid of x and y. */
import { InputError } from '../errors.ts';
import { formatCount } from '../format.ts';
import { logAdd } from '../numerics/index.ts';
import type { Profile } from './profile.ts';
import { proposeWalls } from './proposed-walls.ts';
import { isAbsentOr, isListOf, isNumber, isNumberOrNull, isObjectOf, isText } from './shapes.ts';

export interface Surface {
  /** The file that the rows came from. */
  source: string;
  /** Each increasing. */
  x: number[];
  y: number[];
  /** U at x[i] and y[j] is entry i·y.length + j. null marks an unsampled point. */
  values: (number | null)[];
  /** The unit of x, where the file names one; otherwise x is in the model's unit. */
  lengthUnit?: string;
  /** The same for y, where the file names a length. */
  yUnit?: string;
  periodX?: number;
  periodY?: number;
  /** The standard deviation, in x, of the smoothing kernel. Along y it spans as many rows. */
  smoothing?: number;
}

export const MOST_SURFACE_POINTS = 300_000;
const MOST_LINES = 10_000;

export const isSurface = isObjectOf({
  source: isText,
  x: isListOf(isNumber),
  y: isListOf(isNumber),
  values: isListOf(isNumberOrNull),
  lengthUnit: isAbsentOr(isText),
  yUnit: isAbsentOr(isText),
  periodX: isAbsentOr(isNumber),
  periodY: isAbsentOr(isNumber),
  smoothing: isAbsentOr(isNumber),
});

export function checkSurface({ source, x, y, values, periodX, periodY }: Surface): void {
  const refuse = (problem: string): never => {
    throw new InputError(problem, 'surface');
  };
  const size = `${formatCount(x.length)} × ${formatCount(y.length)}`;
  if ([x, y].some(({ length }) => length < 2 || length > MOST_LINES) || x.length * y.length > MOST_SURFACE_POINTS) {
    const limits = `2 to ${formatCount(MOST_LINES)} values of x and of y, and at most ${formatCount(MOST_SURFACE_POINTS)} points`;
    refuse(`A surface needs ${limits}; ${source} has ${size}.`);
  }
  if (values.length !== x.length * y.length)
    refuse(`${source} has ${formatCount(values.length)} values for a grid of ${size}.`);
  if (values.some((value) => value !== null && !Number.isFinite(value)))
    refuse(`${source} has a value that is not a number.`);
  for (const [name, positions, period] of [
    ['x', x, periodX],
    ['y', y, periodY],
  ] as const) {
    if (positions.some((value, i) => i > 0 && !(value > positions[i - 1])))
      refuse(`${name} must increase in ${source}.`);
    if (period !== undefined && !(period > 0.999 * (positions[positions.length - 1] - positions[0]))) {
      refuse(`The period of ${name} is shorter than its range in ${source}.`);
    }
  }
}

/** The rows of one period, since some programs write the seam at both ends. */
export function axisRows(positions: number[], period: number): number[] {
  return positions.filter((position) => position - positions[0] <= period - 1e-2 * (positions[1] - positions[0]));
}

/** Walls at the minima on either side of the main barrier of the free energy along x. `kT` is in the table's unit. */
export function proposeSurfaceWalls({ source, x, y, values, periodX }: Surface, kT: number): [number, number] {
  const freeEnergies = x.map((_, i) => {
    let logWeight = -Infinity;
    for (const value of values.slice(i * y.length, (i + 1) * y.length)) {
      if (value !== null) logWeight = logAdd(logWeight, -value / kT);
    }
    return logWeight > -Infinity ? -logWeight : null;
  });
  const profile: Profile = { source, x, values: freeEnergies, period: periodX };
  return proposeWalls(profile);
}
