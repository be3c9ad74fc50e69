/** Room for a function's values at a cell's nodes. An array with a buffer of its own costs more than filling it. */
import { ORDER } from '../numerics/index.ts';

const ARRAYS_PER_BUFFER = 128;
const BYTES = ORDER * Float64Array.BYTES_PER_ELEMENT;

let buffer = new ArrayBuffer(0);
let used = ARRAYS_PER_BUFFER;

/** Filled with zeros. */
export function nodeValues(): Float64Array {
  if (used === ARRAYS_PER_BUFFER) {
    buffer = new ArrayBuffer(ARRAYS_PER_BUFFER * BYTES);
    used = 0;
  }
  return new Float64Array(buffer, BYTES * used++, ORDER);
}
