/** A table with a row for each point of a grid, in any order, as a free-energy surface. */
import { InputError } from '../errors.ts';
import { counted, formatCount, plainNumber } from '../format.ts';
import { checkSurface, findUnit, type Surface } from '../model/index.ts';
import { extent, indexBelow } from '../numerics/index.ts';
import {
  cellError,
  cleanValues,
  columnLabel,
  placeOf,
  valuesWithGaps,
  listColumns,
  selectColumn,
  type Column,
  type Table,
} from './table.ts';
import { isCounter, quantityOf, refuseHills } from './wrong-kind.ts';

export interface SurfaceChoice {
  xColumn?: string;
  yColumn?: string;
  /** Of U. */
  column?: string;
  /** Of x. */
  period?: number;
  periodY?: number;
}

export interface ImportedSurface {
  surface: Surface;
  /** Of U, if the header names one that Rhob knows. */
  unit?: string;
  /** The columns of x, y and U, counted from 1. */
  used: [number, number, number];
  notes: string[];
}

/** Positions closer than this share of their range are one line of the grid, written with another rounding. */
const SAME_LINE = 1e-7;
/** What WHAM writes in a bin that was never visited. */
const WHAM_UNSAMPLED = 9_999_999;
/** More than this share of the points at the very highest value are a cap on unvisited bins. */
const CAPPED = 0.02;

function chooseColumns(table: Table, choice: SurfaceChoice): [Column, Column, Column] {
  const selected = [choice.xColumn, choice.yColumn, choice.column].map((name) =>
    name ? selectColumn(table, name) : undefined,
  );
  const longest = Math.max(...table.columns.map(({ values }) => values.length));
  const free = table.columns.filter(
    (column) => column.numeric && !selected.includes(column) && !isCounter(column) && column.values.length === longest,
  );
  const take = (fits: (column: Column) => boolean): Column | undefined => {
    const index = free.findIndex(fits);
    return index < 0 ? undefined : free.splice(index, 1)[0];
  };
  const isCoordinate = ({ name }: Column): boolean => table.settings.has(`nbins_${name}`);
  const isEnergy = (column: Column): boolean => quantityOf(column) === 'energy' && !isCoordinate(column);
  let x = selected[0] ?? take(({ name }) => /^x$/i.test(name));
  let y = selected[1] ?? take(({ name }) => /^y$/i.test(name));
  let energy = selected[2] ?? take((column) => isEnergy(column) && (column.name.length > 1 || Boolean(column.unit)));
  x ??= free.shift();
  y ??= free.shift();
  energy ??= take(isEnergy) ?? free.shift();
  const variables = table.columns.filter(isCoordinate).length;
  if (variables && variables !== 2) {
    const cure =
      variables === 1 ? { action: 'Read it as a profile', setting: 'profile' } : { action: 'Integrate the others out' };
    throw new InputError(
      `${table.source} is a grid of ${counted(variables, 'variable')}, and a surface has two.`,
      'surface',
      cure,
    );
  }
  if (x && y && energy && new Set([x, y, energy]).size === 3) {
    if (x.values.length === y.values.length && y.values.length === energy.values.length) return [x, y, energy];
  }
  throw new InputError(
    `A surface needs columns of x, y and U, of one length. ${table.source} has: ${listColumns(table)}.`,
    'column',
  );
}

/** A grid of a bias, of counts or of forces would give plausible numbers. A bare letter is too little to go by. */
function requireEnergy(table: Table, column: Column): void {
  const found = quantityOf(column, table.source) ?? 'energy';
  if (found === 'energy' || /^[a-z]$/i.test(column.name)) return;
  const what = found === 'logProbability' ? 'probability' : found;
  const problem = `${table.source} holds a ${what} in ${columnLabel(table, column)}, not a free energy.`;
  throw new InputError(problem, 'column', { action: 'Give the free energy itself' });
}

/** The distinct positions in a column, and which of them each row has. */
function gridAxis(table: Table, column: Column): { lines: number[]; ranks: number[] } {
  const positions = cleanValues(table, column);
  const bad = positions.findIndex((position) => !Number.isFinite(position));
  if (bad >= 0) throw cellError(table, column, bad, 'a position must be a finite number');
  const sorted = positions.toSorted();
  const gap = SAME_LINE * (sorted[sorted.length - 1] - sorted[0]);
  const lines = Array.from(sorted.filter((position, k) => k === 0 || position - sorted[k - 1] > gap));
  return { lines, ranks: Array.from(positions, (position) => indexBelow(lines, position)) };
}

