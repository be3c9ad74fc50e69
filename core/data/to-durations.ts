/** A table as a list of durations, and such a list as text. */
import { counted } from '../format.ts';
import { conversion, findUnit } from '../model/index.ts';
import type { Durations } from '../statistics/index.ts';
import { refuseHistogram } from './binned.ts';
import {
  cellError,
  columnError,
  columnLabel,
  columnsBeside,
  placeOf,
  selectColumn,
  valuesWithGaps,
  whichColumn,
  type Column,
  type Table,
} from './table.ts';
import { isCounter, refuseHills } from './wrong-kind.ts';

export interface MeasuredDurations extends Durations {
  timeUnit?: string;
  /** The walls of the trace that they came from. */
  walls?: [number, number];
  lengthUnit?: string;
  /** That trace's noise (its sd) or its smoothing (a length), where these bias the durations. */
  noise?: number;
  smoothing?: number;
}

const DURATION = /duration|dwell|tpt|transit|crossing|path.?time/i;
const DIRECTION = /^direction$/i;

function chooseColumn(table: Table, selector: string | undefined): Column {
  if (selector) return selectColumn(table, selector);
  const numeric = table.columns.filter((column) => column.numeric && !DIRECTION.test(column.name));
  const named = table.columns.filter(({ name }) => DURATION.test(name));
  const unnamed = numeric.length === 1 ? numeric : numeric.filter((column) => !isCounter(column));
  const candidates = named.length ? named : unnamed;
  if (candidates.length === 1) return candidates[0];
  if (!numeric.length) throw columnError(table, table.columns[0]);
  refuseHistogram(table);
  throw whichColumn(table, 'the durations');
}

function directionsFor(table: Table, column: Column): Column | undefined {
  return columnsBeside(table, column).find(({ name }) => DIRECTION.test(name));
}

/** The columns that durations need, so that the reader can leave the rest. */
export function durationColumns(selector?: string): (sample: Table) => Column[] {
  return (sample) => {
    const column = chooseColumn(sample, selector);
    const directions = directionsFor(sample, column);
    return directions ? [column, directions] : [column];
  };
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
    smoothing: setting('smoothing'),
  };
}

export function toDurations(
  table: Table,
  selector?: string,
): { durations: MeasuredDurations; used: number; notes: string[] } {
  refuseHills(table);
  const column = chooseColumn(table, selector);
  refuseHistogram(table, column, DURATION.test(column.name));
  const cells = valuesWithGaps(table, column);
  const bad = cells.findIndex((value) => value <= 0 || value === Infinity);
  if (bad >= 0) throw cellError(table, column, bad, `a duration must be above zero and finite, not ${cells[bad]}`);
  let values = cells.filter((value) => value > 0);
  const notes = [...table.notes];
  if (values.length < cells.length) {
    const first = placeOf(table, cells.findIndex(Number.isNaN));
    notes.push(
      `Skipped ${counted(cells.length - values.length, 'row')} whose duration is empty or nan, from ${first}.`,
    );
  }
  if (table.afterBlank.length) {
    const first = placeOf(table, table.afterBlank[0]);
    notes.push(
      `Skipped empty lines among the durations in ${counted(table.afterBlank.length, 'place')}, first above ${first}.`,
    );
  }
  const recorded = recordedWith(table);
  let forwardEvents =
    recorded.forwardEvents && cells.subarray(0, recorded.forwardEvents).filter((value) => value > 0).length;
  const directions = directionsFor(table, column);
  if (directions?.fault) {
    notes.push(
      `Directions are not compared, since they must be 1 and −1, or forward and backward (${directions.fault}).`,
    );
  } else if (directions) {
    const direction = directions.values;
    const forward = cells.filter((value, row) => value > 0 && direction[row] === 1);
    values = Float64Array.from([...forward, ...cells.filter((value, row) => value > 0 && direction[row] !== 1)]);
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
  return { ...durations, values: durations.values.map((value) => value * factor), frameTime, timeUnit };
}
