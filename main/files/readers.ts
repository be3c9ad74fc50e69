/** The kinds of file that users bring, each read whole. */
import {
  durationColumns,
  profileColumns,
  toDurations,
  toProfile,
  toTrace,
  traceColumns,
  type DecimalMark,
  type ImportedProfile,
  type ProfileChoice,
  type TraceChoice,
} from '../../core/data/index.ts';
import { LIMITS } from '../../core/limits.ts';
import { readTableFile } from './table-file.ts';

export interface DataFile {
  path: string;
  /** What messages call it. */
  source: string;
  decimal?: DecimalMark;
  /** Read only about this many rows. */
  previewRows?: number;
}

export async function readProfile({ path, ...file }: DataFile, choice: ProfileChoice): Promise<ImportedProfile> {
  return toProfile(
    await readTableFile(path, { ...file, mostRows: LIMITS.profileRows, keep: profileColumns(choice) }),
    choice,
  );
}

export async function readDurations(
  { path, ...file }: DataFile,
  column?: string,
): Promise<ReturnType<typeof toDurations>> {
  return toDurations(
    await readTableFile(path, { ...file, mostRows: LIMITS.durations, keep: durationColumns(column) }),
    column,
  );
}

export async function readTrace(
  { path, ...file }: DataFile,
  choice: TraceChoice,
  progress?: Float64Array,
): Promise<ReturnType<typeof toTrace>> {
  return toTrace(
    await readTableFile(path, { ...file, mostRows: LIMITS.frames, keep: traceColumns(choice) }, progress),
    choice,
  );
}
