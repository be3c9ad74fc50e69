/** A batch in the form that is stored. Workers pack it, so the thread that writes has little left to do. */
import { deflateRawSync } from 'node:zlib';
import type { Batch } from '../../core/sampling/index.ts';
import { checksum } from './checksum.ts';
import { toBlob } from './sql.ts';

export interface PackedBatch {
  number: number;
  events: number;
  checksum: number;
  summary: string;
  counts: Uint8Array;
  steps: Uint8Array;
  sample?: Uint8Array;
}

export function packBatch(number: number, { summary, counts, durations, sample }: Batch): PackedBatch {
  const parts = { summary: JSON.stringify(summary), counts: toBlob(counts), steps: toBlob(durations) };
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toPrecision(10)) : value;
  return {
    number,
    events: durations.length,
    checksum: checksum(parts.summary, parts.counts, parts.steps),
    ...parts,
    sample: sample && deflateRawSync(JSON.stringify(sample, rounded)),
  };
}
