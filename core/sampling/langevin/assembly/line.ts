/**
 * A step along one coordinate, with up to four memory modes and with or without inertia: half a step of the force,
 * a whole step of friction, springs and noise by the implicit midpoint rule, and another half step of the force.
 * line-field.ts derives the coefficients. The table holds the whole and the half step's push, each with its slope.
 */
import { takeNormals } from './noise';
import { AFTER, BEFORE, MODES, MOST_MODES, PAST_DIVIDE, PUSH_X, ROUNDER, ROW, SEEN_X, X, Y } from './walkers';

/** A vector for each of a mode's coefficients. */
const DECAY: usize = 0;
const NOISE: usize = 16;
const PULL: usize = 32;
const DRAG: usize = 48;
const STRETCH: usize = 64;
const MODE_BYTES: usize = 80;
const COEFFICIENTS: usize = memory.data(MOST_MODES * 80, 16);

export let modeCount: usize = 0;
/** The thermal spread of the velocity; 0 without inertia. */
export let thermalSpeed: f32 = 0;
let table: usize = 0;
let lastNode: f32 = 0;
let lowEdge: f32 = 0;
let highEdge: f32 = 0;
let divide: f32 = 0;
let coasting: f32 = 0;
let sigma: f32 = 0;

export function setLine(address: usize, last: f32, low: f32, high: f32, surface: f32): void {
  table = address;
  lastNode = last;
  lowEdge = low;
  highEdge = high;
  divide = surface;
}

export function setFriction(modes: usize, speed: f32, keptVelocity: f32, noise: f32): void {
  modeCount = modes;
  thermalSpeed = speed;
  coasting = keptVelocity;
  sigma = noise;
}

export function setMode(index: usize, decay: f32, noise: f32, pull: f32, drag: f32, stretch: f32): void {
  const mode = COEFFICIENTS + index * MODE_BYTES;
  v128.store(mode, f32x4.splat(decay), DECAY);
  v128.store(mode, f32x4.splat(noise), NOISE);
  v128.store(mode, f32x4.splat(pull), PULL);
  v128.store(mode, f32x4.splat(drag), DRAG);
  v128.store(mode, f32x4.splat(stretch), STRETCH);
}

/** Each walker's move by friction, springs and noise. */
const MOVE: usize = memory.data(<i32>ROW, 16);

/** Relaxes one mode as if x stood still, and adds its pull on x to the move. */
function relaxMode(index: usize, normals: usize, width: usize): void {
  const mode = COEFFICIENTS + index * MODE_BYTES;
  const decay = v128.load(mode, DECAY);
  const noise = v128.load(mode, NOISE);
  const pull = v128.load(mode, PULL);
  const stretch = v128.load(mode, STRETCH);
  const half = f32x4.splat(0.5);
  const row = MODES + index * ROW;
  for (let at: usize = 0; at < width; at += 16) {
    const s = f32x4.sub(v128.load(row + at), f32x4.mul(stretch, v128.load(at, PUSH_X)));
    const change = f32x4.sub(f32x4.mul(noise, v128.load(normals + at)), f32x4.mul(decay, s));
    v128.store(row + at, f32x4.add(s, change));
    v128.store(at, f32x4.add(v128.load(at, MOVE), f32x4.mul(pull, f32x4.add(s, f32x4.mul(half, change)))), MOVE);
  }
}

function dragMode(index: usize, width: usize): void {
  const drag = v128.load(COEFFICIENTS + index * MODE_BYTES, DRAG);
  const row = MODES + index * ROW;
  for (let at: usize = 0; at < width; at += 16) {
    v128.store(row + at, f32x4.sub(v128.load(row + at), f32x4.mul(drag, v128.load(at, MOVE))));
  }
}