/** The row at each point of the grid, y varying fastest. */
function rowsOnGrid(
  table: Table,
  x: ReturnType<typeof gridAxis>,
  y: ReturnType<typeof gridAxis>,
  energy: Column,
): number[] {
  const height = y.lines.length;
  const place = (point: number): string =>
    `x = ${plainNumber(x.lines[Math.floor(point / height)])}, y = ${plainNumber(y.lines[point % height])}`;
  const rows = new Map<number, number>();
  for (let row = 0; row < x.ranks.length; row++) {
    const point = x.ranks[row] * height + y.ranks[row];
    const twin = rows.get(point) ?? row;
    if (!Object.is(energy.values[twin], energy.values[row])) {
      const problem = `${place(point)} is also on ${placeOf(table, twin)}, with another value`;
      throw cellError(table, energy, row, `${problem}. A surface has two coordinates and one value at each point`);
    }
    rows.set(point, twin);
  }
  const points = x.lines.length * height;
  return Array.from({ length: Math.min(points, rows.size + 1) }, (_, point) => {
    const row = rows.get(point);
    if (row !== undefined) return row;
    const size = `${formatCount(x.lines.length)} values of x and ${formatCount(height)} of y`;
    const missing = `${formatCount(points - rows.size)} of their pairs ${points - rows.size > 1 ? 'have' : 'has'} no row`;
    const problem = `The grid in ${table.source} is ragged: it has ${size}, but ${missing}, the first at ${place(point)}.`;
    throw new InputError(problem, 'surface', { action: 'Give a row for every pair, with inf where U is unsampled' });
  });
}

function capNote(values: (number | null)[]): string {
  const [lowest, highest] = extent(values.map((value) => value ?? NaN));
  const capped = values.filter((value) => value === highest).length;
  if (highest === lowest || capped < 5 || capped < CAPPED * values.length) return '';
  return `${counted(capped, 'point')} share the highest value, ${plainNumber(highest)}, as unvisited bins do. They are read as a plateau; write inf to close them.`;
}

export function toSurface(table: Table, choice: SurfaceChoice = {}): ImportedSurface {
  refuseHills(table);
  const columns = chooseColumns(table, choice);
  const [xColumn, yColumn, energyColumn] = columns;
  requireEnergy(table, energyColumn);
  const x = gridAxis(table, xColumn);
  const y = gridAxis(table, yColumn);
  const energies = valuesWithGaps(table, energyColumn);
  const bad = energies.indexOf(-Infinity);
  if (bad >= 0) throw cellError(table, energyColumn, bad, 'the value must be a number, or inf where unsampled');
  const rows = rowsOnGrid(table, x, y, energyColumn);
  const surface: Surface = {
    source: table.source,
    x: x.lines,
    y: y.lines,
    values: rows.map((row) =>
      Number.isFinite(energies[row]) && energies[row] !== WHAM_UNSAMPLED ? energies[row] : null,
    ),
    lengthUnit: findUnit('length', xColumn.unit ?? ''),
    yUnit: findUnit('length', yColumn.unit ?? ''),
    periodX: choice.period ?? xColumn.period,
    periodY: choice.periodY ?? yColumn.period,
  };
  checkSurface(surface);
  const unsampled = surface.values.filter((value) => value === null).length;
  const [xLabel, yLabel, energyLabel] = columns.map((column) => columnLabel(table, column));
  const size = `${formatCount(x.lines.length)} × ${formatCount(y.lines.length)}`;
  const notes = [
    `Read a grid of ${size}: x from ${xLabel}, y from ${yLabel} and U from ${energyLabel}.`,
    rows.length < energies.length ? `Read ${counted(energies.length - rows.length, 'repeated row')} once.` : '',
    unsampled ? `${counted(unsampled, 'point')} marked as unsampled.` : '',
    capNote(surface.values),
    surface.periodX ? `x is periodic, with period ${plainNumber(surface.periodX)}.` : '',
    surface.periodY ? `y is periodic, with period ${plainNumber(surface.periodY)}.` : '',
  ];
  const numberOf = (column: Column): number => table.columns.indexOf(column) + 1;
  return {
    surface,
    unit: findUnit('energy', energyColumn.unit ?? ''),
    used: [numberOf(xColumn), numberOf(yColumn), numberOf(energyColumn)],
    notes: [...table.notes, ...notes.filter(Boolean)],
  };
}
