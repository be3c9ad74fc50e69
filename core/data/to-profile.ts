/** A table as a free-energy or diffusion profile. */
import { InputError } from '../errors.ts';
import { counted, plainNumber } from '../format.ts';
import type { Profile } from '../model/spec.ts';
import { findUnit, splitDiffusionUnit } from '../model/units.ts';
import {
  cellError,
  cleanValues,
  columnLabel,
  lineOf,
  listColumns,
  POSITION,
  selectColumn,
  type Column,
  type Table,
} from './table.ts';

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
  /** Counted from 1. */
  used: [number, number];
  notes: string[];
}

const UNCERTAINTY = /err|uncert|sigma|std|\+\/-|±|^d(er)?_/i;
const QUANTITY = { energy: /free|energy|pmf|fes|^(delta ?|Δ|d)?[ugfwa](\(\w+\))?$/i, diffusion: /diff|^d(\(\w+\))?$/i };

function unitOf({ unit = '' }: Column, quantity: ProfileChoice['quantity']): string | undefined {
  if (quantity === 'energy') return findUnit('energy', unit);
  const parts = splitDiffusionUnit(unit);
  return parts && `${parts[0]}^2/${parts[1]}`;
}

export function namesQuantity(column: Column, quantity: ProfileChoice['quantity']): boolean {
  return Boolean(unitOf(column, quantity)) || QUANTITY[quantity].test(column.name);
}

function chooseColumns(table: Table, { quantity, xColumn, column }: ProfileChoice): [Column, Column] {
  const numeric = table.columns.filter((candidate) => candidate.numeric);
  const chosen = column ? selectColumn(table, column) : undefined;
  const isValue = (candidate: Column): boolean => namesQuantity(candidate, quantity);
  const positions = numeric.filter((candidate) => candidate !== chosen && !UNCERTAINTY.test(candidate.name));
  const x = xColumn
    ? selectColumn(table, xColumn)
    : (positions.find(({ name }) => POSITION.test(name)) ??
      positions.find((candidate) => findUnit('length', candidate.unit ?? '')) ??
      positions.find((candidate) => candidate.name && !isValue(candidate)) ??
      positions[0]);
  const others = table.columns.filter((candidate) => candidate !== x && !UNCERTAINTY.test(candidate.name));
  const next = others.find(
    (candidate) => candidate.numeric && table.columns.indexOf(candidate) > table.columns.indexOf(x),
  );
  const value = chosen ?? others.find(isValue) ?? next;
  if (x && value && x !== value) return [x, value];
  throw new InputError(
    `A profile needs a column of x and a column of values. ${table.source} has: ${listColumns(table)}.`,
    'column',
  );
}

export function toProfile(table: Table, choice: ProfileChoice): ImportedProfile {
  const columns = chooseColumns(table, choice);
  const [x, values] = columns.map((column) => cleanValues(table, column));
  x.forEach((position, row) => {
    if (!Number.isFinite(position)) throw cellError(table, columns[0], row, 'x must be a finite number');
    if (!(values[row] > -Infinity))
      throw cellError(table, columns[1], row, 'the value must be a number, or inf where unsampled');
  });
  const sorted = [...x.keys()].sort((left, right) => x[left] - x[right] || left - right);
  const order = sorted.filter((row, i) => {
    const twin = sorted[i - 1];
    if (x[twin] !== x[row]) return true;
    if (values[twin] === values[row]) return false;
    const problem = `x = ${plainNumber(x[row])} is also on line ${lineOf(table, twin)}, with another value`;
    throw cellError(table, columns[0], row, `${problem}. A profile has one coordinate and one value at each x`);
  });
  const period = choice.period ?? columns[0].period;
  const span = x[order[order.length - 1]] - x[order[0]];
  if (period !== undefined && !(period > 0.999 * span)) {
    throw new InputError(
      `The period, ${plainNumber(period)}, is shorter than the range of x, ${plainNumber(span)}.`,
      'period',
    );
  }
  const unsampled = values.filter((value) => value === Infinity).length;
  const [xLabel, valueLabel] = columns.map((column) => columnLabel(table, column));
  const notes = [
    table.columns.length > 2 && !choice.column ? `Read x from ${xLabel} and the values from ${valueLabel}.` : '',
    order.length < sorted.length ? `Read ${counted(sorted.length - order.length, 'repeated row')} once.` : '',
    unsampled ? `${counted(unsampled, 'row')} of inf marked as unsampled.` : '',
    period ? `x is periodic, with period ${plainNumber(period)}.` : '',
  ];
  return {
    profile: {
      source: table.source,
      x: order.map((row) => x[row]),
      values: order.map((row) => (values[row] === Infinity ? null : values[row])),
      lengthUnit: findUnit('length', columns[0].unit ?? ''),
      period,
    },
    unit: unitOf(columns[1], choice.quantity),
    used: [table.columns.indexOf(columns[0]) + 1, table.columns.indexOf(columns[1]) + 1],
    notes: [...table.notes, ...notes.filter(Boolean)],
  };
}
