/** How much a misfit matters: what anyone can count on the data, beside what the model predicts for them. */
import type { Interval } from './intervals.ts';

export type Grade = 'good' | 'rough' | 'poor' | 'unknown';

export interface AdequacyRow {
  name: string;
  /** Of the two values. A pure number has none. */
  dimension?: 'time';
  counted: number;
  predicted: number;
  /** Predicted over counted. */
  ratio: Interval;
  met: boolean;
}

export interface Adequacy {
  grade: Grade;
  rows: AdequacyRow[];
}

/** A ratio is met within this of 1, and one that is not met is poor past this factor either way. */
export const TOLERANCE = { met: 0.15, poor: 1.4 };

/** `half` is half the width of the 95% interval of the ratio's logarithm. */
export function adequacyRow(row: Omit<AdequacyRow, 'ratio' | 'met'>, half: number): AdequacyRow {
  const value = row.predicted / row.counted;
  const ratio = { value, low: value * Math.exp(-half), high: value * Math.exp(half) };
  return { ...row, ratio, met: Math.abs(value - 1) <= TOLERANCE.met || (ratio.low <= 1 && ratio.high >= 1) };
}

/** The row that is furthest from being met, if one is not. */
export function worstRow(rows: AdequacyRow[]): AdequacyRow | undefined {
  const miss = ({ ratio }: AdequacyRow): number => Math.abs(Math.log(ratio.value));
  return rows.filter(({ met }) => !met).sort((a, b) => miss(b) - miss(a))[0];
}

/** Rows of too few events are shown, and not graded. */
export function adequacyOf(rows: AdequacyRow[], enoughEvents: boolean): Adequacy {
  const worst = worstRow(rows)?.ratio.value;
  if (!enoughEvents) return { grade: 'unknown', rows };
  if (worst === undefined) return { grade: 'good', rows };
  return { grade: Math.max(worst, 1 / worst) > TOLERANCE.poor ? 'poor' : 'rough', rows };
}
