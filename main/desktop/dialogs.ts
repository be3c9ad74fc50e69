/** The native file dialogs. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { dialog, shell, type BrowserWindow, type FileFilter, type OpenDialogOptions } from 'electron';
import { InputError } from '../../core/errors.ts';
import { isSameFile } from '../files/write.ts';
import type { DialogPurpose, NativeDialogs } from '../workbench/native-dialogs.ts';

const PROJECTS = [{ name: 'Rhob project', extensions: ['rhob'] }];
const FOLDER: OpenDialogOptions = { properties: ['openDirectory', 'createDirectory'] };
/** Data files have any ending or none, such as PLUMED's COLVAR. */
const OPENING: Record<Exclude<DialogPurpose, 'new' | 'copy'>, OpenDialogOptions> = {
  open: { filters: PROJECTS, properties: ['openFile'] },
  data: { properties: ['openFile'] },
  cluster: FOLDER,
  shards: FOLDER,
};

/** Every dialog is given a folder to start in, since Electron would start in Downloads. */
export class Dialogs implements NativeDialogs {
  readonly #window: () => BrowserWindow;
  /** Where the last export went. */
  #exportFolder: string | undefined;

  /** The window is made later, and only its page asks for a dialog. */
  constructor(window: () => BrowserWindow) {
    this.#window = window;
  }

  /** A path with the suggestion's ending. If a file is there, the user has agreed to replace it. */
  async #chooseTarget(defaultPath: string, filters: FileFilter[]): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window(), {
      defaultPath,
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    const ending = extname(defaultPath);
    if (filePath.toLowerCase().endsWith(ending)) return filePath;
    // Linux's dialogs add no ending, so they have not asked about the file that has it.
    const completed = filePath + ending;
    return existsSync(completed) ? this.#chooseTarget(completed, filters) : completed;
  }

  /** A project that the user agrees to replace goes to the trash. */
  async #chooseNewProject(name: string, current: string): Promise<string | null> {
    const path = await this.#chooseTarget(resolve(dirname(current), name), PROJECTS);
    if (!path || !existsSync(path)) return path;
    if (isSameFile(path, current)) {
      const message = `${basename(path)} is the open project. Choose another name.`;
      await dialog.showMessageBox(this.#window(), { type: 'info', message });
      return this.#chooseNewProject(name, current);
    }
    for (const file of [path, `${path}-journal`].filter(existsSync)) {
      await shell.trashItem(file).catch(() => {
        throw new InputError(`${file} could not be moved to the trash, so it was kept. Choose another name.`);
      });
    }
    return path;
  }

  async choosePath(purpose: DialogPurpose, current: string): Promise<string | null> {
    if (purpose === 'new') return this.#chooseNewProject('Untitled.rhob', current);
    if (purpose === 'copy') return this.#chooseNewProject(`Copy of ${basename(current, '.rhob')}.rhob`, current);
    const options = { defaultPath: dirname(current), ...OPENING[purpose] };
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window(), options);
    return canceled ? null : filePaths[0];
  }

  async chooseExport(name: string, current: string): Promise<string | null> {
    const ending = extname(name).slice(1);
    const filters = [{ name: ending.toUpperCase(), extensions: [ending] }];
    const path = await this.#chooseTarget(resolve(this.#exportFolder ?? dirname(current), name), filters);
    if (path) this.#exportFolder = dirname(path);
    return path;
  }
}
