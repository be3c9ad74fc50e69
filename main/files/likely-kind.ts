/** What a file probably holds, from its columns and their first rows. The user has the last word. */
import { isSurface, namesTime, POSITION, quantityOf, SAMPLE_ROWS, type Table } from '../../core/data/index.ts';

export const FILE_KINDS = ['energy', 'diffusion', 'surface', 'trace', 'durations'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

const MANY_DURATIONS = 20_000;
const MANY_PROFILE_ROWS = 5000;

export function likelyKind(table: Table): FileKind {
  const { columns, source, settings } = table;
  const numeric = columns.filter((column) => column.numeric);
  if (!numeric.length) return 'trace';
  const rows = Math.max(table.rows, ...numeric.map(({ length = 0 }) => length));
  if (settings.has('forward_events') || numeric.some(({ name }) => /duration|dwell|tpt/i.test(name)))
    return 'durations';
  if (numeric.length === 1 && numeric[0].axis?.unit) return /s$/.test(numeric[0].axis.unit) ? 'trace' : 'energy';
  if (numeric.length === 1) {
    const positive = !numeric[0].values.subarray(0, SAMPLE_ROWS).some((value) => value <= 0);
    return positive && (rows < MANY_DURATIONS || settings.has('frame_time')) ? 'durations' : 'trace';
  }
  if (numeric.some((column) => namesTime(column) || column.axis)) return 'trace';
  if (numeric.length > 2 && isSurface(table, numeric[0], numeric[2])) return 'surface';
  const quantities = numeric.map((column) => quantityOf(column));
  const profile = /diffus/i.test(source) || quantities[1] === 'diffusion' ? 'diffusion' : 'energy';
  const rises = numeric[0].values.subarray(1, 10).every((value, row) => value >= numeric[0].values[row]);
  if (!table.anchors && !rises && !quantities.includes('energy')) return 'trace';
  if (POSITION.test(numeric[0].name) || quantities.some(Boolean)) return profile;
  // AMBER's labels, such as "x:", leave columns of text among the numbers.
  const labelled = columns.some((column, i) => !column.numeric && !column.name && columns[i + 1]?.name);
  return rows > MANY_PROFILE_ROWS || labelled ? 'trace' : profile;
}
