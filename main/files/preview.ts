/** What a file would become if imported: its columns, its first rows, a plot, and what was skipped. */
import {
  durationColumns,
  fullName,
  profileColumns,
  toDurations,
  toProfile,
  toSurface,
  toTrace,
  traceColumns,
  type Column,
  type Table,
} from '../../core/data/index.ts';
import { valueOrReason } from '../../core/errors.ts';
import { axis, durationsPanel, tracePanel, type Figure, type Panel } from '../../core/figures/index.ts';
import { LIMITS } from '../../core/limits.ts';
import { MOST_SURFACE_POINTS } from '../../core/model/index.ts';
import { likelyKind, type FileKind } from './likely-kind.ts';
import type { DataFile } from './readers.ts';
import { readTableFile } from './table-file.ts';

export interface ImportChoice {
  kind: FileKind;
  column?: string;
  xColumn?: string;
  yColumn?: string;
  frameTime?: number;
  period?: number;
}

interface Reading {
  /** The columns in use, counted from 1. */
  used: number[];
  notes: string[];
  figure: Figure;
  units: { value?: string; length?: string; time?: string };
}

export interface Preview {
  kind: ImportChoice['kind'];
  /** Whether the file is text, and not a binary format with channels. */
  isText: boolean;
  /** `first` is empty for a channel that was not looked into. */
  columns: { name: string; unit?: string; numeric: boolean; first: number[] }[];
  rows: number;
  /** Whether the file goes on past those rows. */
  partial: boolean;
  /** Or why the file cannot be read as this kind. */
  reading: Reading | string;
}

const FIRST_ROWS = 5;
const MAP_LINES = 60;

function columnsFor(sample: Table, choice: ImportChoice): Column[] {
  if (sample.anchors || choice.kind === 'surface') return sample.columns;
  if (choice.kind === 'trace') return traceColumns(choice)(sample);
  if (choice.kind === 'durations') return durationColumns(choice.column)(sample);
  return profileColumns({ ...choice, quantity: choice.kind })(sample);
}

function figureOf(panel: Panel): Figure {
  return { panels: [panel], columns: 1, provenance: [] };
}

function readSurface(table: Table, choice: ImportChoice): Reading {
  const { surface, used, notes, unit } = toSurface(table, choice);
  const height = surface.y.length;
  const stride = Math.ceil(Math.max(surface.x.length, height) / MAP_LINES);
  const points = [...surface.values.keys()].filter(
    (point) => Math.floor(point / height) % stride === 0 && (point % height) % stride === 0,
  );
  const map = {
    x: points.map((point) => surface.x[Math.floor(point / height)]),
    y: points.map((point) => surface.y[point % height]),
    values: points.map((point) => surface.values[point]),
    colour: axis('$U$', unit),
  };
  const figure = figureOf({ x: axis('$x$', surface.lengthUnit), y: axis('$y$', surface.yUnit), series: [], map });
  return { used, notes, figure, units: { value: unit, length: surface.lengthUnit } };
}

function read(table: Table, choice: ImportChoice): Reading {
  if (choice.kind === 'surface') return readSurface(table, choice);
  if (choice.kind === 'durations') {
    const { durations, used, notes } = toDurations(table, choice.column);
    return {
      used: [used],
      notes,
      figure: figureOf(durationsPanel(durations, {})),
      units: { time: durations.timeUnit },
    };
  }
  if (choice.kind === 'trace') {
    const { trace, used, notes } = toTrace(table, choice);
    const figure = figureOf(tracePanel(trace, { plot: { kind: 'data', data: 0, view: 'values' } }));
    return { used: [used], notes, figure, units: { time: trace.timeUnit, length: trace.lengthUnit } };
  }
  const { profile, used, notes, unit } = toProfile(table, { ...choice, quantity: choice.kind });
  const figure = figureOf({
    x: axis('$x$', profile.lengthUnit),
    y: axis(choice.kind === 'energy' ? '$U$' : '$D$', unit),
    series: [{ key: 'profile', kind: 'line', label: '', colour: 1, x: profile.x, y: profile.values }],
  });
  return { used, notes, figure, units: { value: unit, length: profile.lengthUnit } };
}

export async function previewFile({ path, ...file }: DataFile, choice: Partial<ImportChoice>): Promise<Preview> {
  const keep = (sample: Table): Column[] => columnsFor(sample, { ...choice, kind: choice.kind ?? likelyKind(sample) });
  // A part of a grid is no grid, so a surface is read whole.
  const limits =
    choice.kind === 'surface'
      ? { mostRows: MOST_SURFACE_POINTS }
      : { mostRows: LIMITS.frames, previewRows: LIMITS.profileRows };
  const table = await readTableFile(path, { ...file, ...limits, keep });
  const kind = choice.kind ?? likelyKind(table);
  if (kind === 'surface' && !choice.kind) return previewFile({ path, ...file }, { ...choice, kind });
  return {
    kind,
    isText: Boolean(table.anchors),
    columns: table.columns.map((column) => ({
      name: fullName(column),
      unit: column.unit,
      numeric: column.numeric,
      first: [...column.values.subarray(0, FIRST_ROWS)],
    })),
    rows: table.rows,
    partial: table.rows === limits.previewRows,
    reading: valueOrReason(() => read(table, { ...choice, kind })),
  };
}
