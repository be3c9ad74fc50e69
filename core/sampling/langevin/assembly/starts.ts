/** Draws a state from equilibrium within the cells where shots start, by Walker's alias method. */
import { place } from './motion';
import { takeBits, takeExponentials } from './noise';
import { hasObstacles, isInObstacle } from './obstacles';

/** The eight numbers of a cell. starts.ts in the folder above says what they are. */
const CORNER_X: usize = 0;
const CORNER_Y: usize = 4;
const HALF_PUSH_X: usize = 8;
const HALF_PUSH_Y: usize = 12;
const RISE_X: usize = 16;
const RISE_Y: usize = 20;
const KEEP: usize = 24;
const ALIAS: usize = 28;
const CELL_BYTES: usize = 32;
const PER_SHORT: f32 = 1.0 / 65536;

let cells: usize = 0;
let count: u32 = 0;
let cellWidth: f32 = 0;
/** How many points were drawn, with those that were turned down. */
export let draws: f64 = 0;

export function setStarts(address: usize, length: u32, width: f32): void {
  cells = address;
  count = length;
  cellWidth = width;
}

export function resetDraws(): void {
  draws = 0;
}

export function drawStart(at: usize): void {
  for (;;) {
    draws++;
    const bits = takeBits(8);
    const pick = <u64>load<u32>(bits) * count;
    const own = cells + <usize>(pick >> 32) * CELL_BYTES;
    const cell = select(own, cells + load<usize>(own, ALIAS) * CELL_BYTES, <u32>pick < load<u32>(own, KEEP));
    const alongX = (<f32>load<u16>(bits, 6) + 0.5) * PER_SHORT;
    const alongY = (<f32>load<u16>(bits, 4) + 0.5) * PER_SHORT;
    const riseX = load<f32>(cell, RISE_X);
    const riseY = load<f32>(cell, RISE_Y);
    // Twice the energy above the cell's lowest corner.
    const excess = riseX * (2 * alongX - 1) + abs(riseX) + riseY * (2 * alongY - 1) + abs(riseY);
    if (excess > 2 * load<f32>(takeExponentials(4))) continue;
    const x = load<f32>(cell, CORNER_X) + cellWidth * alongX;
    const y = load<f32>(cell, CORNER_Y) + alongY;
    if (hasObstacles() && isInObstacle(x, y)) continue;
    place(at, x, y, load<f32>(cell, HALF_PUSH_X), load<f32>(cell, HALF_PUSH_Y));
    return;
  }
}
