import { closeSync, openSync, writeSync } from 'node:fs';
import { LIMITS } from '../../core/limits.ts';
import { uniformSource } from './synthetic.ts';

const BLOCK = 1_000_000;

/** A noisy two-state trace of the greatest length, as a NumPy file. */
export function writeLongTrace(path) {
  const uniform = uniformSource(1);
  const block = Float64Array.from({ length: BLOCK }, (_, i) => Math.tanh(9 * Math.sin(i / 800)) + 0.6 * uniform());
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${LIMITS.frames},), }`.padEnd(117);
  const file = openSync(path, 'w');
  writeSync(file, Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, 'latin1'));
  for (let written = 0; written < LIMITS.frames; written += BLOCK) writeSync(file, block);
  closeSync(file);
}
