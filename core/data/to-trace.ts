/** A table as a trajectory: evenly spaced frames, in segments between restarts and gaps. */
import { InputError } from '../errors.ts';
import { counted, plainNumber } from '../format.ts';
import { requirePositive } from '../limits.ts';
import { findUnit } from '../model/units.ts';
import type { Heading } from './headings.ts';
import {
  cellError,
  cleanValues,
  columnLabel,
  POSITION,
  selectColumn,
  selects,
  type Column,
  type Table,
} from './table.ts';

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

const TIME = /^(t|time|step|steps|frame)$/i;

export function namesTime({ name, unit = '' }: Heading): boolean {
  return TIME.test(name) || Boolean(findUnit('time', unit));
}

/** The columns that a trace may need, so that the reader can leave the rest. */
export function traceColumns({ column }: TraceChoice): (heading: Heading, index: number) => boolean {
  return (heading, index) =>
    index === 0 ||
    namesTime(heading) ||
    (column ? selects(column, heading, index) : index < 3 || POSITION.test(heading.name));
}

function timeColumn({ columns }: Table): Column | undefined {
  const named = columns.filter((column) => column.numeric && namesTime(column));
  if (named.length) return named.find(({ name }) => !/step|frame/i.test(name)) ?? named[0];
  const start = columns[0].values.subarray(0, 1000);
  const rising = start.filter((value, row) => value > start[row - 1]).length;
  return columns.length > 1 && rising >= 0.9 * (start.length - 1) ? columns[0] : undefined;
}

/** The middle one of the first steps forward. */
function typicalStep(times: Float64Array): number {
  const steps = times
    .slice(1, 2001)
    .map((time, row) => time - times[row])
    .filter((step) => step > 0)
    .sort();
  return steps[steps.length >> 1];
}

export function toTrace(table: Table, choice: TraceChoice): { trace: Trace; used: number; notes: string[] } {
  for (const name of ['frameTime', 'period'] as const) {
    if (choice[name] !== undefined)
      requirePositive(choice[name], name === 'period' ? 'The period' : 'The frame time', name);
  }
  const chosen = choice.column ? selectColumn(table, choice.column) : undefined;
  const clock = [timeColumn(table)].find((candidate) => candidate !== chosen);
  const column =
    chosen ??
    table.columns.find((candidate) => candidate !== clock && POSITION.test(candidate.name)) ??
    table.columns.find(
      (candidate) => candidate.numeric && candidate !== clock && !namesTime(candidate) && candidate.values.length,
    );
  if (!column) throw new InputError(`${table.source} has no column of positions. Choose one with --column.`, 'column');
  const [values, times] = [cleanValues(table, column), clock && cleanValues(table, clock)];
  const endless = times?.findIndex((time) => Math.abs(time) === Infinity) ?? -1;
  if (clock && endless >= 0) throw cellError(table, clock, endless, 'a time must be finite');
  const step = times ? typicalStep(times) : NaN;
  if (choice.frameTime === undefined && !(step > 0)) {
    throw new InputError(
      `${table.source} has no column of times. Give the time between frames with --frame-time.`,
      'frameTime',
    );
  }

  const restarts = new Set(table.restarts);
  const starts: number[] = [];
  let [frames, previous, elapsed, steps] = [0, -2, 0, 0];
  for (let row = 0; row < table.rows; row++) {
    if (Number.isNaN(values[row])) continue;
    if (!Number.isFinite(values[row])) throw cellError(table, column, row, 'a position must be finite');
    const gap = times && step > 0 ? times[row] - times[row - 1] : 1;
    if (previous !== row - 1 || (restarts.size && restarts.has(row)) || (step > 0 && !(Math.abs(gap / step - 1) < 0.6)))
      starts.push(frames);
    else [elapsed, steps] = [elapsed + gap, steps + 1];
    values[frames++] = values[row];
    previous = row;
  }
  const frameTime = choice.frameTime ?? Number((steps ? elapsed / steps : step).toPrecision(10));
  const period = choice.period ?? column.period;
  const timeUnit = choice.frameTime === undefined ? findUnit('time', clock?.unit ?? '') : undefined;
  const notes = [
    !chosen && table.columns.length > 2 ? `Read the positions from ${columnLabel(table, column)}.` : '',
    clock && choice.frameTime === undefined && !/^t(ime)?$/i.test(clock.name) && !timeUnit
      ? `Times are in the unit of ${columnLabel(table, clock)}, which may count steps. Set the frame time to change that.`
      : '',
    frames < table.rows ? `The column is absent from ${counted(table.rows - frames, 'row')}.` : '',
    starts.length > 1 ? `${starts.length} segments: the file restarts or its times jump. No event spans two.` : '',
    period ? `The coordinate is periodic, with period ${plainNumber(period)}.` : '',
  ];
  return {
    trace: {
      values: values.subarray(0, frames),
      starts,
      frameTime,
      period,
      lengthUnit: findUnit('length', column.unit ?? ''),
      timeUnit,
    },
    used: table.columns.indexOf(column) + 1,
    notes: [...table.notes, ...notes.filter(Boolean)],
  };
}
