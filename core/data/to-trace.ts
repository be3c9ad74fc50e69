/** A table as a trajectory: evenly spaced frames, in segments between restarts and gaps. */
import { InputError } from '../errors.ts';
import { counted, formatCount, plainNumber } from '../format.ts';
import { requirePositive } from '../limits.ts';
import { findUnit } from '../model/index.ts';
import { clockFor, keepsTime, timeUnitOf, type Clock } from './clock.ts';
import { framesOf, type Frames } from './frames.ts';
import { findSeam } from './seam.ts';
import { spacingOf } from './spacing.ts';
import {
  columnError,
  columnLabel,
  POSITION,
  selectColumn,
  valuesWithGaps,
  whichColumn,
  type Column,
  type Table,
} from './table.ts';
import { biasNote, refuseHills, requireTrace } from './wrong-kind.ts';

export interface TraceChoice {
  column?: string;
  frameTime?: number;
  period?: number;
}

export interface Trace {
  values: Float64Array;
  /** The first frame of each segment. */
  starts: number[];
  frameTime: number;
  period?: number;
  lengthUnit?: string;
  timeUnit?: string;
}

/** What is said of a trace's numbers, and can be corrected without touching them. */
export type Calibration = Pick<Trace, 'frameTime' | 'lengthUnit' | 'timeUnit'>;

export function calibrationOf({ frameTime, lengthUnit, timeUnit }: Calibration): Calibration {
  return { frameTime, lengthUnit, timeUnit };
}

interface Timing {
  frameTime: number;
  timeUnit?: string;
  note?: string;
}

const GIVE_FRAME_TIME = { action: 'Give the time between frames', setting: 'frameTime' };
/** Times that repeat in more than this share of the rows do not tell the frames apart. */
const MOST_SIMULTANEOUS = 0.2;
/** Segments with fewer frames than this, on average, lose the long events. */
const SHORT_SEGMENT = 100;

function choosePositions(table: Table): Column {
  const candidates = table.columns.filter((column) => column.numeric && !keepsTime(table, column));
  const named = candidates.filter(({ name }) => POSITION.test(name));
  const unreadable = table.columns.find(({ name, numeric }) => POSITION.test(name) && !numeric);
  if (unreadable && !named.length) return unreadable;
  const likely = named.length ? named : candidates;
  // The order of a text file's columns is its author's, but that of named channels means nothing.
  if (likely.length > 1 && !table.anchors && likely.some(({ name }) => !/^\d*$/.test(name)))
    throw whichColumn(table, 'the positions', candidates);
  if (likely.length) return likely[0];
  const empty = table.columns.findLast(({ numeric }) => !numeric);
  throw empty ? columnError(table, empty) : whichColumn(table, 'the positions');
}

function chooseColumns(table: Table, choice: TraceChoice): { column: Column; clock?: Clock } {
  const column = choice.column ? selectColumn(table, choice.column) : choosePositions(table);
  return { column, clock: column.axis?.unit ? undefined : clockFor(table, column) };
}

/** The columns that a trace needs, so that the reader can leave the rest. */
export function traceColumns(choice: TraceChoice): (sample: Table) => Column[] {
  return (sample) => {
    const { column, clock } = chooseColumns(sample, choice);
    return clock ? [column, clock.column] : [column];
  };
}

function clockTiming(table: Table, { column, kind }: Clock, step: number, rounded: boolean): Timing {
  const label = columnLabel(table, column);
  const timeUnit = timeUnitOf(column);
  const frameTime = Number(step.toPrecision(10));
  const taken = `Read the times from ${label}.`;
  if (rounded)
    return {
      frameTime,
      timeUnit,
      note: `${taken} They have too few digits, so the frame time, ${plainNumber(step)}, comes from their whole span.`,
    };
  const isPlain = /^t(ime)?$/i.test(column.name) && table.columns.indexOf(column) === 0;
  if (kind === 'time' || timeUnit) return { frameTime, timeUnit, note: isPlain ? undefined : taken };
  return {
    frameTime,
    note: `Times are in the unit of ${label}, which may count steps. Set the frame time to change that.`,
  };
}

