/**
 * The mesh: lines of constant x and of constant y, and those of the rectangles between them that paths can reach.
 * Leaving out the rest makes a narrow channel cost its length, not the area around it.
 */
import { InputError } from '../../errors.ts';
import type { Cell, Span, Terrain } from './cells.ts';
import { examineCell } from './examine.ts';
import { AXES, type Axis, type Lobatto } from './lobatto.ts';

export interface PlacedCell extends Cell {
  column: number;
  row: number;
}

export interface Grid {
  /** The lines, in increasing order. */
  x: number[];
  y: number[];
  cells: PlacedCell[];
}

/** The columns (x) and rows (y) to cut in two. */
export type Cuts = Record<Axis, Set<number>>;

const FIRST_CELLS = 4;
/** No span is cut below this share of its range. */
const NARROWEST = 1e-11;
const MOST_CELLS = 20_000;

export function tooFine(): InputError {
  const problem = 'The exact solution in two coordinates does not converge: the surface is too rough or too narrow.';
  return new InputError(problem, 'potential', { action: 'Smooth it, or simulate it', command: 'simulate' });
}

export function stripOf(cell: PlacedCell, axis: Axis): number {
  return axis === 'x' ? cell.column : cell.row;
}

/** A table's row nearest the middle, since the surface is smooth between rows; otherwise the middle. */
function cutPosition([low, high]: Span, knots: number[] = []): number {
  const middle = (low + high) / 2;
  let best = middle;
  let distance = 0.45 * (high - low);
  for (const knot of knots) {
    if (Math.abs(knot - middle) >= distance) continue;
    best = knot;
    distance = Math.abs(knot - middle);
  }
  return best;
}

/** The lines after cutting, and the new number of each old line. */
function cutLines(old: number[], cuts: Set<number>, knots?: number[]): { lines: number[]; places: number[] } {
  const narrowest = NARROWEST * (old[old.length - 1] - old[0]);
  const lines: number[] = [];
  const places = old.map((line, k) => {
    const place = lines.push(line) - 1;
    if (cuts.has(k)) {
      if (old[k + 1] - line < narrowest) throw tooFine();
      lines.push(cutPosition([line, old[k + 1]], knots));
    }
    return place;
  });
  return { lines, places };
}

function cutOnce(terrain: Terrain, basis: Lobatto, grid: Grid, cuts: Cuts): Grid {
  const { lines: x, places: columns } = cutLines(grid.x, cuts.x, terrain.plane.knots?.x);
  const { lines: y, places: rows } = cutLines(grid.y, cuts.y, terrain.plane.knots?.y);
  const cells: PlacedCell[] = [];
  for (const old of grid.cells) {
    const whole = !cuts.x.has(old.column) && !cuts.y.has(old.row);
    for (let column = columns[old.column]; column < columns[old.column + 1]; column++) {
      for (let row = rows[old.row]; row < rows[old.row + 1]; row++) {
        const cell = whole
          ? old
          : examineCell(terrain, basis, { x: [x[column], x[column + 1]], y: [y[row], y[row + 1]] });
        if (cell.lowest < terrain.ceiling) cells.push({ ...cell, column, row });
      }
    }
  }
  if (cells.length > MOST_CELLS) throw tooFine();
  return { x, y, cells };
}

/** Makes the cuts, and then more until no cell hides a feature between its nodes. */
export function cutGrid(terrain: Terrain, basis: Lobatto, grid: Grid, cuts: Cuts): Grid {
  const finer = cutOnce(terrain, basis, grid, cuts);
  const more: Cuts = { x: new Set(), y: new Set() };
  for (const cell of finer.cells) {
    for (const axis of cell.hidden) more[axis].add(stripOf(cell, axis));
  }
  return more.x.size + more.y.size ? cutGrid(terrain, basis, finer, more) : finer;
}

export function firstGrid(terrain: Terrain, basis: Lobatto): Grid {
  const { a, b, yRange } = terrain.plane;
  const x: Span = [a, b];
  let grid: Grid = { x, y: yRange, cells: [{ x, y: yRange, lowest: -Infinity, hidden: AXES, column: 0, row: 0 }] };
  while (2 * (grid.x.length - 1) < FIRST_CELLS) grid = cutOnce(terrain, basis, grid, everyStrip(grid));
  return cutGrid(terrain, basis, grid, everyStrip(grid));
}

function everyStrip({ x, y }: Grid): Cuts {
  return { x: new Set(x.slice(1).keys()), y: new Set(y.slice(1).keys()) };
}

/** The cells that are joined to a wall, edge to edge, and whether any route leads from one wall to the other. */
export function reachableCells(grid: Grid, periodic: boolean): { cells: PlacedCell[]; joined: boolean } {
  const rows = grid.y.length - 1;
  const lastColumn = grid.x.length - 2;
  const unvisited = new Map(grid.cells.map((cell) => [cell.column * rows + cell.row, cell]));
  const cells: PlacedCell[] = [];
  const visit = (column: number, row: number): void => {
    if (!periodic && (row < 0 || row >= rows)) return;
    const key = column * rows + ((row + rows) % rows);
    const cell = unvisited.get(key);
    if (cell) cells.push(cell);
    unvisited.delete(key);
  };
  const floodFrom = (wallColumn: number): void => {
    let next = cells.length;
    for (let row = 0; row < rows; row++) visit(wallColumn, row);
    for (; next < cells.length; next++) {
      const { column, row } = cells[next];
      visit(column - 1, row);
      visit(column + 1, row);
      visit(column, row - 1);
      visit(column, row + 1);
    }
  };
  floodFrom(0);
  const joined = cells.some((cell) => cell.column === lastColumn);
  floodFrom(lastColumn);
  return { cells, joined };
}
