/** The desktop shell. The page reaches the host through a custom scheme: there is no port, preload or IPC. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog, protocol, session as browserSession, type BrowserWindow } from 'electron';
import { messageOf } from '../../core/errors.ts';
import { createHost } from '../api/host.ts';
import { startSession, type SessionThread } from '../api/thread/start.ts';
import { Dialogs } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { mayRunAsStarted } from './sandbox.ts';
import { createWindow, lockDown, SCHEME } from './window.ts';

let window: BrowserWindow | undefined;
let session: SessionThread | undefined;
/** The project to start on. */
let wanted = projectAmong(process.argv.slice(1));

/** A Linux file manager may name the file by its URL. */
function projectAmong(words: string[]): string | undefined {
  const word = words.find((candidate) => /\.rhob$/i.test(candidate));
  return word && (word.startsWith('file://') ? fileURLToPath(word) : resolve(word));
}

function showFailure(error: unknown): void {
  dialog.showErrorBox('Rhob cannot open the project', messageOf(error));
}

async function bringForward(path: string | undefined): Promise<void> {
  const current = session;
  if (!current || !window) return void (wanted = path ?? wanted);
  if (window.isMinimized()) window.restore();
  window.focus();
  // The page notices the new project when it next polls.
  if (path) await current.open(path).catch(showFailure);
}

async function start(): Promise<void> {
  if (!(await mayRunAsStarted())) return app.quit();
  const first = wanted;
  const dialogs = new Dialogs(() => window as BrowserWindow);
  session = await startSession(first, dialogs).catch((error: unknown) => {
    if (!first) throw error;
    showFailure(error);
    return startSession(undefined, dialogs);
  });
  void session.failure.then((error) => {
    dialog.showErrorBox('Rhob must close', error.message);
    app.exit(1);
  });
  protocol.handle(SCHEME, createHost(session, { onDesktop: true }));
  lockDown(browserSession.defaultSession);
  window = createWindow();
  installMenu(window);
  if (wanted !== first) await bringForward(wanted);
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
