/** A table as a list of durations, and such a list as text. */
import { InputError } from '../errors.ts';
import { conversion, findUnit } from '../model/units.ts';
import type { Durations } from '../statistics/model-free.ts';
import { cellError, cleanValues, columnLabel, listColumns, selectColumn, type Column, type Table } from './table.ts';

export interface MeasuredDurations extends Durations {
  timeUnit?: string;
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
  const setting = (name: string): number | undefined =>
    table.settings.has(name) ? Number(table.settings.get(name)) : undefined;
  let forwardEvents = setting('forward_events');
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
  const timeUnit = findUnit('time', column.unit ?? table.settings.get('time_unit') ?? '');
  if (table.columns.length > 1 && !selector) notes.push(`Read the durations from ${columnLabel(table, column)}.`);
  return {
    durations: { values, forwardEvents, frameTime: setting('frame_time'), timeUnit },
    used: table.columns.indexOf(column) + 1,
    notes,
  };
}

/** One duration a line, under the comments that let durations from a trace be fitted without further flags. */
export function durationsText({ values, frameTime, forwardEvents, timeUnit }: MeasuredDurations): string {
  const settings = Object.entries({ frame_time: frameTime, forward_events: forwardEvents, time_unit: timeUnit });
  const header = settings.flatMap(([name, value]) => (value === undefined ? [] : `#! SET ${name} ${value}`));
  return [...header, ...values, ''].join('\n');
}

/** Converts when both the data and the model name a unit. */
export function inTimeUnit(durations: MeasuredDurations, timeUnit: string | undefined): MeasuredDurations {
  if (!durations.timeUnit || !timeUnit) return durations;
  const factor = conversion('time', durations.timeUnit, timeUnit);
  const frameTime = durations.frameTime && durations.frameTime * factor;
  return { ...durations, values: durations.values.map((value) => value * factor), frameTime, timeUnit };
}
