/** The file dialogs that the desktop lends to a session. */

export type DialogPurpose = 'open' | 'new' | 'copy' | 'cluster' | 'shards' | 'data';

/** Each gives null when cancelled. `current` is the open project's path. */
export interface NativeDialogs {
  /** For `new` and `copy`, no file is at the path. */
  choosePath(purpose: DialogPurpose, current: string): Promise<string | null>;
  /** The user has agreed to replace any file at the path. */
  chooseExport(suggestion: string, current: string): Promise<string | null>;
}
