/**
 * What the passes share. The hidden state is a node of a grid. A frame takes it from node i to node j, at most `reach`
 * away, with weight M = peak·2^(−d²) + flat·P, where d = (z − mean)·sharpness and z is the whitened observation.
 * With heavy tails, 2^(−d²) gives way to a weighted sum of it and the curves two and four times as wide.
 * Four neighbouring nodes make one vector. The caller lays out the memory, and sets these globals.
 */
/* eslint-disable prefer-const */

/** How many frames of the filter are kept for the backward pass. A power of two. */
export const HISTORY: i32 = 4096;

/** A multiple of four. */
export let nodes: i32 = 0;
export let reach: i32 = 0;
/** On a ring, whose period is 1, the grid holds three periods of this many nodes. Otherwise 0. */
export let periodNodes: i32 = 0;
export let parameters: i32 = 0;
/** The density of a glitch. */
export let flat: f32 = 0;

export let heavyTails: bool = false;
/** The heights of the three curves. */
export let TAILS: usize = 0;

/** The frames. NaN is a missing frame, and Infinity a break between segments. Four breaks come before frame 0. */
export let VALUES: usize = 0;
/** z = y + Σ c (y − an earlier y): the four c, oldest first. */
export let LAGS: usize = 0;
export let POSITIONS: usize = 0;
/** The distribution from which a segment starts. */
export let START: usize = 0;
/** For each vector of targets j and each j − i: mean, sharpness, peak and P. */
export let INTO: usize = 0;
/** The same for each vector of sources i. */
export let OUT_OF: usize = 0;
/** For each vector of sources and each j − i: the variance of the true signal. */
export let SIGNALS: usize = 0;
/** For each vector of sources and each j − i: ∂ ln L by ln P, by the mean and by the variance, up to fixed factors. */
export let COUNTS: usize = 0;
/** For each parameter, the derivatives that turn COUNTS into its score. */
export let JACOBIAN: usize = 0;
export let OCCUPANCY: usize = 0;
/** The filter's distribution before each of the last HISTORY frames. */
export let ROWS: usize = 0;
/** Two rows for the backward pass. */
export let BETAS: usize = 0;
export let RECORDS: usize = 0;
export let OUTPUT: usize = 0;

export const PAIR_BYTES: i32 = 64;
export const COUNT_BYTES: i32 = 48;

/** What the forward pass notes of a frame. Its row is zero outside the nodes from `low` up to `high`. */
@unmanaged
export class Frame {
  low: i32;
  high: i32;
  /** A node in the window; on a ring, the likeliest. */
  centre: i32;
  /** Nodes by which the next row was moved, to stay in a ring's middle period. */
  shift: i32;
  /** Whether the filter started afresh here. */
  fresh: bool;
  missing: bool;
  z: f32;
  flat: f32;
  /** One over the frame's predictive density. */
  scale: f32;
}

export function frameAt(t: i32): Frame {
  return changetype<Frame>(RECORDS + ((t & (HISTORY - 1)) << 5));
}

/** A row has a spare vector at each end, so that a load may overhang its window. */
export function rowOf(rows: usize, index: i32): usize {
  return rows + 16 + index * (nodes + 8) * 4;
}

export function rowAt(t: i32): usize {
  return rowOf(ROWS, t & (HISTORY - 1));
}

/** The index in a table of the vector of nodes that starts at `node`, and of the step j − i. */
export function pairIndex(node: i32, step: i32): i32 {
  return (node >> 2) * (2 * reach + 1) + reach + step;
}

export function fence(row: usize, low: i32, high: i32): void {
  v128.store(row + 4 * low - 16, f32x4.splat(0));
  v128.store(row + 4 * high, f32x4.splat(0));
}

/** y less each of the four frames before it. */
export function differences(t: i32): v128 {
  const change = f32x4.sub(v128.load32_splat(VALUES + 4 * t), v128.load(VALUES + 4 * t - 16));
  return periodNodes ? f32x4.sub(change, f32x4.nearest(change)) : change;
}

export function total(vector: v128): f32 {
  const halves = f32x4.add(vector, f32x4.shuffle(vector, vector, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/**
 * The constants of the inner loops. V8 builds a literal vector anew on each round, and a load costs less.
 * Adding the first rounds a float to a whole number, which then stands in its low bits.
 */
const CONSTANTS: usize = memory.data<f32>(
  [12582912, 0.0096663685, -0.055921976, 0.24022349, -0.69312105, 1, 40, 0.72134752],
  16,
);

/** 4^(−k). */
export const NARROWING: usize = memory.data<f32>([1, 0.25, 0.0625], 16);

/** 1/(2 ln 2): the mean of d². */
export function meanSquare(): v128 {
  return v128.load32_splat(CONSTANTS, 28);
}

/** 2^(−x) for x ≥ 0, to a relative 4e-6, and 0 from x = 40 on, which keeps subnormal numbers out of the products. */
export function bell(x: v128): v128 {
  const rounder = v128.load32_splat(CONSTANTS);
  const whole = f32x4.sub(rounder, x);
  const rest = f32x4.add(x, f32x4.sub(whole, rounder));
  let power = f32x4.add(f32x4.mul(rest, v128.load32_splat(CONSTANTS, 4)), v128.load32_splat(CONSTANTS, 8));
  power = f32x4.add(f32x4.mul(rest, power), v128.load32_splat(CONSTANTS, 12));
  power = f32x4.add(f32x4.mul(rest, power), v128.load32_splat(CONSTANTS, 16));
  power = f32x4.add(f32x4.mul(rest, power), v128.load32_splat(CONSTANTS, 20));
  return v128.and(i32x4.add(power, i32x4.shl(whole, 23)), f32x4.lt(x, v128.load32_splat(CONSTANTS, 24)));
}

/** The curve 2^k times as wide as 2^(−x), at its height. */
export function curve(x: v128, k: i32): v128 {
  const narrowed = f32x4.mul(x, v128.load32_splat(NARROWING + 4 * k));
  return f32x4.mul(inline.always(bell(narrowed)), v128.load32_splat(TAILS + 4 * k));
}

/** The shape of the emission at d² = x. */
export function emission(x: v128): v128 {
  if (!heavyTails) return inline.always(bell(x));
  return f32x4.add(inline.always(curve(x, 0)), f32x4.add(inline.always(curve(x, 1)), inline.always(curve(x, 2))));
}
