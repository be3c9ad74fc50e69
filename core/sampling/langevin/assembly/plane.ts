/**
 * A step in two coordinates: half a step along the drift's flow, a whole step of noise, and another half step.
 * Neighbouring half steps share a look-up: each node holds the whole and the half displacement in x and y, which are
 * interpolated bilinearly. Each cell, named by its lowest node, also has a byte: its lowest bit says whether it is past
 * the dividing surface, and the rest how many cells away the nearest obstacle is.
 */
import { takeNormals } from './noise';
import { bounce, hasObstacles } from './obstacles';
import { AFTER, BEFORE, PAST_DIVIDE, PUSH_X, PUSH_Y, ROW, SEEN_X, SEEN_Y, X, Y } from './walkers';

const IS_PAST_DIVIDE = 1;
/** Keeps a position short of the last node, so that its cell exists. */
const SHORT: f32 = 0.9999998;

/** Where the noise would take y, before the ends of its range act. */
const REACHED_Y: usize = memory.data(<i32>ROW, 16);
/** For each walker: a node's number, and the shares of a cell that lie between that node and the walker. */
const NODE: usize = memory.data(<i32>ROW, 16);
const SHARE_X: usize = memory.data(<i32>ROW, 16);
const SHARE_Y: usize = memory.data(<i32>ROW, 16);
const FLOW: usize = memory.data(<i32>ROW * 4, 16);

let table: usize = 0;
let flags: usize = 0;
let cellsX: i32 = 0;
let cellsY: i32 = 0;
let periodic: bool = false;
let lowEdge: f32 = 0;
let highEdge: f32 = 0;
let sigmaX: f32 = 0;
let sigmaY: f32 = 0;

export function setPlane(nodes: usize, bytes: usize, alongX: i32, alongY: i32, wraps: bool): void {
  table = nodes;
  flags = bytes;
  cellsX = alongX;
  cellsY = alongY;
  periodic = wraps;
}

export function setPlaneMotion(low: f32, high: f32, noiseX: f32, noiseY: f32): void {
  lowEdge = low;
  highEdge = high;
  sigmaX = noiseX;
  sigmaY = noiseY;
}

/** Brings y into its range, by wrapping or by any number of reflections. */
function foldY(y: v128, span: v128, perSpan: v128): v128 {
  if (periodic) return f32x4.sub(y, f32x4.mul(span, f32x4.floor(f32x4.mul(y, perSpan))));
  return f32x4.abs(f32x4.sub(y, f32x4.mul(span, f32x4.nearest(f32x4.mul(y, perSpan)))));
}

function addNoise(width: usize): void {
  const normals = takeNormals(2 * width);
  const noiseX = f32x4.splat(sigmaX);
  const noiseY = f32x4.splat(sigmaY);
  for (let at: usize = 0; at < width; at += 16) {
    const moveX = f32x4.add(v128.load(at, PUSH_X), f32x4.mul(noiseX, v128.load(normals + at)));
    const moveY = f32x4.add(v128.load(at, PUSH_Y), f32x4.mul(noiseY, v128.load(normals + width + at)));
    v128.store(at, f32x4.add(v128.load(at, X), moveX), AFTER);
    v128.store(at, f32x4.add(v128.load(at, Y), moveY), REACHED_Y);
  }
}

/** Finds the cell of each position in two rows. */
function locate(rowX: usize, rowY: usize, width: usize): void {
  const zero = f32x4.splat(0);
  const topX = f32x4.splat(<f32>cellsX * SHORT);
  const topY = f32x4.splat(<f32>cellsY * SHORT);
  const stride = f32x4.splat(<f32>(cellsY + 1));
  const rounder = f32x4.splat(8388608);
  for (let at: usize = 0; at < width; at += 16) {
    const x = f32x4.pmin(topX, f32x4.pmax(zero, v128.load(rowX + at)));
    const y = f32x4.pmin(topY, f32x4.pmax(zero, v128.load(rowY + at)));
    const i = f32x4.floor(x);
    const j = f32x4.floor(y);
    v128.store(at, i32x4.sub(f32x4.add(f32x4.add(f32x4.mul(i, stride), j), rounder), rounder), NODE);
    v128.store(at, f32x4.sub(x, i), SHARE_X);
    v128.store(at, f32x4.sub(y, j), SHARE_Y);
  }
}

