import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';

/** The File items do what the page's own Project menu does, by an event that the page listens for. */
export function installMenu(window: BrowserWindow): void {
  const item = (label: string, command: string, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () =>
      void window.webContents.executeJavaScript(
        `dispatchEvent(new CustomEvent('rhob-menu', { detail: '${command}' }))`,
      ),
  });
  const mac = process.platform === 'darwin';
  const file: MenuItemConstructorOptions[] = [
    item('New Project…', 'new', 'CmdOrCtrl+N'),
    item('Open Project…', 'open', 'CmdOrCtrl+O'),
    item('Open the Example Project', 'example'),
    item('Save a Copy…', 'copy', 'CmdOrCtrl+Shift+S'),
    { type: 'separator' },
    item('Import Data…', 'import', 'CmdOrCtrl+I'),
    item('Merge Shards…', 'shards'),
    { type: 'separator' },
    { role: mac ? 'close' : 'quit' },
  ];
  const view = (['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role }));
  const menus: MenuItemConstructorOptions[] = [
    { label: 'File', submenu: file },
    { role: 'editMenu' },
    { label: 'View', submenu: view },
    { role: 'windowMenu' },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...menus] : menus));
}
