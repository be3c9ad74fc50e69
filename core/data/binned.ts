/** Tells a histogram of durations from a list of them. */
import { InputError } from '../errors.ts';
import { average, variance } from '../numerics/index.ts';
import { columnsBeside, SAMPLE_ROWS, type Column, type Table } from './table.ts';
import { isCounter, quantityOf } from './wrong-kind.ts';

const FEWEST_BINS = 5;
const FEWEST_CURVE_ROWS = 12;
/** The mean square step between rows, over the variance. It is 2 for independent values. */
const SMOOTH = 0.4;

function startOf({ values }: Column): number[] {
  return [...values.subarray(0, SAMPLE_ROWS)];
}

function isEven(scale: number[]): boolean {
  const step = (scale[scale.length - 1] - scale[0]) / (scale.length - 1);
  return step > 0 && scale.every((value, i) => Math.abs(value - scale[0] - i * step) < 0.15 * step);
}

/** Whether values rise as bins do, evenly or by a constant factor. */
function areBins(column: Column): boolean {
  const start = startOf(column);
  return start.length >= FEWEST_BINS && (isEven(start) || isEven(start.map(Math.log)));
}

function stepsOf(column: Column): number[] {
  const start = startOf(column);
  return start.slice(1).map((value, row) => value - start[row]);
}

/** Whether each value is near the one before, although they are not just sorted. */
function isCurve(column: Column): boolean {
  const steps = stepsOf(column);
  const isSorted = steps.every((step) => step >= 0) || steps.every((step) => step < 0);
  const meanSquare = average(steps.map((step) => step * step));
  return steps.length >= FEWEST_CURVE_ROWS && !isSorted && meanSquare < SMOOTH * variance(startOf(column));
}

function namesCounts(column: Column): boolean {
  return (
    (quantityOf(column) === 'probability' || /^(n|number|events|weight)$/i.test(column.name)) && !isCounter(column)
  );
}

function isBinned(column: Column, others: Column[], isNamed: boolean): boolean {
  if (namesCounts(column)) return true;
  if (others.some(namesCounts) && stepsOf(column).every((step) => step > 0)) return true;
  if (areBins(column) && !isCounter(column) && !others.every(isCounter)) return true;
  // Beside mere row numbers, only whole numbers are taken for counts.
  const isWhole = startOf(column).every(Number.isInteger);
  return !isNamed && others.some((other) => areBins(other) && (isWhole || !isCounter(other))) && isCurve(column);
}

/** `column` is the one that would be taken as durations, if there is one, and `isNamed` says that it is called so. */
export function refuseHistogram(table: Table, column?: Column, isNamed = false): void {
  const others = (column ? columnsBeside(table, column) : table.columns).filter(({ numeric }) => numeric);
  const binned = column
    ? others.length > 0 && isBinned(column, others, isNamed)
    : others.some((other) => areBins(other) && !isCounter(other));
  if (!binned) return;
  throw new InputError(
    `${table.source} looks like a histogram or a curve: it has values over rising bins, not one duration a row.`,
    'file',
    { action: `Give the durations themselves${column ? '' : ', or choose their column'}` },
  );
}