/** The frame time that a file states for a channel, or for all of it. */
function statedTiming({ settings }: Table, { axis }: Column): Timing | undefined {
  if (axis && axis.step > 0) {
    const timeUnit = findUnit('time', axis.unit ?? '');
    const note = `The file spaces the frames by ${plainNumber(axis.step)}, in no unit of time. Set the frame time to change that.`;
    return { frameTime: Number(axis.step.toPrecision(15)), timeUnit, note: timeUnit ? undefined : note };
  }
  for (const [name, text] of settings) {
    const note = `Took the frame time from "${name}", which is ${text}.`;
    if (!(Number(text) > 0 && Number(text) < Infinity)) continue;
    if (/^(frame.?time|sampl(e|ing).?(interval|period))$/i.test(name))
      return { frameTime: Number(text), timeUnit: findUnit('time', settings.get('time_unit') ?? ''), note };
    if (/^(fs|(sampl(e|ing)|frame).?(rate|freq(uency)?))(\W*_?hz\W?)?$/i.test(name))
      return { frameTime: 1 / Number(text), timeUnit: /hz/i.test(name) ? 's' : undefined, note };
  }
  return undefined;
}

function frameNotes({ values, starts, lost, repeated }: Frames): (string | false)[] {
  const short = starts.length > 10 && values.length < SHORT_SEGMENT * starts.length;
  return [
    repeated > 0 && `Counted ${counted(repeated, 'repeated frame')} once: a continued run wrote them twice.`,
    lost > 0 && `The value is missing (nan, empty or absent) in ${counted(lost, 'row')}. A lost frame ends a segment.`,
    starts.length > 1 &&
      `${formatCount(starts.length)} segments: the file restarts, its times jump or frames are lost. No event spans two.`,
    short &&
      `They average only ${plainNumber(values.length / starts.length, 2)} frames, so long events are lost more often than short ones.`,
  ];
}

function readFrames(table: Table, column: Column, clock: Clock | undefined, given?: number): Frames & Timing {
  valuesWithGaps(table, column);
  const times = clock && valuesWithGaps(table, clock.column);
  const evenStep = clock?.column.evenStep;
  const spacing = clock && !evenStep ? spacingOf(table, clock) : undefined;
  const frames = framesOf(table, column, times && spacing && { times, spacing });
  if (clock && frames.simultaneous > Math.max(2, MOST_SIMULTANEOUS * frames.values.length))
    throw new InputError(
      `In ${table.source}, many rows share a time in ${columnLabel(table, clock.column)}, with other values.`,
      'column',
      {
        action:
          'If they are several molecules or runs, give each a column or a file. If the times are too coarse, delete them',
      },
    );
  if (given !== undefined) return { ...frames, frameTime: given };
  const step = evenStep ?? frames.step;
  const fromClock =
    clock && step > 0 && clock.kind !== 'index'
      ? clockTiming(table, clock, step, Boolean(spacing?.rounded))
      : undefined;
  const timing = fromClock ?? statedTiming(table, column);
  if (timing) return { ...frames, ...timing };
  const why = !clock
    ? ''
    : `: ${columnLabel(table, clock.column)} ${step > 0 ? 'only numbers the rows' : 'does not advance'}`;
  throw new InputError(`${table.source} has no column of times${why}.`, 'frameTime', GIVE_FRAME_TIME);
}

export function toTrace(table: Table, choice: TraceChoice): { trace: Trace; used: number; notes: string[] } {
  if (choice.frameTime !== undefined) requirePositive(choice.frameTime, 'The frame time', 'frameTime');
  if (choice.period !== undefined) requirePositive(choice.period, 'The period', 'period');
  refuseHills(table);
  const { column, clock } = chooseColumns(table, choice);
  requireTrace(table, column);
  const frames = readFrames(table, column, clock, choice.frameTime);
  const { values, starts, frameTime, timeUnit } = frames;
  if (!values.length) throw columnError(table, column);
  const stated = choice.period ?? column.period;
  const seam = stated === undefined ? findSeam(values, starts) : undefined;
  const notes = [
    !choice.column &&
      table.columns.length > (clock ? 2 : 1) &&
      `Read the positions from ${columnLabel(table, column)}.`,
    frames.note,
    ...frameNotes(frames),
    stated ? `The coordinate is periodic, with period ${plainNumber(stated)}.` : seam?.note,
    biasNote(table),
  ];
  const lengthUnit = findUnit('length', column.unit ?? '');
  return {
    trace: { values, starts, frameTime, period: stated ?? seam?.period, lengthUnit, timeUnit },
    used: table.columns.indexOf(column) + 1,
    notes: [...table.notes, ...notes.filter((note) => typeof note === 'string')],
  };
}
