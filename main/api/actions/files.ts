import { importFile } from '../../workbench/import.ts';
import { importChoice, importRequest, uploadedFile } from '../schemas/files.ts';
import { action } from './action.ts';

export const FILES_ACTIONS = {
  startUpload: action({}, ({ uploads }) => uploads.start()),
  previewFile: action(
    { file: uploadedFile, choice: importChoice.partial() },
    ({ workbench, uploads }, { file, choice }) =>
      workbench.chores('previewFile', { ...file, path: uploads.path(file.upload) }, choice),
  ),
  importFile: action({ file: uploadedFile, request: importRequest }, ({ workbench, uploads }, { file, request }) =>
    importFile(workbench, { ...file, path: uploads.path(file.upload) }, request),
  ),
};
