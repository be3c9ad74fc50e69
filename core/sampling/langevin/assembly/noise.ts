/** Hands out the blocks of random numbers in runs of any length. Each function gives the address of a run. */
import { BLOCK, EXPONENTIALS, fillBits, NORMALS, refillExponentials, refillNormals } from '../../assembly/random';

const BLOCK_BYTES: usize = BLOCK * 16;
const BITS: usize = memory.data(BLOCK * 16, 16);

let normalsUsed: usize = 0;
let exponentialsUsed: usize = 0;
let bitsUsed: usize = 0;

/** Drops what is left of the blocks, after a new seed. */
export function dropNoise(): void {
  normalsUsed = BLOCK_BYTES;
  exponentialsUsed = 2 * BLOCK_BYTES;
  bitsUsed = BLOCK_BYTES;
}

export function takeNormals(bytes: usize): usize {
  if (normalsUsed + bytes > BLOCK_BYTES) {
    refillNormals();
    normalsUsed = 0;
  }
  normalsUsed += bytes;
  return NORMALS + normalsUsed - bytes;
}

export function takeExponentials(bytes: usize): usize {
  if (exponentialsUsed + bytes > 2 * BLOCK_BYTES) {
    refillExponentials();
    exponentialsUsed = 0;
  }
  exponentialsUsed += bytes;
  return EXPONENTIALS + exponentialsUsed - bytes;
}

export function takeBits(bytes: usize): usize {
  if (bitsUsed + bytes > BLOCK_BYTES) {
    fillBits(BITS, BLOCK);
    bitsUsed = 0;
  }
  bitsUsed += bytes;
  return BITS + bitsUsed - bytes;
}
