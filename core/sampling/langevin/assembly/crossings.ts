/**
 * Brute force. Each walker goes on from the end of a shot's event, and so starts as a long trajectory would be found
 * on arriving at a wall. An event runs from its last touch of one wall to its first touch of the other.
 */
import { clearRecord, END, finishEvent, record, ROUNDS, START, startBatch, STEP, unfinished } from './events';
import { step } from './motion';
import { ARRIVALS } from './shots';
import { AFTER, BEFORE, copyState, ROW, SEEN_X, SEEN_Y, WALKERS, X, Y } from './walkers';
import { bridge, left, right, shareBeforeTouch, touchLimits } from './walls';

/** +1 for a walker on its way to b, and −1 for one on its way to a. */
const DIRECTIONS: usize = memory.data(WALKERS * 4, 16);
/** The latest step that touched the wall behind, with its distances from that wall. */
const DEPARTURES: usize = memory.data(WALKERS * 4, 16);
const GAPS_BEFORE: usize = memory.data(WALKERS * 4, 16);
const GAPS_AFTER: usize = memory.data(WALKERS * 4, 16);
const LATEST_EVENTS: usize = memory.data(WALKERS * 8, 16);

/** Plain walls see only whole steps. */
let plain: bool = false;
let round: i64 = 0;

function depart(at: usize, direction: f32, gapBefore: f32, gapAfter: f32): void {
  store<f32>(at, direction, DIRECTIONS);
  store<i32>(at, <i32>round, DEPARTURES);
  store<f32>(at, gapBefore, GAPS_BEFORE);
  store<f32>(at, gapAfter, GAPS_AFTER);
  store<i64>(2 * at, round, LATEST_EVENTS);
}

/** Follows a batch of one shot's event for each walker. */
export function startCrossings(events: i32, plainWalls: bool): void {
  startBatch(events);
  plain = plainWalls;
  round = 0;
  for (let at: usize = 0; at < ROW; at += 4) {
    copyState(X + at, ARRIVALS + at);
    depart(at, at & 4 ? -1 : 1, 1, 0);
  }
}

function arrive(at: usize): void {
  const direction = load<f32>(at, DIRECTIONS);
  const wall = direction > 0 ? right : left;
  const gapBefore = load<f32>(at, BEFORE) - wall;
  const gapAfter = load<f32>(at, AFTER) - wall;
  let duration = <f32>(<i32>round - load<i32>(at, DEPARTURES));
  if (!plain) {
    const afterLastTouch = shareBeforeTouch(load<f32>(at, GAPS_AFTER), load<f32>(at, GAPS_BEFORE));
    duration += afterLastTouch + shareBeforeTouch(gapBefore, gapAfter) - 1;
  }
  if (at === 0) record(END, duration, 0);
  finishEvent(at, duration, <f32>(round - load<i64>(2 * at, LATEST_EVENTS)));
  depart(at, -direction, gapBefore, gapAfter);
}

export function advanceCrossings(): void {
  const centre = f32x4.splat((left + right) / 2);
  const reach = f32x4.splat((right - left) / 2);
  const spread = f32x4.splat(plain ? 0 : bridge);
  const leastGap = f32x4.splat(plain ? 1 : 0);
  clearRecord();
  if (round === 0) record(START, load<f32>(SEEN_X), load<f32>(Y));
  for (let k = 0; k < ROUNDS && unfinished > 0; k++) {
    const now = i32x4.splat(<i32>++round);
    step(ROW);
    const exponentials = touchLimits();
    let arrived = 0;
    for (let at: usize = 0; at < ROW; at += 16) {
      const direction = v128.load(at, DIRECTIONS);
      const before = f32x4.mul(f32x4.sub(v128.load(at, BEFORE), centre), direction);
      const after = f32x4.mul(f32x4.sub(v128.load(at, AFTER), centre), direction);
      const limit = f32x4.mul(spread, v128.load(exponentials + at));
      const gapBefore = f32x4.add(before, reach);
      const gapAfter = f32x4.add(after, reach);
      const home = f32x4.le(f32x4.mul(f32x4.pmax(leastGap, gapBefore), gapAfter), limit);
      v128.store(at, v128.bitselect(now, v128.load(at, DEPARTURES), home), DEPARTURES);
      v128.store(at, v128.bitselect(gapBefore, v128.load(at, GAPS_BEFORE), home), GAPS_BEFORE);
      v128.store(at, v128.bitselect(gapAfter, v128.load(at, GAPS_AFTER), home), GAPS_AFTER);
      const goal = f32x4.le(f32x4.mul(f32x4.pmax(leastGap, f32x4.sub(reach, before)), f32x4.sub(reach, after)), limit);
      arrived |= i32x4.bitmask(goal) << i32(at >> 2);
    }
    record(load<i32>(DEPARTURES) === <i32>round ? START : STEP, load<f32>(SEEN_X), load<f32>(SEEN_Y));
    for (; arrived; arrived &= arrived - 1) arrive(ctz(arrived) << 2);
  }
}
