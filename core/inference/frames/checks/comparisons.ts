/**
 * The record beside the model's replica of it. Both have been through the instrument, so whatever noise does to a
 * statistic it does to both, and is not taken for memory.
 */
import { formatNumber } from '../../../format.ts';
import { average, clamp, indexBelow, linearSpace } from '../../../numerics/index.ts';
import { studentTail } from '../../../statistics/index.ts';
import { PARTS } from '../../fitting/problem.ts';
import { cellsOf, type Walls } from '../../landscape/landscape.ts';
import type { Measured, Recorded } from './recorded.ts';
import { CHECK_LEVEL } from '../levels.ts';
import type { ComparedCurve, DurationHistogram, InferenceChecks, PathShape } from '../types.ts';

export interface Records {
  measured: Recorded;
  predicted: Recorded;
  frameTime: number;
}

/** Fewer crossings than this fix nothing, and nothing is drawn of them. */
export const FEWEST_CROSSINGS = 5;
/** The jackknife needs about three in each part. */
const FEWEST_TESTED = 3 * PARTS;
/** A relative difference that counts for nothing. */
const TOLERANCE = 0.01;
/** Along a crossing. */
const POINTS = 15;

export function fewestEvents({ measured, predicted }: Records): number {
  return Math.min(measured.events.length, predicted.events.length);
}

function curve(measured: Measured[], predicted: Measured[]): ComparedCurve {
  return {
    measured: measured.map(({ value }) => value),
    measuredError: measured.map(({ error }) => error),
    predicted: predicted.map(({ value }) => value),
  };
}

/** `least` is the smallest error that any point is allowed, for counts too few to scatter. */
function agree(measured: Measured[], predicted: Measured[], least = 0): boolean {
  return measured.every(({ value, error }, i) => {
    const whole = Math.hypot(error, predicted[i].error, TOLERANCE * value, least);
    return !(studentTail((value - predicted[i].value) / whole || 0, PARTS - 1) * measured.length < CHECK_LEVEL);
  });
}

export function durationHistogram(records: Records): DurationHistogram | null {
  if (fewestEvents(records) < FEWEST_CROSSINGS) return null;
  const { frameTime } = records;
  const framesOf = ({ events }: Recorded): Float64Array => Float64Array.from(events, ({ start, end }) => end - start);
  const measured = framesOf(records.measured).sort();
  const predicted = framesOf(records.predicted);
  const longest = measured[Math.floor(0.995 * measured.length)];
  const width = Math.ceil(longest / clamp(Math.sqrt(measured.length), 6, 50));
  const edges = Array.from({ length: Math.ceil(longest / width) + 1 }, (_, bin) => 0.5 + bin * width);
  const densities = (durations: Float64Array, ofCount: (count: number) => number): number[] => {
    const counts = edges.map(() => 0);
    for (const duration of durations) counts[indexBelow(edges, duration)]++;
    return counts.slice(0, -1).map((count) => ofCount(count) / (durations.length * width * frameTime));
  };
  return {
    events: measured.length,
    edges: edges.map((edge) => edge * frameTime),
    measured: densities(measured, Number),
    measuredError: densities(measured, Math.sqrt),
    predicted: densities(predicted, Number),
    measuredMean: average(measured) * frameTime,
    predictedMean: average(predicted) * frameTime,
  };
}

export function pathShape(records: Records): PathShape | null {
  if (fewestEvents(records) < FEWEST_CROSSINGS) return null;
  const share = linearSpace(0, 1, POINTS);
  const positions = (record: Recorded): Measured[] => share.map((at) => record.positionAt(at));
  return { share, ...curve(positions(records.measured), positions(records.predicted)) };
}