/** Only a step long enough to reach an obstacle needs following. */
function avoidObstacles(width: usize): void {
  locate(X, Y, width);
  for (let at: usize = 0; at < width; at += 4) {
    const x = load<f32>(at, X);
    const y = load<f32>(at, Y);
    const clearance = f32(load<u8>(flags + load<u32>(at, NODE)) >> 1) - 1;
    const isShort = i32(abs(load<f32>(at, AFTER) - x) < clearance) & i32(abs(load<f32>(at, REACHED_Y) - y) < clearance);
    if (!isShort) bounce(x, y, AFTER + at, REACHED_Y + at, periodic);
  }
}

function lookUpFlow(width: usize): void {
  const nodes = table;
  const column = <usize>(cellsY + 1) * 16;
  for (let at: usize = 0; at < width; at += 4) {
    const near = nodes + (load<u32>(at, NODE) << 4);
    const shareX = v128.load32_splat(at, SHARE_X);
    const nearLow = v128.load(near);
    const nearHigh = v128.load(near, 16);
    const low = f32x4.add(nearLow, f32x4.mul(shareX, f32x4.sub(v128.load(near + column), nearLow)));
    const high = f32x4.add(nearHigh, f32x4.mul(shareX, f32x4.sub(v128.load(near + column, 16), nearHigh)));
    v128.store(at << 2, f32x4.add(low, f32x4.mul(v128.load32_splat(at, SHARE_Y), f32x4.sub(high, low))), FLOW);
  }
}

/** Steps the walkers in the first `width` bytes of each row. */
export function stepPlane(width: usize): void {
  const span = f32x4.splat(<f32>cellsY * (periodic ? 1 : 2));
  const perSpan = f32x4.div(f32x4.splat(1), span);
  const twiceLow = f32x4.splat(2 * lowEdge);
  const twiceHigh = f32x4.splat(2 * highEdge);
  addNoise(width);
  if (hasObstacles()) avoidObstacles(width);
  for (let at: usize = 0; at < width; at += 16) {
    const x = v128.load(at, AFTER);
    v128.store(at, f32x4.pmin(f32x4.pmax(x, f32x4.sub(twiceLow, x)), f32x4.sub(twiceHigh, x)), X);
    v128.store(at, foldY(v128.load(at, REACHED_Y), span, perSpan), Y);
  }
  locate(X, Y, width);
  lookUpFlow(width);
  for (let at: usize = 0; at < width; at += 16) {
    const flow0 = v128.load(at << 2, FLOW);
    const flow1 = v128.load(at << 2, FLOW + 16);
    const flow2 = v128.load(at << 2, FLOW + 32);
    const flow3 = v128.load(at << 2, FLOW + 48);
    const whole01 = f32x4.shuffle(flow0, flow1, 0, 4, 1, 5);
    const whole23 = f32x4.shuffle(flow2, flow3, 0, 4, 1, 5);
    const half01 = f32x4.shuffle(flow0, flow1, 2, 6, 3, 7);
    const half23 = f32x4.shuffle(flow2, flow3, 2, 6, 3, 7);
    const halfX = f64x2.shuffle(half01, half23, 0, 2);
    v128.store(at, f64x2.shuffle(whole01, whole23, 0, 2), PUSH_X);
    v128.store(at, f64x2.shuffle(whole01, whole23, 1, 3), PUSH_Y);
    v128.store(at, v128.load(at, SEEN_X), BEFORE);
    v128.store(at, f32x4.add(v128.load(at, X), halfX), SEEN_X);
    v128.store(at, f32x4.add(v128.load(at, AFTER), halfX), AFTER);
    v128.store(at, foldY(f32x4.add(v128.load(at, Y), f64x2.shuffle(half01, half23, 1, 3)), span, perSpan), SEEN_Y);
  }
}

/** Sets PAST_DIVIDE, which only shots need. */
export function findSides(): void {
  locate(SEEN_X, SEEN_Y, ROW);
  const bytes = flags;
  let past = 0;
  for (let at: usize = 0; at < ROW; at += 4) {
    past |= ((<i32>load<u8>(bytes + load<u32>(at, NODE))) & IS_PAST_DIVIDE) << i32(at >> 2);
  }
  store<i32>(PAST_DIVIDE, past);
}
