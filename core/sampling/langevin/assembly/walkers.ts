/**
 * The state of 32 interleaved walkers, one row of floats for each quantity, in grid spacings and steps.
 * `at` always names a walker by its offset in a row, in bytes.
 */

export const WALKERS: i32 = 32;
export const ROW: usize = WALKERS * 4;
export const MOST_MODES: i32 = 4;
export const STATE_BYTES: usize = <usize>(5 + MOST_MODES) * ROW;

/** The position from which the next step goes on. */
export const X: usize = memory.data(<i32>STATE_BYTES, 16);
/** The second coordinate, or the velocity. */
export const Y: usize = X + ROW;
/** What the force will add at the start of the next step: a displacement or, with inertia, a velocity. */
export const PUSH_X: usize = X + 2 * ROW;
export const PUSH_Y: usize = X + 3 * ROW;
/** x at the latest whole step. Overdamped steps hold X half a step of the drift short of it. */
export const SEEN_X: usize = X + 4 * ROW;
/** The stretch of each memory mode's spring, in units of its thermal spread. */
export const MODES: usize = X + 5 * ROW;

/** The state in which each walker was last placed, in the same rows. */
export const ORIGINS: usize = memory.data(<i32>STATE_BYTES, 16);

/** What a step leaves for the walls to judge: x before it, and x after it, ahead of any reflection at an edge. */
export const BEFORE: usize = memory.data(WALKERS * 4, 16);
export const AFTER: usize = memory.data(WALKERS * 4, 16);
export const SEEN_Y: usize = memory.data(WALKERS * 4, 16);
/** A bit for each walker, set where its latest step ended on b's side of the dividing surface. */
export const PAST_DIVIDE: usize = memory.data(4, 4);

/** Adding this rounds a float to the nearest whole number, which then stands in its low bits. */
export const ROUNDER: f32 = 8388608;

export function setAfresh(entry: usize, value: f32): void {
  store<f32>(entry, value);
  store<f32>(entry - X + ORIGINS, value);
}

export function copyState(to: usize, from: usize): void {
  for (let row: usize = 0; row < STATE_BYTES; row += ROW) store<f32>(to + row, load<f32>(from + row));
}
