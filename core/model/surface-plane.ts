/** A table of U(x, y) within a model: its units, its range of y, and its free energy along x. */
import { InputError } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { extent, linearSpace, monotoneCubic } from '../numerics/index.ts';
import type { RealFunction } from './formula.ts';
import type { Plane, Projection } from './plane-types.ts';
import { stretchBetween, type Rows } from './profile.ts';
import type { ModelSpec } from './spec.ts';
import { surfaceEnergy } from './surface-energy.ts';
import { axisRows, type Surface } from './surface.ts';
import { conversion } from './units.ts';

type TablePlane = Plane & Required<Pick<Plane, 'knots'>>;

/** A range of y may miss the table's ends, or its period, by this share of a row, as rounded numbers do. */
const ROUNDED = 0.02;
/** The free energy has at least this many rows between the walls, and its integral this many parts. */
const FEWEST_ROWS = 200;
const FEWEST_PARTS = 100;
/** Gauss' rule of two points. */
const GAUSS_OFFSET = 0.5 / Math.sqrt(3);

/** A periodic axis is laid out over three periods. */
function linesOf(positions: number[], period: number | undefined): number[] {
  return period
    ? [-period, 0, period].flatMap((shift) => axisRows(positions, period).map((at) => at + shift))
    : positions;
}

function rangeOfY({ source, y, periodY }: Surface, asked?: [number, number]): Pick<Plane, 'yRange' | 'periodic'> {
  const slack = ROUNDED * (y[1] - y[0]);
  const [low, high] = asked ?? [y[0], periodY ? y[0] + periodY : y[y.length - 1]];
  if (periodY && Math.abs(high - low - periodY) <= slack) return { yRange: [low, low + periodY], periodic: true };
  const [first, last] = extent(linesOf(y, periodY));
  if (low < first - slack || high > last + slack || (periodY && high - low > periodY)) {
    const reach = periodY
      ? `has a period of ${plainNumber(periodY)}`
      : `runs from ${plainNumber(first)} to ${plainNumber(last)}`;
    const cure = { action: 'Narrow the range, or leave it out to take the whole table', setting: 'yRange' };
    throw new InputError(`The range of y is outside the table: in ${source}, y ${reach}.`, 'yRange', cure);
  }
  return { yRange: [Math.max(low, first), Math.min(high, last)], periodic: false };
}

/** With lengths in the model's unit, and U in the table's. */
export function placeSurface(
  surface: Surface,
  spec: ModelSpec,
): Pick<TablePlane, 'energy' | 'yRange' | 'periodic' | 'knots'> {
  const energy = surfaceEnergy(surface);
  const modelUnit = spec.lengthUnit ?? surface.lengthUnit;
  const scaleOf = (unit?: string): number => (unit && modelUnit ? conversion('length', unit, modelUnit) : 1);
  const scaleX = scaleOf(surface.lengthUnit);
  const scaleY = scaleOf(surface.yUnit);
  const y = surface.y.map((position) => position * scaleY);
  const periodY = surface.periodY && surface.periodY * scaleY;
  return {
    ...rangeOfY({ ...surface, y, periodY }, spec.yRange),
    energy: (atX, atY) => energy(atX / scaleX, atY / scaleY),
    knots: { x: linesOf(surface.x, surface.periodX).map((position) => position * scaleX), y: linesOf(y, periodY) },
  };
}

/** Each interval cut into equal parts no longer than `longest`. */
function subdivided(lines: number[], longest: number): number[] {
  const parts = lines.slice(1).map((end, k) => linearSpace(lines[k], end, Math.ceil((end - lines[k]) / longest) + 1));
  return [lines[0], ...parts.flatMap((part) => part.slice(1))];
}

/** The runs of x over which some y is sampled. */
function sampledRuns({ knots, energy }: TablePlane, linesY: number[]): Rows[] {
  const middles = linesY.slice(1).map((high, j) => (linesY[j] + high) / 2);
  const runs: Rows[] = [];
  knots.x.slice(1).forEach((right, i) => {
    const left = knots.x[i];
    if (middles.every((y) => energy((left + right) / 2, y) === Infinity)) return;
    if (runs.at(-1)?.x.at(-1) !== left) runs.push({ x: [left], values: [] });
    runs[runs.length - 1].x.push(right);
  });
  return runs;
}

/** F at the table's rows and between them, joined by a monotone cubic. It is computed when first needed. */
export function projectSurface(plane: TablePlane, source: string): Projection {
  const { a, b, energy, knots } = plane;
  const [low, high] = plane.yRange;
  const linesY = [low, ...knots.y.filter((y) => y > low && y < high), high];
  const run = stretchBetween(sampledRuns(plane, linesY), a, b, source).x;
  const rows = subdivided(run, Math.max((b - a) / FEWEST_ROWS, (run[run.length - 1] - run[0]) / (4 * FEWEST_ROWS)));
  const parts = subdivided(linesY, (high - low) / FEWEST_PARTS);
  const widths = parts.slice(1).flatMap((end, j) => [end - parts[j], end - parts[j]]);
  const nodes = widths.map((width, k) => parts[k >> 1] + width * (k & 1 ? 0.5 + GAUSS_OFFSET : 0.5 - GAUSS_OFFSET));
  const freeEnergy = (x: number): number => {
    const energies = nodes.map((y) => energy(x, y));
    const lowest = extent(energies)[0];
    return (
      lowest - Math.log(energies.reduce((total, value, k) => total + (widths[k] / 2) * Math.exp(lowest - value), 0))
    );
  };
  let curve: RealFunction | undefined;
  return { knots: rows, energy: (x) => (curve ??= monotoneCubic(rows, rows.map(freeEnergy)))(x) };
}
