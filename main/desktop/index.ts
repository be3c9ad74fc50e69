/** The desktop shell. The page reaches the host through a custom scheme: there is no port, preload or IPC. */
import { resolve } from 'node:path';
import { app, dialog, protocol, session as browserSession, type BrowserWindow } from 'electron';
import { messageOf } from '../../core/errors.ts';
import { createHost } from '../api/host.ts';
import { Session } from '../workbench/session.ts';
import { Dialogs } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { createWindow, lockDown, SCHEME } from './window.ts';

let window: BrowserWindow | undefined;
let session: Session | undefined;
const argument = process.argv.slice(1).find((word) => /\.rhob$/i.test(word));
/** The project to start on. */
let wanted = argument && resolve(argument);

function showFailure(error: unknown): void {
  dialog.showErrorBox('Rhob cannot open the project', messageOf(error));
}

async function bringForward(path: string | undefined): Promise<void> {
  if (!session || !window) return void (wanted = path ?? wanted);
  if (window.isMinimized()) window.restore();
  window.focus();
  try {
    // The page notices the new project when it next polls.
    if (path) await session.open(path);
  } catch (error) {
    showFailure(error);
  }
}

function openSession(path: string | undefined): Session {
  try {
    return new Session(path);
  } catch (error) {
    if (!path) throw error;
    showFailure(error);
    return openSession(undefined);
  }
}

function start(): void {
  session = openSession(wanted);
  protocol.handle(SCHEME, createHost(session));
  lockDown(browserSession.defaultSession);
  window = createWindow();
  session.dialogs = new Dialogs(window);
  installMenu(window);
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

// Chromium reorders a second instance's arguments, so its project travels as additional data.
if (app.requestSingleInstanceLock({ path: wanted ?? null })) {
  app.on(
    'second-instance',
    (_event, _argv, _folder, data) => void bringForward((data as { path: string | null }).path ?? undefined),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void bringForward(path);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void Promise.resolve(session?.close()).finally(() => app.exit());
  });
  // Awaiting this at the top level of an ES module would keep the app from ever becoming ready.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      showFailure(error);
      app.quit();
    });
} else app.quit();
