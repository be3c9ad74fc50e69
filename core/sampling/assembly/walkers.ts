/**
 * What both kernels share: 32 interleaved walkers, a table on a grid of unit spacing, and the events' numbers.
 * An event is numbered when its path starts, and every started path is finished, so long paths are not under-counted.
 * Walkers with no number left keep moving, which makes a short batch the first part of a longer one.
 */
import { BLOCK } from './random';

export const WALKERS: i32 = 32;
/** Steps that each walker takes on one block of random numbers. */
export const ROUNDS: i32 = (BLOCK * 4) / WALKERS;
export const MOST_EVENTS: i32 = 65536;
export const MOST_NODES: i32 = 262144;

/** Four numbers a node: a displacement and its slope, then a second such pair. */
export const TABLE: usize = 65536;
/** In steps. */
export const DURATIONS: usize = TABLE + MOST_NODES * 16;
/** Two more numbers an event, which each kernel defines. */
export const FIRST_EXTRA: usize = DURATIONS + MOST_EVENTS * 4;
export const SECOND_EXTRA: usize = FIRST_EXTRA + MOST_EVENTS * 4;
/** Walker 0 after each round of the latest block. */
export const TRACE: usize = memory.data(ROUNDS * 4, 16);
export const POSITIONS: usize = memory.data(WALKERS * 4, 16);
const NUMBERS: usize = memory.data(WALKERS * 4, 16);
const STARTS: usize = memory.data(WALKERS * 8, 16);

/** Adding this rounds a float to the nearest whole number, which then stands in its low bits. */
export const ROUNDER: f32 = 8388608;

let wanted: i32 = 0;
let numbered: i32 = 0;
export let unfinished: i32 = 0;
export let steps: f64 = 0;

function startPath(walker: i32, round: i64): void {
  store<i32>(walker * 4, numbered < wanted ? numbered++ : -1, NUMBERS);
  store<i64>(walker * 8, round, STARTS);
}

export function startBatch(events: i32): void {
  wanted = unfinished = events;
  numbered = 0;
  steps = 0;
  for (let walker = 0; walker < WALKERS; walker++) startPath(walker, 0);
}

export function stepsSinceStart(walker: i32, round: i64): i64 {
  return round - load<i64>(walker * 8, STARTS);
}

/** Stores the walker's event, if it had a number, and starts its next path. */
export function finishPath(walker: i32, round: i64, duration: f32, first: f32, second: f32): void {
  const number = load<i32>(walker * 4, NUMBERS);
  if (number >= 0) {
    store<f32>(number * 4, duration, DURATIONS);
    store<f32>(number * 4, first, FIRST_EXTRA);
    store<f32>(number * 4, second, SECOND_EXTRA);
    steps += <f64>stepsSinceStart(walker, round);
    unfinished--;
  }
  startPath(walker, round);
}
