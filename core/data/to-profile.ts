/** A table as a free-energy or diffusion profile. */
import { InputError } from '../errors.ts';
import { counted, plainNumber } from '../format.ts';
import { findUnit, splitDiffusionUnit, type Profile } from '../model/index.ts';
import { extent } from '../numerics/index.ts';
import {
  cellError,
  cleanValues,
  columnError,
  columnLabel,
  columnsBeside,
  listColumns,
  placeOf,
  POSITION,
  selectColumn,
  type Column,
  type Table,
} from './table.ts';
import { doubtAboutProfile, isCounter, quantityOf, refuseHills, requireProfile } from './wrong-kind.ts';

export interface ProfileChoice {
  quantity: 'energy' | 'diffusion';
  xColumn?: string;
  column?: string;
  period?: number;
}

export interface ImportedProfile {
  profile: Profile;
  /** Of the values, if the header names one that Rhob knows. */
  unit?: string;
  /** Whether the values are −ln P of the file's probabilities, and so in kT. */
  fromProbability?: boolean;
  /** Counted from 1. */
  used: number[];
  notes: string[];
}

const ROW_INDEX = /^(index|idx|unnamed: ?\d+|row|id|bin|no\.?|#)$/i;
const UNCERTAINTY = /err|uncert|sigma|std|\+\/-|±|^d(er)?_/i;

function unitOf({ unit = '' }: Column, quantity: ProfileChoice['quantity']): string | undefined {
  if (quantity === 'energy') return findUnit('energy', unit);
  const parts = splitDiffusionUnit(unit);
  return parts && `${parts[0]}^2/${parts[1]}`;
}

function chooseX(candidates: Column[], quantity: ProfileChoice['quantity']): Column | undefined {
  const usable = candidates.filter(({ numeric, name }) => numeric && !UNCERTAINTY.test(name));
  const indexed = usable.length > 2 && ROW_INDEX.test(usable[0].name) && isCounter(usable[0]);
  const positions = indexed ? usable.slice(1) : usable;
  return (
    positions.find(({ name }) => POSITION.test(name)) ??
    positions.find(({ unit }) => findUnit('length', unit ?? '')) ??
    // Channels come in no order, so there x must not name any other quantity either.
    positions.find(
      (column) => column.name && (column.length ? !quantityOf(column) : quantityOf(column) !== quantity),
    ) ??
    positions[0]
  );
}

/** `x` is absent where the file gives an even scale for it. */
function chooseColumns(table: Table, { quantity, xColumn, column }: ProfileChoice): { x?: Column; value: Column } {
  const chosen = column ? selectColumn(table, column) : undefined;
  const x = xColumn
    ? selectColumn(table, xColumn)
    : chooseX(chosen ? columnsBeside(table, chosen) : table.columns, quantity);
  const beside = x ? (xColumn ? table.columns.filter((other) => other !== x) : columnsBeside(table, x)) : [];
  const others = beside.filter((other) => !UNCERTAINTY.test(other.name) && other.length === x?.length);
  const later = others.filter((other) => x && table.columns.indexOf(other) > table.columns.indexOf(x));
  const value =
    chosen ??
    others.find((other) => quantityOf(other) === quantity) ??
    later.find(({ numeric }) => numeric) ??
    others.find((other) => other.numeric && (quantityOf(other) || !table.anchors));
  if (x && value && x !== value && x.length === value.length) return { x, value };
  const alone = value ?? x;
  if (alone?.axis && !xColumn) return { value: alone };
  const unreadable = others.find(({ numeric }) => !numeric);
  if (!value && unreadable) throw columnError(table, unreadable);
  const has = `${table.source} has: ${listColumns(table)}`;
  throw new InputError(`A profile needs a column of x and a column of values, of one length. ${has}.`, 'column');
}

/** The columns that a profile needs. Those of a small table are all read, to tell what kind it is. */
export function profileColumns(choice: ProfileChoice): (sample: Table) => Column[] {
  return (sample) => {
    const { x, value } = chooseColumns(sample, choice);
    return sample.anchors ? sample.columns : [value, ...(x ? [x] : []), ...columnsBeside(sample, value).slice(0, 2)];
  };
}

/** The rows in order of x, each x once. */
function orderedRows(table: Table, column: Column, x: Float64Array, values: Float64Array): number[] {
  const sorted = [...x.keys()].sort((left, right) => x[left] - x[right] || left - right);
  return sorted.filter((row, i) => {
    const twin = sorted[i - 1];
    if (x[twin] !== x[row]) return true;
    if (values[twin] === values[row]) return false;
    const problem = `x = ${plainNumber(x[row])} is also on ${placeOf(table, twin)}, with another value`;
    throw cellError(table, column, row, `${problem}. A profile has one coordinate and one value at each x`);
  });
}

/** U = −ln P in kT, from 0 at its lowest. An empty bin is unsampled. */
function energiesOf(table: Table, column: Column, x: number[]): Float64Array {
  const { values } = column;
  const bad = values.findIndex((value) => !(value >= 0 && value < Infinity));
  if (bad >= 0)
    throw cellError(table, column, bad, `a probability must be finite and not negative, not ${values[bad]}`);
  const widths = extent(x.slice(1).map((position, i) => position - x[i]));
  if (widths[1] > 1.1 * widths[0] && !/dens|pdf|rho|ρ|\(/i.test(column.name))
    throw new InputError(
      `${table.source} is a histogram or a probability over uneven bins, so its values depend on their widths.`,
      'column',
      { action: 'Divide each by its width, and name the column "density"' },
    );
  const peak = extent(values)[1];
  return values.map((value) => (value > 0 ? Math.log(peak / value) : Infinity));
}

export function toProfile(table: Table, choice: ProfileChoice): ImportedProfile {
  refuseHills(table);
  const { x: xColumn, value: column } = chooseColumns(table, choice);
  const { start = 0, step = 1, unit: axisUnit } = column.axis ?? {};
  const scale = xColumn ?? { ...column, unit: axisUnit, values: column.values.map((_, row) => start + step * row) };
  requireProfile(table, scale, column, choice.quantity);
  const positions = cleanValues(table, scale);
  let values = cleanValues(table, column);
  positions.forEach((position, row) => {
    if (!Number.isFinite(position)) throw cellError(table, scale, row, 'x must be a finite number');
    if (!(values[row] > -Infinity))
      throw cellError(table, column, row, 'the value must be a number, or inf where unsampled');
  });
  const order = orderedRows(table, scale, positions, values);
  const x = order.map((row) => positions[row]);
  const period = choice.period ?? scale.period;
  const span = x[x.length - 1] - x[0];
  if (period !== undefined && !(period > 0.999 * span))
    throw new InputError(
      `The period, ${plainNumber(period)}, is shorter than the range of x, ${plainNumber(span)}.`,
      'period',
    );

  const fromProbability = choice.quantity === 'energy' && quantityOf(column) === 'probability';
  if (fromProbability) values = energiesOf(table, column, x);
  const ordered = order.map((row) => values[row]);
  const unsampled = ordered.filter((value) => value === Infinity).length;
  const label = columnLabel(table, column);
  const notes = [
    xColumn &&
      table.columns.length > 2 &&
      !choice.column &&
      `Read x from ${columnLabel(table, xColumn)} and the values from ${label}.`,
    !xColumn && `x comes from the file's scale: from ${plainNumber(start)}, in steps of ${plainNumber(step)}.`,
    fromProbability &&
      `The values in ${label} are a probability or a histogram. Took U = −ln P, in kT, which assumes unbiased sampling.`,
    !quantityOf(column) && doubtAboutProfile([table.source, scale.name], x, ordered, choice.quantity),
    order.length < positions.length && `Read ${counted(positions.length - order.length, 'repeated row')} once.`,
    unsampled > 0 && `${counted(unsampled, 'row')} of ${fromProbability ? 'zero' : 'inf'} marked as unsampled.`,
    period !== undefined && `x is periodic, with period ${plainNumber(period)}.`,
  ];
  return {
    profile: {
      source: table.source,
      x,
      values: ordered.map((value) => (value === Infinity ? null : value)),
      lengthUnit: findUnit('length', scale.unit ?? ''),
      period,
    },
    unit: fromProbability ? 'kT' : unitOf(column, choice.quantity),
    fromProbability,
    used: [xColumn, column].flatMap((used) => (used ? table.columns.indexOf(used) + 1 : [])),
    notes: [...table.notes, ...notes.filter((note) => typeof note === 'string')],
  };
}
