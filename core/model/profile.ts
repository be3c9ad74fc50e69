/** Tabulated profiles as functions: wrapping, unsampled ranges, smoothing and interpolation. */
import { InputError } from '../errors.ts';
import { formatCount, plainNumber } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { indexBelow, monotoneCubic } from '../numerics/index.ts';
import type { RealFunction } from './formula.ts';
import { isAbsentOr, isListOf, isNumber, isNumberOrNull, isObjectOf, isText } from './shapes.ts';
import { conversion } from './units.ts';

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

export const isProfile = isObjectOf({
  source: isText,
  x: isListOf(isNumber),
  values: isListOf(isNumberOrNull),
  lengthUnit: isAbsentOr(isText),
  period: isAbsentOr(isNumber),
  smoothing: isAbsentOr(isNumber),
});

export interface Rows {
  x: number[];
  values: number[];
}

/** The most work, in kernel terms, that smoothing may take. */
const SMOOTHING_TERMS = 2e8;

function checkRows({ source, x, values }: Profile, field: string): void {
  if (x.length < 2 || x.length > LIMITS.profileRows || values.length !== x.length) {
    const most = formatCount(LIMITS.profileRows);
    throw new InputError(`A profile needs 2 to ${most} rows; ${source} has ${formatCount(x.length)}.`, field);
  }
  if (x.some((value, i) => i > 0 && !(value > x[i - 1]))) throw new InputError(`x must increase in ${source}.`, field);
}

/** The runs of sampled rows, with x in the model's unit. A periodic profile is laid out over three periods. */
export function sampledStretches(profile: Profile, lengthUnit: string | undefined, field: string): Rows[] {
  checkRows(profile, field);
  const { x, values, period } = profile;
  const scale = profile.lengthUnit && lengthUnit ? conversion('length', profile.lengthUnit, lengthUnit) : 1;
  const stretches: Rows[] = [{ x: [], values: [] }];
  for (const shift of period ? [-period, 0, period] : [0]) {
    values.forEach((value, i) => {
      // Some programs write the seam at both ends.
      if (period && x[i] - x[0] > period - 1e-2 * (x[1] - x[0])) return;
      const current = stretches[stretches.length - 1];
      if (value !== null) {
        current.x.push((x[i] + shift) * scale);
        current.values.push(value);
      } else if (current.x.length) stretches.push({ x: [], values: [] });
    });
  }
  return stretches.filter((stretch) => stretch.x.length > 1);
}

/** The one run of sampled rows that holds both walls. */
export function stretchBetween(stretches: Rows[], a: number, b: number, source: string): Rows {
  const end = (rows: Rows): number => rows.x[rows.x.length - 1];
  if (!stretches.length) throw new InputError(`${source} has no two sampled rows side by side.`, 'potential');
  const slack = 1e-12 * (b - a);
  const found = stretches.find((rows) => rows.x[0] <= a + slack && b - slack <= end(rows));
  if (found) return found;
  const first = stretches[0].x[0];
  const last = end(stretches[stretches.length - 1]);
  const range = (from: number, to: number): string => `from ${plainNumber(from)} to ${plainNumber(to)}`;
  if (a < first || b > last) {
    const message = `The walls are outside the table: ${source} is sampled ${range(first, last)}. Move them inside.`;
    throw new InputError(message, a < first ? 'from' : 'to');
  }
  const after = stretches.findIndex((rows) => rows.x[0] > a);
  const gap = range(end(stretches[after - 1]), stretches[after].x[0]);
  throw new InputError(`${source} is unsampled ${gap}. Keep both walls on one side of that range.`, 'to');
}

/** Local linear regression with a Gaussian kernel, which leaves a straight line as it is. */
function smoothed({ x, values }: Rows, width: number): number[] {
  const reach = x.map((centre) => [indexBelow(x, centre - 5 * width), indexBelow(x, centre + 5 * width)]);
  if (reach.reduce((terms, [from, to]) => terms + to - from, 0) > SMOOTHING_TERMS) {
    throw new InputError('That smoothing is too wide for so many rows. Narrow it, or thin the table.', 'smoothing');
  }
  return x.map((centre, i) => {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let t0 = 0;
    let t1 = 0;
    for (let j = reach[i][0]; j <= reach[i][1]; j++) {
      const distance = (x[j] - centre) / width;
      const weight = Math.exp((-distance * distance) / 2);
      s0 += weight;
      s1 += weight * distance;
      s2 += weight * distance * distance;
      t0 += weight * values[j];
      t1 += weight * distance * values[j];
    }
    const determinant = s0 * s2 - s1 * s1;
    return determinant > 1e-12 ? (s2 * t0 - s1 * t1) / determinant : values[i];
  });
}

export function curveThrough(rows: Rows, smoothing = 0): RealFunction {
  if (!(smoothing >= 0)) throw new InputError('The smoothing width cannot be negative.', 'smoothing');
  return monotoneCubic(rows.x, smoothing ? smoothed(rows, smoothing) : rows.values);
}
