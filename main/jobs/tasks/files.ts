import { proposeTraceWalls } from '../../../core/data/index.ts';
import { previewFile } from '../../files/preview.ts';
import { readDurations, readProfile, readTrace } from '../../files/readers.ts';
import { readSurface } from '../../files/surface-file.ts';

export const FILE_TASKS = { previewFile, readProfile, readDurations, readTrace, readSurface, proposeTraceWalls };
