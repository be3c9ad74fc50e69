/** What anyone can count, on the record and on the model's replica of it: durations and dwell times. */
import { linearSpace } from '../../../numerics/index.ts';
import { studentLimit } from '../../../statistics/index.ts';
import { PARTS } from '../../fitting/problem.ts';
import { adequacyOf, adequacyRow, type Adequacy, type AdequacyRow } from '../../result/adequacy.ts';
import type { DwellSurvival } from '../types.ts';
import { fewestEvents, FEWEST_CROSSINGS, spreadError, type Records } from './comparisons.ts';
import type { Measured, Recorded } from './recorded.ts';

/** With fewer crossings, a dwell time's interval is wider than the factor that would make it poor. */
const FEWEST_GRADED = 30;
const SURVIVAL_POINTS = 25;

function rowsOf(records: Records, suffix: string): AdequacyRow[] {
  if (fewestEvents(records) < FEWEST_CROSSINGS) return [];
  const limit = studentLimit(PARTS - 1);
  const ofTime = (name: string, statistic: (record: Recorded) => Measured): AdequacyRow => {
    const [counted, predicted] = [records.measured, records.predicted].map(statistic);
    // A short record's own scatter can be small by chance, so it counts for no less than the replica's, scaled to it.
    const expected = predicted.error / predicted.value;
    const fewer = records.predicted.events.length / records.measured.events.length;
    const error = Math.hypot(Math.max(counted.error / counted.value, expected * Math.sqrt(fewer)), expected);
    const values = { counted: counted.value * records.frameTime, predicted: predicted.value * records.frameTime };
    return adequacyRow({ name: name + suffix, dimension: 'time', ...values }, limit * error);
  };
  const spreads = { counted: records.measured.spread().value, predicted: records.predicted.spread().value };
  return [
    ofTime('mean duration', (record) => record.duration()),
    adequacyRow({ name: `sd over mean${suffix}`, ...spreads }, limit * spreadError(records)),
    ofTime('dwell forward', (record) => record.dwell(true)),
    ofTime('dwell backward', (record) => record.dwell(false)),
  ].filter(({ ratio }) => ratio.low > 0 && ratio.high < Infinity);
}

/** `smoothed` is the same pair after a running mean, where the trace is noisy. */
export function adequacyBetween(raw: Records, smoothed: Records | undefined): Adequacy {
  const rawRows = rowsOf(raw, '');
  const rows = [...rawRows, ...(smoothed ? rowsOf(smoothed, ', smoothed') : [])];
  const isEnough = ({ measured }: Records): boolean => rows.length > 0 && measured.events.length >= FEWEST_GRADED;
  if (!smoothed || isEnough(smoothed)) return adequacyOf(rows, isEnough(raw));
  // Noise alone makes raw crossings, so those can condemn a model, but not vouch for it.
  return { grade: adequacyOf(rawRows, isEnough(raw)).grade === 'poor' ? 'poor' : 'unknown', rows };
}

/** Kaplan and Meier's estimate with Greenwood's error, since a segment's end cuts a dwell short. `times` are in frames. */
function survivalAt(record: Recorded, forward: boolean, times: number[]): Measured[] {
  const stays = record.stays.filter((stay) => stay.forward === forward && stay.arrived);
  stays.sort((a, b) => a.end - a.start - (b.end - b.start));
  let value = 1;
  let variance = 0;
  let gone = 0;
  return times.map((time) => {
    for (; gone < stays.length && stays[gone].end - stays[gone].start <= time; gone++) {
      const left = stays.length - gone;
      if (!stays[gone].departed) continue;
      value *= 1 - 1 / left;
      if (left > 1) variance += 1 / (left * (left - 1));
    }
    return { value, error: value * Math.sqrt(variance) };
  });
}

export function dwellSurvival(records: Records, smoothing: number): DwellSurvival | null {
  if (fewestEvents(records) < FEWEST_CROSSINGS) return null;
  const [forward, backward] = [true, false].map((way) => {
    const lengths = records.measured.stays.filter((stay) => stay.forward === way).map(({ start, end }) => end - start);
    // The last few dwells would only draw a staircase.
    const longest = Float64Array.from(lengths).sort()[Math.floor(0.99 * (lengths.length - 1))] ?? 1;
    const times = linearSpace(0, longest, SURVIVAL_POINTS);
    const measured = survivalAt(records.measured, way, times);
    return {
      t: times.map((time) => time * records.frameTime),
      measured: measured.map(({ value }) => value),
      measuredError: measured.map(({ error }) => error),
      predicted: survivalAt(records.predicted, way, times).map(({ value }) => value),
    };
  });
  return { smoothing, forward, backward };
}
