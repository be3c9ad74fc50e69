import { app, dialog } from 'electron';

/** An AppImage's launcher switches Chromium's sandbox off by itself where user namespaces are denied. The user decides. */
export async function mayRunAsStarted(): Promise<boolean> {
  const { APPDIR, APPIMAGE, RHOB_NO_SANDBOX } = process.env;
  if (!(APPIMAGE || APPDIR) || !app.commandLine.hasSwitch('no-sandbox') || RHOB_NO_SANDBOX === '1') return true;
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    message: 'This system does not let an AppImage use Chromium’s sandbox.',
    detail: 'Rhob’s .deb package keeps the sandbox. To go without it and not be asked, set RHOB_NO_SANDBOX=1.',
    buttons: ['Quit', 'Open without the sandbox'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