/** Lags double up to `longest` frames. */
export function diffusionAgainstLag(records: Records, longest: number): InferenceChecks['diffusionAgainstLag'] {
  const lags = [1];
  for (let lag = 2; lag <= Math.max(2, longest); lag *= 2) lags.push(lag);
  const measured = lags.map((lag) => records.measured.diffusion(lag));
  const predicted = lags.map((lag) => records.predicted.diffusion(lag));
  const passes = agree(measured, predicted);
  const ends = `${formatNumber(measured[0].value, 3)} at one frame and ${formatNumber(measured.at(-1)?.value, 3)} at ${lags.at(-1)}`;
  const finding = passes ? 'The wells and the instrument explain that.' : 'The model predicts another course.';
  return {
    passes,
    summary: `The apparent D is ${ends}. ${finding}`,
    lags: lags.map((lag) => lag * records.frameTime),
    ...curve(measured, predicted),
  };
}

/**
 * The standard error of the logarithm of predicted over counted sd over mean, if the model is right. It is the
 * replica's, scaled to the count. A record's own scatter would not do: the long durations that the model cannot give
 * would widen the error until they passed.
 */
export function spreadError({ measured, predicted }: Records): number {
  const { value, error } = predicted.spread();
  return (error / value) * Math.sqrt(1 + predicted.events.length / measured.events.length);
}

/** Surely above 1, and above what the instrument makes of one pathway. An exponential law's has the error 1/√n. */
export function showsPathways(records: Records): boolean {
  const most = Math.max(1, records.predicted.spread().value);
  const excess = Math.log(records.measured.spread().value / most) * Math.sqrt(records.measured.events.length);
  return fewestEvents(records) >= FEWEST_TESTED && excess > 0 && studentTail(excess, PARTS - 1) < CHECK_LEVEL;
}

/** `model` is sd over mean of the true durations. */
export function spreadCheck(records: Records, model: number | null): InferenceChecks['spread'] {
  if (fewestEvents(records) < FEWEST_CROSSINGS) {
    const summary = 'There are too few recorded crossings to measure the spread of their durations.';
    return { passes: null, summary, measured: null, measuredError: null, predicted: null, model };
  }
  const measured = records.measured.spread();
  const predicted = records.predicted.spread();
  const miss = Math.log(measured.value / predicted.value) / Math.hypot(spreadError(records), TOLERANCE);
  const passes = fewestEvents(records) < FEWEST_TESTED ? null : !(studentTail(miss || 0, PARTS - 1) < CHECK_LEVEL);
  const meaning = showsPathways(records)
    ? 'That is surely above 1, which means that there is more than one pathway'
    : 'One diffusing coordinate, seen perfectly, gives at most 1';
  const values = `sd over mean of the recorded durations is ${formatNumber(measured.value, 2)}, and the model through the instrument gives ${formatNumber(predicted.value, 2)}`;
  const finding = passes === null ? 'too few crossings to compare them' : passes ? 'they agree' : 'they differ';
  return {
    passes,
    summary: `${values}: ${finding}. ${meaning}.`,
    measured: measured.value,
    measuredError: measured.error,
    predicted: predicted.value,
    model,
  };
}

/** `splitting` gives q at a share of the way from the first wall to the second. */
export function transitionPathCheck(
  records: Records,
  [from, to]: Walls,
  splitting: (share: number) => number,
): InferenceChecks['transitionPaths'] {
  const shares = cellsOf([0, 1], POINTS);
  const measured = records.measured.transitionShare(POINTS);
  const predicted = records.predicted.transitionShare(POINTS);
  const events = fewestEvents(records);
  const passes = events < FEWEST_TESTED ? null : agree(measured, predicted, 0.1 / Math.sqrt(events));
  const peak = (points: Measured[]): string => formatNumber(Math.max(...points.map(({ value }) => value)), 2);
  const values = `p(TP|x) peaks at ${peak(measured)}, and the model through the instrument at ${peak(predicted)}`;
  return {
    passes,
    summary:
      passes === null
        ? 'There are too few recorded crossings to test p(TP|x).'
        : `${values}: the curves ${passes ? 'agree' : 'differ'}. One diffusing coordinate, seen perfectly, gives 0.5.`,
    x: shares.map((share) => from + share * (to - from)),
    ideal: shares.map(splitting).map((q) => 2 * q * (1 - q)),
    ...curve(measured, predicted),
  };
}
