/** A file of U(x, y), read whole. */
import { toSurface, type ImportedSurface, type SurfaceChoice } from '../../core/data/index.ts';
import { MOST_SURFACE_POINTS } from '../../core/model/index.ts';
import type { DataFile } from './readers.ts';
import { readTableFile } from './table-file.ts';

/** A part of a grid is ragged, so that even a preview reads all of it. */
export async function readSurface(file: DataFile, choice?: SurfaceChoice): Promise<ImportedSurface> {
  const { path, ...options } = file;
  return toSurface(
    await readTableFile(path, { ...options, previewRows: undefined, mostRows: MOST_SURFACE_POINTS }),
    choice,
  );
}
