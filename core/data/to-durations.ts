/** A table as a list of durations, and such a list as text. */
import { InputError } from '../errors.ts';
import { conversion, findUnit } from '../model/units.ts';
import type { Durations } from '../statistics/model-free.ts';
import { cellError, cleanValues, columnLabel, listColumns, selectColumn, type Column, type Table } from './table.ts';

export interface MeasuredDurations extends Durations {
  timeUnit?: string;
  /** The walls of the trace that they came from. */
  walls?: [number, number];
  lengthUnit?: string;
  /** That trace's noise (its sd and correlation time) or its smoothing (a length), where these bias the durations. */
  noise?: number;
  noiseTime?: number;
  smoothing?: number;
}

const DURATION = /duration|dwell|tpt|transit|crossing|path.?time/i;
const DIRECTION = /^direction$/i;

function chooseColumn(table: Table): Column {
  const isCounter = ({ values }: Column): boolean =>
    values.every((value, row) => value === values[0] + row && Number.isInteger(value));
  const numeric = table.columns.filter((column) => column.numeric && !DIRECTION.test(column.name));
  const named = table.columns.filter(({ name }) => DURATION.test(name));
  const candidates = named.length
    ? named
    : numeric.length === 1
      ? numeric
      : numeric.filter((column) => !isCounter(column));
  if (candidates.length === 1) return candidates[0];
  throw new InputError(
    `Which column of ${table.source} holds the durations? Choose with --column: ${listColumns(table)}.`,
    'column',
  );
}

/** What the comments that `durationsText` writes say about the trace. */
function recordedWith({ settings }: Table): Omit<MeasuredDurations, 'values'> {
  const setting = (name: string): number | undefined => {
    const value = Number(settings.get(name));
    return Number.isFinite(value) ? value : undefined;
  };
  const from = setting('wall_from');
  const to = setting('wall_to');
  return {
    frameTime: setting('frame_time'),
    forwardEvents: setting('forward_events'),
    timeUnit: findUnit('time', settings.get('time_unit') ?? ''),
    walls: from === undefined || to === undefined ? undefined : [from, to],
    lengthUnit: findUnit('length', settings.get('length_unit') ?? ''),
    noise: setting('noise'),
    noiseTime: setting('noise_time'),
    smoothing: setting('smoothing'),
  };
}

export function toDurations(
  table: Table,
  selector?: string,
): { durations: MeasuredDurations; used: number; notes: string[] } {
  const column = selector ? selectColumn(table, selector) : chooseColumn(table);
  let values = cleanValues(table, column);
  values.forEach((value, row) => {
    if (!(value > 0 && value < Infinity))
      throw cellError(table, column, row, `a duration must be above zero and finite, not ${value}`);
  });
  const recorded = recordedWith(table);
  let forwardEvents = recorded.forwardEvents;
  const notes = [...table.notes];
  const directions = table.columns.find(({ name }) => DIRECTION.test(name));
  if (directions?.fault) {
    notes.push(
      `Directions are not compared, since they must be 1 and −1, or forward and backward (${directions.fault}).`,
    );
  } else if (directions) {
    const direction = directions.values;
    const forward = values.filter((_, row) => direction[row] === 1);
    values = Float64Array.from([...forward, ...values.filter((_, row) => direction[row] !== 1)]);
    forwardEvents = forward.length;
  }
  const timeUnit = findUnit('time', column.unit ?? recorded.timeUnit ?? '');
  if (table.columns.length > 1 && !selector) notes.push(`Read the durations from ${columnLabel(table, column)}.`);
  return {
    durations: { ...recorded, values, forwardEvents, timeUnit },
    used: table.columns.indexOf(column) + 1,
    notes,
  };
}

/** One duration a line, under the comments that let durations from a trace be fitted without further flags. */
export function durationsText(durations: MeasuredDurations): string {
  const settings = Object.entries({
    frame_time: durations.frameTime,
    forward_events: durations.forwardEvents,
    time_unit: durations.timeUnit,
    wall_from: durations.walls?.[0],
    wall_to: durations.walls?.[1],
    length_unit: durations.lengthUnit,
    noise: durations.noise,
    noise_time: durations.noiseTime,
    smoothing: durations.smoothing,
  });
  const header = settings.flatMap(([name, value]) => (value === undefined ? [] : `#! SET ${name} ${value}`));
  return [...header, ...durations.values, ''].join('\n');
}

/** Converts when both the data and the model name a unit. */
export function inTimeUnit(durations: MeasuredDurations, timeUnit: string | undefined): MeasuredDurations {
  if (!durations.timeUnit || !timeUnit) return durations;
  const factor = conversion('time', durations.timeUnit, timeUnit);
  const frameTime = durations.frameTime && durations.frameTime * factor;
  const noiseTime = durations.noiseTime && durations.noiseTime * factor;
  return { ...durations, values: durations.values.map((value) => value * factor), frameTime, noiseTime, timeUnit };
}
