/** A sweep's point as it is stored. */
import type { SweepPoint } from '../../core/sweep/index.ts';
import { Flaw } from '../files/failures.ts';
import { verified, type Checked } from './checksum.ts';

export interface StoredPoint extends SweepPoint {
  /** The shard that it was dealt to, as I/N. */
  shard: string | null;
  /** Whether another shard's file is to compute it. */
  elsewhere: boolean;
}

/** A row of `points`, with its run's result. */
export type PointRow = Checked<Pick<StoredPoint, 'shard' | 'reason' | 'runId'>> & {
  key: string;
  status: SweepPoint['status'] | 'elsewhere';
  theory: string | null;
  result: string | null;
  resultChecksum: number | null;
};

/** Whether a point has its theory, its run or the reason why it has neither. A model may have a run and no theory. */
export function isPrepared({ exact, runId, reason }: SweepPoint): boolean {
  return Boolean(exact || runId || reason);
}

/** `simulates` says whether the sweep has runs. */
export function pointOf(row: PointRow, simulates: boolean): StoredPoint {
  const { key, status, theory, result, shard, reason, runId } = verified(row, `the point ${row.key}`, 'key', 'theory');
  verified({ result, checksum: row.resultChecksum }, `the result at ${key}`, 'result');
  const lostRun = status === 'done' ? !result : status === 'pending' && theory && !runId;
  if (simulates && lostRun) throw new Flaw(`the run at ${key} is missing`);
  return {
    parameters: JSON.parse(key),
    status: status === 'elsewhere' ? 'pending' : status,
    exact: JSON.parse(theory ?? 'null'),
    simulated: JSON.parse(result ?? 'null'),
    elsewhere: status === 'elsewhere',
    shard,
    reason,
    runId,
  };
}
