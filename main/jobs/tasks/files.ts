import { previewFile } from '../../files/preview.ts';
import { readDurations, readProfile, readTrace } from '../../files/readers.ts';

export const FILE_TASKS = { previewFile, readProfile, readDurations, readTrace };
