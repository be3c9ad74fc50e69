import { statSync } from 'node:fs';
import type { z } from 'zod';
import { InputError } from '../../../core/errors.ts';
import { explaining } from '../../files/failures.ts';
import type { DataFile } from '../../files/readers.ts';
import { importFile } from '../../workbench/import.ts';
import type { Session } from '../../workbench/session.ts';
import { dataFile, importChoice, importRequest } from '../schemas/files.ts';
import { action } from './action.ts';

function located({ uploads }: Session, { upload, path, ...file }: z.infer<typeof dataFile>): DataFile {
  if (upload !== undefined) return { ...file, path: uploads.path(upload) };
  if (path === undefined) throw new InputError('The file needs an upload or a path.', 'file');
  // The file is read several times over, which a pipe or a device cannot be.
  if (!explaining(path, () => statSync(path)).isFile())
    throw new InputError(`${path} is not a file. Choose one.`, 'file');
  return { ...file, path };
}

export const FILES_ACTIONS = {
  startUpload: action({}, ({ uploads }) => uploads.start()),
  previewFile: action({ file: dataFile, choice: importChoice.partial() }, (session, { file, choice }) =>
    session.workbench.chores('previewFile', located(session, file), choice),
  ),
  importFile: action({ file: dataFile, request: importRequest }, (session, { file, request }) =>
    importFile(session.workbench, located(session, file), request),
  ),
};
