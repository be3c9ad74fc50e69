import { dirname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { PathPurpose } from '../workbench/session.ts';

const PROJECTS = [{ name: 'Rhob project', extensions: ['rhob'] }];

/** Starts in the open project's folder; without a default path Electron would start in Downloads. */
export async function choosePath(
  window: BrowserWindow | undefined,
  purpose: PathPurpose,
  current: string,
): Promise<string | null> {
  if (!window) return null;
  const defaultPath = dirname(current);
  if (purpose === 'new' || purpose === 'copy') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath,
      filters: PROJECTS,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? null : filePath;
  }
  const { canceled, filePaths } = await dialog.showOpenDialog(
    window,
    purpose === 'open'
      ? { defaultPath, filters: PROJECTS, properties: ['openFile'] }
      : { defaultPath, properties: ['openDirectory', 'createDirectory'] },
  );
  return canceled ? null : filePaths[0];
}
