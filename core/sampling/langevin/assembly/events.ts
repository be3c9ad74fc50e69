/**
 * A batch's events, and the record of walker 0. Walker w makes the events w, w + 32, w + 64 and so on, and finishes
 * every one, so long paths are not under-counted. Walkers with none left keep moving, which makes a short batch the
 * first part of a longer one.
 */
import { WALKERS } from './walkers';

export const MOST_EVENTS: i32 = 65536;
/** The most steps that each walker takes in one call. */
export const ROUNDS: i32 = 256;

/** In steps. */
export const DURATIONS: usize = 65536;
export const PASSAGES: usize = DURATIONS + MOST_EVENTS * 4;
/** The host lays its tables out from here. */
export const TABLES: usize = PASSAGES + MOST_EVENTS * 4;
/** Entries of three numbers: a mark, and two whose meaning it gives. A round adds at most three entries. */
export const RECORD: usize = memory.data(ROUNDS * 36, 16);
const NUMBERS: usize = memory.data(WALKERS * 4, 16);

/** A position. */
export const STEP: f32 = 0;
/** The position at which a path starts afresh. */
export const START: f32 = 1;
/** The length of the leg that has reached a. */
export const TURN: f32 = 2;
/** The length of the leg that has completed an event. */
export const END: f32 = 3;

let wanted: i32 = 0;
export let unfinished: i32 = 0;
export let recorded: i32 = 0;

export function startBatch(events: i32): void {
  wanted = events;
  unfinished = events;
  for (let walker = 0; walker < WALKERS; walker++) store<i32>(walker * 4, walker, NUMBERS);
}

/** Whether the walker still has an event to make. */
export function isWanted(at: usize): bool {
  return load<i32>(at, NUMBERS) < wanted;
}

/** `passage` is the time since the walker's last event. */
export function finishEvent(at: usize, duration: f32, passage: f32): void {
  if (!isWanted(at)) return;
  const number = load<i32>(at, NUMBERS);
  store<f32>(number * 4, duration, DURATIONS);
  store<f32>(number * 4, passage, PASSAGES);
  store<i32>(at, number + WALKERS, NUMBERS);
  unfinished--;
}

export function clearRecord(): void {
  recorded = 0;
}

export function record(mark: f32, first: f32, second: f32): void {
  const entry = RECORD + recorded++ * 12;
  store<f32>(entry, mark);
  store<f32>(entry, first, 4);
  store<f32>(entry, second, 8);
}
