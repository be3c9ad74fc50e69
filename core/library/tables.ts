/** A script's arrays as the tables that a model holds. */
import { InputError } from '../errors.ts';
import type { Profile, Surface } from '../model/index.ts';

/** Infinity or null marks a point that was not sampled. */
export type Numbers = ArrayLike<number | null>;

function listOf(values: Numbers | undefined, what: string, key: string): (number | null)[] {
  if (typeof values !== 'object' || typeof values?.length !== 'number')
    throw new InputError(`${what} must be an array of numbers.`, key);
  return Array.from(values, (value, index) => {
    if (value === null || value === Infinity) return null;
    if (Number.isFinite(value)) return value;
    throw new InputError(`${what}[${index}] is ${String(value)}, and must be a number.`, key);
  });
}

function positionsOf(values: Numbers | undefined, what: string, key: string): number[] {
  const positions = listOf(values, what, key);
  if (positions.includes(null)) throw new InputError(`${what} must be finite.`, key);
  return positions as number[];
}

/** `key` is the model's key that holds the table, and `column` the name of its values. Rows may come in any order. */
export function profileFrom(table: Record<string, unknown>, key: string, column: string): Profile {
  const x = positionsOf(table.x as Numbers, `${key}.x`, key);
  const values = listOf(table[column] as Numbers, `${key}.${column}`, key);
  if (values.length !== x.length)
    throw new InputError(`${key}.x has ${x.length} values, but ${key}.${column} has ${values.length}.`, key);
  const order = [...x.keys()].sort((left, right) => x[left] - x[right]);
  return { source: key, x: order.map((row) => x[row]), values: order.map((row) => values[row]) };
}

export function surfaceFrom(table: { x: Numbers; y: Numbers; energy: Numbers[] }): Surface {
  const x = positionsOf(table.x, 'surface.x', 'surface');
  const y = positionsOf(table.y, 'surface.y', 'surface');
  const isGrid = Array.isArray(table.energy) && table.energy.length === x.length;
  if (!isGrid || table.energy.some((row) => row?.length !== y.length))
    throw new InputError('surface.energy must have a row for each x, and in it a value for each y.', 'surface');
  const values = table.energy.flatMap((row, i) => listOf(row, `surface.energy[${i}]`, 'surface'));
  return { source: 'surface', x, y, values };
}
