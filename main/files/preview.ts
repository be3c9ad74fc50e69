/** What a file would become if imported: its columns, its first rows, a plot, and what was skipped. */
import { POSITION, type Table } from '../../core/data/table.ts';
import { toDurations } from '../../core/data/to-durations.ts';
import { namesQuantity, toProfile } from '../../core/data/to-profile.ts';
import { namesTime, toTrace } from '../../core/data/to-trace.ts';
import { valueOrReason } from '../../core/errors.ts';
import type { Figure, Panel } from '../../core/figures/figure.ts';
import { axis } from '../../core/figures/plots/axes.ts';
import { durationsPanel } from '../../core/figures/plots/measured.ts';
import { tracePanel } from '../../core/figures/plots/trace.ts';
import { LIMITS } from '../../core/limits.ts';

import type { DataFile } from './readers.ts';
import { readTableFile } from './table-file.ts';

export interface ImportChoice {
  kind: 'energy' | 'diffusion' | 'trace' | 'durations';
  column?: string;
  xColumn?: string;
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
  columns: { name: string; unit?: string; numeric: boolean; first: number[] }[];
  rows: number;
  /** Whether the file goes on past those rows. */
  partial: boolean;
  /** Or why the file cannot be read as this kind. */
  reading: Reading | string;
}

const FIRST_ROWS = 5;

function likelyKind({ columns, rows, source, settings }: Table): ImportChoice['kind'] {
  const numeric = columns.filter((column) => column.numeric);
  if (settings.has('frame_time') || numeric.some(({ name }) => /duration|dwell|tpt/i.test(name))) return 'durations';
  if (numeric.length === 1)
    return numeric[0].values.every((value) => value > 0) && rows < 20_000 ? 'durations' : 'trace';
  const profile =
    /diffus/i.test(source) || (numeric[1] && namesQuantity(numeric[1], 'diffusion')) ? 'diffusion' : 'energy';
  if (numeric.some(namesTime)) return 'trace';
  if (POSITION.test(numeric[0]?.name) || numeric.some((column) => namesQuantity(column, 'energy'))) return profile;
  // AMBER's labels, such as "x:", leave columns of text among the numbers.
  const labelled = columns.some((column, i) => !column.numeric && !column.name && columns[i + 1]?.name);
  return rows > 5000 || labelled ? 'trace' : profile;
}

function read(table: Table, choice: ImportChoice): Reading {
  const figureOf = (panel: Panel): Figure => ({ panels: [panel], columns: 1, provenance: [] });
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
  const table = await readTableFile(path, { ...file, mostRows: LIMITS.frames, previewRows: LIMITS.profileRows });
  const kind = choice.kind ?? likelyKind(table);
  return {
    kind,
    columns: table.columns.map(({ name, unit, numeric, values }) => ({
      name,
      unit,
      numeric,
      first: [...values.subarray(0, FIRST_ROWS)],
    })),
    rows: table.rows,
    partial: table.rows >= LIMITS.profileRows,
    reading: valueOrReason(() => read(table, { ...choice, kind })),
  };
}
