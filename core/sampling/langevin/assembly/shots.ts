/**
 * Shots. A state past the dividing surface is run backward in time, and is dropped if it is past the surface at any
 * step before it touches a. It is then run forward, and is an event if it touches b before a. Equilibrium is
 * symmetric in time, so the backward leg is an ordinary run, and the forward leg starts with the velocity reversed.
 */
import { clearRecord, END, finishEvent, isWanted, record, ROUNDS, START, startBatch, STEP, TURN } from './events';
import { unfinished } from './events';
import { inPlane, step } from './motion';
import { findSides } from './plane';
import { drawStart, resetDraws } from './starts';
import { AFTER, BEFORE, copyState, ORIGINS, PAST_DIVIDE, ROW, SEEN_Y, STATE_BYTES, WALKERS, X, Y } from './walkers';
import { bridge, left, right, shareBeforeTouch, touchLimits } from './walls';

/** The state at an end of each walker's latest event: arriving at a for even walkers, and at b for odd ones. */
export const ARRIVALS: usize = memory.data(<i32>STATE_BYTES, 16);
const LEG_STARTS: usize = memory.data(WALKERS * 4, 16);
const BACKWARD_LENGTHS: usize = memory.data(WALKERS * 4, 16);
const LATEST_EVENTS: usize = memory.data(WALKERS * 8, 16);

/** Bits for the walkers that are on their backward leg, and for those that have just started it. */
let backward: i32 = 0;
let fresh: i32 = 0;
let round: i64 = 0;
/** Every walker's events, wanted or not. */
export let successes: f64 = 0;

function shoot(at: usize): void {
  drawStart(at);
  store<i32>(at, <i32>round, LEG_STARTS);
}

export function startShots(events: i32): void {
  startBatch(events);
  round = 0;
  successes = 0;
  resetDraws();
  backward = -1;
  fresh = -1;
  for (let at: usize = 0; at < ROW; at += 4) {
    store<i64>(2 * at, 0, LATEST_EVENTS);
    shoot(at);
  }
}

function legLength(at: usize, wall: f32): f32 {
  const wholeSteps = <i32>round - load<i32>(at, LEG_STARTS) - 1;
  return <f32>wholeSteps + shareBeforeTouch(load<f32>(at, BEFORE) - wall, load<f32>(at, AFTER) - wall);
}

function turnForward(at: usize): void {
  const length = legLength(at, left);
  if (at === 0) record(TURN, length, 0);
  if (!(at & 4) && isWanted(at)) copyState(ARRIVALS + at, X + at);
  store<f32>(at, length, BACKWARD_LENGTHS);
  store<i32>(at, <i32>round, LEG_STARTS);
  copyState(X + at, ORIGINS + at);
  if (!inPlane) store<f32>(at, -load<f32>(at, Y), Y);
}

function complete(at: usize): void {
  const length = legLength(at, right);
  if (at === 0) record(END, length, 0);
  if (at & 4 && isWanted(at)) copyState(ARRIVALS + at, X + at);
  finishEvent(at, load<f32>(at, BACKWARD_LENGTHS) + length, <f32>(round - load<i64>(2 * at, LATEST_EVENTS)));
  store<i64>(2 * at, round, LATEST_EVENTS);
  successes++;
}

/** A bit for each walker whose latest step touched a, and 32 bits higher, one for each that touched b. */
function touches(): u64 {
  // No step is near both walls, so one number serves both.
  const limits = touchLimits();
  const a = f32x4.splat(left);
  const b = f32x4.splat(right);
  const spread = f32x4.splat(bridge);
  let touched: u64 = 0;
  for (let at: usize = 0; at < ROW; at += 16) {
    const before = v128.load(at, BEFORE);
    const after = v128.load(at, AFTER);
    const limit = f32x4.mul(spread, v128.load(limits + at));
    const atA = i32x4.bitmask(f32x4.le(f32x4.mul(f32x4.sub(before, a), f32x4.sub(after, a)), limit));
    const atB = i32x4.bitmask(f32x4.le(f32x4.mul(f32x4.sub(before, b), f32x4.sub(after, b)), limit));
    touched |= (u64(atA) | (u64(atB) << 32)) << u64(at >> 2);
  }
  return touched;
}

export function advanceShots(): void {
  clearRecord();
  for (let k = 0; k < ROUNDS && unfinished > 0; k++) {
    if (fresh & 1) record(START, load<f32>(X), load<f32>(Y));
    round++;
    step(ROW);
    if (inPlane) findSides();
    record(STEP, load<f32>(AFTER), load<f32>(SEEN_Y));
    const touched = touches();
    const atA = i32(touched);
    const atB = i32(touched >> 32);
    const turning = backward & atA;
    fresh = (backward & ~atA & (load<i32>(PAST_DIVIDE) | atB)) | (~backward & (atA | atB));
    for (let bits = ~backward & atB; bits; bits &= bits - 1) complete(ctz(bits) << 2);
    for (let bits = turning; bits; bits &= bits - 1) turnForward(ctz(bits) << 2);
    for (let bits = fresh; bits; bits &= bits - 1) shoot(ctz(bits) << 2);
    backward = (backward & ~turning) | fresh;
  }
}
