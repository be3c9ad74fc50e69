/** Which column holds a trace's times. */
import { findUnit } from '../model/index.ts';
import { unitSymbolIn } from './stated-unit.ts';
import { columnsBeside, SAMPLE_ROWS, type Column, type Heading, type Table } from './table.ts';

export interface Clock {
  column: Column;
  /** A `count` is of steps or frames. An `index` shows where rows are missing, but says nothing of their spacing. */
  kind: 'time' | 'unnamed' | 'count' | 'index';
}

const TIME =
  /^t$|^t[_ .]|time|zeit|temps|tiempo|tempo\b|tijd|czas|时间|時間|время|elapsed|clock|stamp|^(hour|minute)s?$/i;
const COUNT = /(^|[^a-z]|time|md|n)(step|frame|iter|iteration|sample|tick|cycle|snapshot)s?($|[^a-z])/i;
const INDEX = /^(|index|idx|unnamed: ?\d+|level_\d|row|id|no\.?|nr\.?|n|i|#)$/i;

/** The unit of a column of times, from its heading: "t (ms)", or just "seconds". */
export function timeUnitOf({ name, unit }: Heading): string | undefined {
  return findUnit('time', unit ?? (name.length > 1 ? unitSymbolIn(name) : ''));
}

export function namesTime(heading: Heading): boolean {
  return TIME.test(heading.name) || COUNT.test(heading.name) || Boolean(timeUnitOf(heading));
}

function firstSteps({ values }: Column): number[] {
  const start = [...values.subarray(0, SAMPLE_ROWS)].filter((value) => !Number.isNaN(value));
  return start.slice(1).map((value, row) => value - start[row]);
}

/** Rounded times stand still for some rows, and restarts go back at a few. */
function advances(column: Column): boolean {
  const steps = firstSteps(column);
  const forward = steps.filter((step) => step > 0).length;
  return forward > 0 && steps.filter((step) => step < 0).length <= 0.34 * forward;
}

/** What a column must do to pass for the time without saying so. */
function climbs(column: Column): boolean {
  const steps = firstSteps(column);
  const forward = steps.filter((step) => step > 0).length;
  const back = steps.filter((step) => step < 0).length;
  return (forward > 0 && forward >= 0.9 * steps.length) || (forward >= 20 && back <= 0.02 * forward);
}

/** Whether the steps are of one length, or of two, as rounding makes them. */
function isEven(column: Column): boolean {
  const steps = firstSteps(column).sort((a, b) => a - b);
  const usual = steps.slice(Math.floor(0.1 * steps.length), Math.ceil(0.9 * steps.length));
  const ends = [usual[0], usual[usual.length - 1]];
  return (
    climbs(column) &&
    ends[1] <= 2.001 * ends[0] &&
    usual.every((step) => ends.some((end) => Math.abs(step / end - 1) < 1e-3))
  );
}

/** Without a header, only a column that also starts from zero is more likely a time than a pulled position. */
function startsFromZero({ values }: Column): boolean {
  return values[0] >= 0 && values[0] <= 1.001 * (values[1] - values[0]);
}

function isWhole({ values }: Column): boolean {
  return values.subarray(0, SAMPLE_ROWS).every((value) => Number.isInteger(value));
}

/** The likeliest clock among the columns, if there is one. */
function clockAmong(columns: Column[], headed: boolean): Clock | undefined {
  const named = columns.filter((column) => namesTime(column) && (advances(column) || /^time$/i.test(column.name)));
  const times = named.filter((column) => timeUnitOf(column) || !COUNT.test(column.name));
  const time = times.find(({ name }) => /^t(ime)?$/i.test(name)) ?? times[0];
  if (time) return { column: time, kind: 'time' };
  if (named.length) return { column: named[0], kind: 'count' };
  const first = columns.at(0);
  if (!first || !climbs(first)) return undefined;
  const isIndex = isWhole(first) && (headed ? INDEX.test(first.name) : firstSteps(first).every((step) => step === 1));
  if (isIndex && columns[1] && isEven(columns[1]) && (headed || startsFromZero(columns[1])))
    return { column: columns[1], kind: 'unnamed' };
  return { column: first, kind: isIndex && headed ? 'index' : 'unnamed' };
}

/** The clock that goes with a column of positions. Only a name, or the first place in the table, makes one. */
export function clockFor(table: Table, positions: Column): Clock | undefined {
  const beside = columnsBeside(table, positions).filter(({ numeric }) => numeric);
  // pandas leaves its index unnamed, beside columns that have names.
  const clock = clockAmong(beside, Boolean(table.columns[0].name || table.columns[1]?.name));
  const follows = clock && table.columns.indexOf(clock.column) > table.columns.indexOf(positions);
  return clock?.kind === 'unnamed' && follows ? undefined : clock;
}

/** Whether a column is a time, a count or a row index, and so cannot be the positions. */
export function keepsTime(table: Table, column: Column): boolean {
  if (/^(t|time|steps?|frame)$/i.test(column.name) || (namesTime(column) && advances(column))) return true;
  const later = columnsBeside(table, column).filter((other) => other.numeric && other.group === column.group);
  const next = later.find((other) => table.columns.indexOf(other) > table.columns.indexOf(column));
  if (!next) return false;
  return (later[0] === next && climbs(column)) || clockFor(table, next)?.column === column;
}
