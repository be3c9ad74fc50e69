/** Finds the transitions in a trace: from the last frame at or behind one wall to the first at or past the other. */
import { InputError } from '../errors.ts';
import { formatNumber, plainNumber } from '../format.ts';
import { average, extent, variance } from '../numerics/index.ts';
import { FEWEST_FRAMES, instrumentWarnings, modelFreeChecks, type ModelFreeChecks } from '../statistics/index.ts';
import { biasingNoise, estimateNoise, type Noise } from './noise.ts';
import type { MeasuredDurations } from './to-durations.ts';
import type { Trace } from './to-trace.ts';

export interface TraceEvent {
  start: number;
  end: number;
  forward: boolean;
  /** Frames since the previous event ended, if it was in the same segment. */
  wait?: number;
}

export interface EventReport {
  frames: number;
  segments: number;
  frameTime: number;
  events: number;
  /** Raw: whole frames, uncorrected. */
  mean: number;
  meanError: number;
  framesPerEvent: number;
  forward: { events: number; mean: number; meanWait: number };
  backward: { events: number; mean: number; meanWait: number };
  checks: ModelFreeChecks;
  noise: Noise;
  warnings: string[];
}

export function findEvents({ values, starts, period }: Trace, from: number, to: number): TraceEvent[] {
  const middle = (from + to) / 2;
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  if (!(high > low)) throw new InputError(`The walls are equal, both at ${plainNumber(from)}. Move them apart.`, 'to');
  if (period && high - low >= period) throw new InputError('The walls must be less than one period apart.', 'to');
  const events: TraceEvent[] = [];
  starts.forEach((first, segment) => {
    const end = starts[segment + 1] ?? values.length;
    let side = 0;
    let departure = 0;
    let arrival = -1;
    let previous = NaN;
    for (let frame = first; frame < end; frame++) {
      let x = values[frame];
      if (period) {
        x -= period * Math.round((x - middle) / period);
        // Going round the back of the circle is no transition.
        if (Math.abs(x - previous) > period / 2) {
          side = 0;
          arrival = -1;
        }
        previous = x;
      }
      const now = x <= low ? -1 : x >= high ? 1 : 0;
      if (!now) continue;
      if (now === -side) {
        events.push({
          start: departure,
          end: frame,
          forward: now > 0 === to > from,
          wait: arrival < 0 ? undefined : departure - arrival,
        });
        arrival = frame;
      }
      side = now;
      departure = frame;
    }
  });
  return events;
}

export function durationsOf({ frameTime, timeUnit }: Trace, events: TraceEvent[]): MeasuredDurations {
  const forward = events.filter((event) => event.forward);
  const ordered = [...forward, ...events.filter((event) => !event.forward)];
  const values = Float64Array.from(ordered, ({ start, end }) => Number(((end - start) * frameTime).toPrecision(14)));
  return { values, forwardEvents: forward.length, frameTime, timeUnit };
}

function oneWay(events: TraceEvent[], forward: boolean, frameTime: number): EventReport['forward'] {
  const own = events.filter((event) => event.forward === forward);
  const lengths = own.map(({ start, end }) => end - start);
  const waits = own.flatMap(({ wait }) => wait ?? []);
  return { events: own.length, mean: frameTime * average(lengths), meanWait: frameTime * average(waits) };
}

function eventWarnings(trace: Trace, durations: MeasuredDurations, framesPerEvent: number): string[] {
  if (!durations.values.length) {
    const [low, high] = extent(trace.values).map((value) => plainNumber(value, 4));
    return [
      `No crossing: the trace never goes from one wall to the other. It spans ${low} to ${high}; move the walls.`,
    ];
  }
  const coarse = `A mean event spans only ${formatNumber(framesPerEvent, 2)} frames, too few to trust. Record more often.`;
  // Where noise makes the events, faster frames would not lengthen them.
  return [...instrumentWarnings(durations), ...(framesPerEvent < FEWEST_FRAMES && !durations.noise ? [coarse] : [])];
}

export function reportEvents(
  trace: Trace,
  events: TraceEvent[],
  durations = durationsOf(trace, events),
): Omit<EventReport, 'noise'> {
  const { frameTime } = trace;
  const mean = average(durations.values);
  const framesPerEvent = mean / frameTime;
  return {
    frames: trace.values.length,
    segments: trace.starts.length,
    frameTime,
    events: events.length,
    mean,
    meanError: Math.sqrt(variance(durations.values) / events.length),
    framesPerEvent,
    forward: oneWay(events, true, frameTime),
    backward: oneWay(events, false, frameTime),
    checks: modelFreeChecks(durations),
    warnings: eventWarnings(trace, durations, framesPerEvent),
  };
}

/** The events between two walls, and their durations with all that a fit should know of the trace. */
export function analyseEvents(
  trace: Trace,
  from: number,
  to: number,
): { report: EventReport; durations: MeasuredDurations } {
  const events = findEvents(trace, from, to);
  const noise = estimateNoise(trace);
  const durations: MeasuredDurations = {
    ...durationsOf(trace, events),
    ...biasingNoise(noise, Math.abs(to - from)),
    walls: [from, to],
    lengthUnit: trace.lengthUnit,
  };
  return { report: { ...reportEvents(trace, events, durations), noise }, durations };
}
