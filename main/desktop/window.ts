import { BrowserWindow, dialog, nativeTheme, type Session } from 'electron';

export const SCHEME = 'rhob';
/** Copying a figure is all that the page may ask for. */
const ALLOWED = 'clipboard-sanitized-write';

export function lockDown(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === ALLOWED));
  session.setPermissionCheckHandler((_contents, permission) => permission === ALLOWED);
  // The spellchecker downloads dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

/** Whether the user takes the second of two choices. */
function agrees(window: BrowserWindow, message: string, buttons: [string, string]): boolean {
  return dialog.showMessageBoxSync(window, { type: 'warning', message, buttons, defaultId: 0, cancelId: 0 }) === 1;
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1100,
    minHeight: 700,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181c' : '#ffffff',
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // Left alone, Electron would refuse to close and say nothing.
  window.webContents.on('will-prevent-unload', (event) => {
    if (agrees(window, 'Some edits are not saved.', ['Keep the window open', 'Close anyway'])) event.preventDefault();
  });
  // The project and its jobs are the host's, so they outlive the page.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    if (agrees(window, `The window has stopped (${reason}). What was saved is intact.`, ['Reload', 'Quit']))
      window.destroy();
    else window.reload();
  });
  void window.loadURL(`${SCHEME}://app/`);
  return window;
}
