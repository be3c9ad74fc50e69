/** A trace as the kernel reads it: scaled, in single precision, and cut into pieces that threads can take. */
import type { Trace } from '../../../data/index.ts';
import { clamp, indexBelow } from '../../../numerics/index.ts';
import { scaled, type Scaling } from '../scaling.ts';

export interface Piece {
  /** NaN is a frame left out, and Infinity stands in for a segment's first frame. */
  values: Float32Array;
  /** Where in `values` segments start, after the warm-up. */
  starts: number[];
  /** The frame of the trace that `values` starts with. */
  origin: number;
  /** So many frames come first only to prepare the filter; they belong to the piece before. */
  warmUp: number;
}

/** So many frames at a segment's start only prepare the filter: the break, the instrument's memory and three more. */
export const HEAD = 8;
/** The cuts depend on the trace alone, so that no result depends on the number of threads. */
const MOST_PIECES = 32;
/** The filter forgets its start within so many frames, even with noise of 30 steps. A pilot makes do with a tenth. */
export const WARM_UP = 1000;
const SHORTEST_PIECE = 20 * WARM_UP;

/** A scaled value, or NaN for one so far from the rest that it is no position. */
export function frameValue(scaling: Scaling, value: number): number {
  const position = scaled(scaling, value);
  return Math.abs(position) <= 0.5 ? position : NaN;
}

function cut({ values, starts }: Trace, scaling: Scaling, first: number, end: number, warmUp: number): Piece {
  const origin = Math.max(0, first - warmUp);
  const piece = new Float32Array(end - origin);
  for (let frame = origin; frame < end; frame++) piece[frame - origin] = frameValue(scaling, values[frame]);
  const own: number[] = [];
  for (let segment = indexBelow(starts, origin); starts[segment] < end; segment++) {
    if (starts[segment] >= origin) piece[starts[segment] - origin] = Infinity;
    if (starts[segment] >= first) own.push(starts[segment] - origin);
  }
  return { values: piece, starts: own, origin, warmUp: first - origin };
}

export function piecesOf(trace: Trace, scaling: Scaling): Piece[] {
  const frames = trace.values.length;
  const count = 2 * clamp(Math.floor(frames / SHORTEST_PIECE / 2), 0.5, MOST_PIECES / 2);
  const edge = (index: number): number => Math.round((index * frames) / count);
  return Array.from({ length: count }, (_, index) => cut(trace, scaling, edge(index), edge(index + 1), WARM_UP));
}

/** About `frames` frames, in eight or more stretches from all over the trace, or else the whole of it if it is not much longer. */
export function pilotOf(pieces: Piece[], frames: number): Piece[] {
  if (framesIn(pieces) < 2.5 * frames) return pieces;
  const every = Math.max(1, Math.floor(Math.min(pieces.length / 8, framesIn(pieces) / frames)));
  const taken = pieces.filter((_, index) => index % every === 0);
  const length = Math.ceil(frames / taken.length);
  return taken.map(({ values, starts, origin, warmUp }) => {
    const first = Math.max(0, warmUp - WARM_UP / 10);
    return {
      values: values.slice(first, warmUp + length),
      starts: starts.filter((start) => start < warmUp + length).map((start) => start - first),
      origin: origin + first,
      warmUp: warmUp - first,
    };
  });
}

export function framesIn(pieces: Piece[]): number {
  return pieces.reduce((frames, { values, warmUp }) => frames + values.length - warmUp, 0);
}

/** Leaves the frames out, in every piece that holds them. */
export function leaveOut(pieces: Piece[], frames: number[]): void {
  for (const { values, origin } of pieces) {
    for (const frame of frames) if (Number.isFinite(values[frame - origin])) values[frame - origin] = NaN;
  }
}

/** The trace with each wild value, and each of the frames `found`, replaced by the frame before it. */
export function withoutGlitches(trace: Trace, scaling: Scaling, found: number[]): { clean: Trace; glitches: number } {
  const frames = new Set(found);
  trace.values.forEach((value, frame) => Number.isNaN(frameValue(scaling, value)) && frames.add(frame));
  if (!frames.size) return { clean: trace, glitches: 0 };
  const values = trace.values.slice();
  const firstGood = values.find((_, frame) => !frames.has(frame)) ?? scaling.centre;
  for (const frame of Float64Array.from(frames).sort()) values[frame] = values[frame - 1] ?? firstGood;
  return { clean: { ...trace, values }, glitches: frames.size };
}