/** Moves x, reflects it at the edges, and leaves the unreflected position in AFTER. */
function move(width: usize): void {
  const inertial = thermalSpeed > 0;
  const kept = f32x4.splat(coasting);
  const twiceLow = f32x4.splat(2 * lowEdge);
  const twiceHigh = f32x4.splat(2 * highEdge);
  const sign = f32x4.splat(-0.0);
  for (let at: usize = 0; at < width; at += 16) {
    const push = v128.load(at, PUSH_X);
    const velocity = f32x4.add(v128.load(at, Y), push);
    let moved = v128.load(at, MOVE);
    if (inertial) moved = f32x4.add(moved, f32x4.mul(kept, velocity));
    const reached = f32x4.add(v128.load(at, X), inertial ? moved : f32x4.add(push, moved));
    const x = f32x4.pmin(f32x4.pmax(reached, f32x4.sub(twiceLow, reached)), f32x4.sub(twiceHigh, reached));
    if (inertial) {
      const bounce = v128.and(f32x4.ne(x, reached), sign);
      v128.store(at, v128.xor(f32x4.sub(f32x4.add(moved, moved), velocity), bounce), Y);
    }
    v128.store(at, x, X);
    v128.store(at, reached, AFTER);
    v128.store(at, f32x4.add(moved, f32x4.sub(x, reached)), MOVE);
  }
}

/** Looks up the force at the new position, and completes the whole step's position with it. */
function feelForce(width: usize): void {
  const rows = table;
  const overdamped = thermalSpeed === 0;
  const zero = f32x4.splat(0);
  const top = f32x4.splat(lastNode);
  const rounder = f32x4.splat(ROUNDER);
  const surface = f32x4.splat(divide);
  let past = 0;
  for (let at: usize = 0; at < width; at += 16) {
    const x = v128.load(at, X);
    const within = f32x4.pmin(top, f32x4.pmax(zero, x));
    const node = f32x4.add(within, rounder);
    const offset = f32x4.sub(within, f32x4.sub(node, rounder));
    const address = i32x4.shr_u(i32x4.shl(node, 12), 8);
    const row0 = v128.load(rows + i32x4.extract_lane(address, 0));
    const row1 = v128.load(rows + i32x4.extract_lane(address, 1));
    const row2 = v128.load(rows + i32x4.extract_lane(address, 2));
    const row3 = v128.load(rows + i32x4.extract_lane(address, 3));
    const whole01 = f32x4.shuffle(row0, row1, 0, 4, 1, 5);
    const whole23 = f32x4.shuffle(row2, row3, 0, 4, 1, 5);
    const wholeRise = f32x4.mul(offset, f64x2.shuffle(whole01, whole23, 1, 3));
    let seen = x;
    if (overdamped) {
      const half01 = f32x4.shuffle(row0, row1, 2, 6, 3, 7);
      const half23 = f32x4.shuffle(row2, row3, 2, 6, 3, 7);
      const halfRise = f32x4.mul(offset, f64x2.shuffle(half01, half23, 1, 3));
      const half = f32x4.add(f64x2.shuffle(half01, half23, 0, 2), halfRise);
      seen = f32x4.add(x, half);
      v128.store(at, f32x4.add(v128.load(at, AFTER), half), AFTER);
    }
    v128.store(at, f32x4.add(f64x2.shuffle(whole01, whole23, 0, 2), wholeRise), PUSH_X);
    v128.store(at, v128.load(at, SEEN_X), BEFORE);
    v128.store(at, seen, SEEN_X);
    past |= i32x4.bitmask(f32x4.ge(seen, surface)) << i32(at >> 2);
  }
  store<i32>(PAST_DIVIDE, past);
}

/** Steps the walkers in the first `width` bytes of each row. */
export function stepLine(width: usize): void {
  const normals = takeNormals((1 + modeCount) * width);
  const noise = f32x4.splat(sigma);
  for (let at: usize = 0; at < width; at += 16) v128.store(at, f32x4.mul(noise, v128.load(normals + at)), MOVE);
  for (let k: usize = 0; k < modeCount; k++) relaxMode(k, normals + (1 + k) * width, width);
  move(width);
  for (let k: usize = 0; k < modeCount; k++) dragMode(k, width);
  feelForce(width);
}
