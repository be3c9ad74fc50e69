/** Where a trace lies, whatever its units and offset, and with its wild values set aside. */
import type { Trace } from '../../data/index.ts';
import { InputError } from '../../errors.ts';
import { extent } from '../../numerics/index.ts';
import type { Range, Walls } from '../landscape/landscape.ts';

/** A scaled position is (x − centre)/scale. */
export interface Scaling {
  centre: number;
  scale: number;
  /** Values are first brought within half of this from the centre. */
  period?: number;
  /** Whether the trace goes all the way round. Its scale is then the period. Otherwise the circle is cut open. */
  ring: boolean;
}

export interface Span {
  scaling: Scaling;
  /** Scaled: where the trace stays for several frames on end. */
  dwelt: Range;
}

/** All but the wild values of a trace lie within this scaled range. */
export const WHOLE_RANGE: Range = [-0.5, 0.5];

/** So many frames fix a quantile or a mean square to well under 1%. */
export const SAMPLE = 200_000;
/** A circle is divided into arcs, and cut open where a tenth of them in a row are unvisited. */
const ARCS = 64;
/** In widths of the trace's central 98%: nothing further out is a position. */
const FURTHEST = 5;

function offset(value: number, centre: number, period: number | undefined): number {
  const distance = value - centre;
  return period ? distance - period * Math.round(distance / period) : distance;
}

export function scaled({ centre, scale, period }: Scaling, value: number): number {
  return offset(value, centre, period) / scale;
}

/** Of a periodic coordinate, in the turn that holds their middle. */
export function scaledWalls([from, to]: Walls, scaling: Scaling): Walls {
  const middle = scaled(scaling, (from + to) / 2);
  const half = (to - from) / 2 / scaling.scale;
  return [middle - half, middle + half];
}

/** The point opposite the widest unvisited arc, if there is one. An arc is visited by two frames in a row. */
function oppositeGap(values: Float64Array, near: number, period: number): number | undefined {
  const visited = new Array<boolean>(ARCS).fill(false);
  let previous = NaN;
  for (const value of values) {
    const arc = Math.floor(ARCS * (offset(value, near, period) / period + 0.5)) % ARCS;
    if (Math.abs(arc - previous) <= 2) visited[arc] = true;
    previous = arc;
  }
  let widest = Math.floor(ARCS / 10) - 1;
  let opposite: number | undefined;
  for (let arc = 0, run = 0; arc < 2 * ARCS; arc++) {
    run = visited[arc % ARCS] ? 0 : run + 1;
    if (run <= widest) continue;
    widest = run;
    opposite = near + offset((period * (arc + 1 - run / 2)) / ARCS, 0, period);
  }
  return opposite;
}

/** The extent of the running median of five, among the values within bounds. */
function medianExtent(count: number, at: (frame: number) => number, [least, most]: Range): Range {
  let low = Infinity;
  let high = -Infinity;
  for (let frame = 2; frame < count - 2; frame++) {
    const value = at(frame);
    if (value >= low && value <= high) continue;
    const median = [-2, -1, 0, 1, 2].map((step) => at(frame + step)).sort((a, b) => a - b)[2];
    if (median < least || median > most) continue;
    low = Math.min(low, median);
    high = Math.max(high, median);
  }
  return [low, high];
}

/** `near` picks the turn of a periodic coordinate in which the result is given. */
export function spanOf({ values, period }: Trace, near: number | undefined): Span {
  const [least, most] = extent(values);
  let origin = period ? (near ?? (most - least > period ? 0 : (least + most) / 2)) : 0;
  if (period) {
    const opposite = oppositeGap(values, origin, period);
    if (opposite === undefined) {
      return { scaling: { centre: origin, scale: period, period, ring: true }, dwelt: WHOLE_RANGE };
    }
    origin = opposite;
  }
  const at = (frame: number): number => offset(values[frame], origin, period);
  const size = Math.min(values.length, SAMPLE);
  const sample = Float64Array.from({ length: size }, (_, i) => at(Math.floor((i * values.length) / size))).sort();
  const bottom = sample[Math.floor(0.01 * size)];
  const top = sample[Math.floor(0.99 * size)];
  const margin = FURTHEST * (top - bottom);
  const dwelt = medianExtent(values.length, at, [bottom - margin, top + margin]);
  const pad = (dwelt[1] - dwelt[0]) / 2;
  if (!(pad > 0)) throw new InputError('The trace never moves.', 'column', { action: 'Choose another column' });
  let [low, high] = dwelt;
  for (let frame = 0; frame < values.length; frame++) {
    const value = at(frame);
    if (value < low && value > dwelt[0] - pad) low = value;
    if (value > high && value < dwelt[1] + pad) high = value;
  }
  const middle = (low + high) / 2;
  // No value lies on the very end of the range.
  const scale = 1.04 * (high - low);
  return {
    scaling: { centre: origin + middle, scale, ...(period ? { period } : {}), ring: false },
    dwelt: [(dwelt[0] - middle) / scale, (dwelt[1] - middle) / scale],
  };
}
