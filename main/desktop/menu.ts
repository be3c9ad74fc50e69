import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../api/types.ts';

/** The items do what the page's own menus and keys do, by an event that the page listens for. */
export function installMenu(window: BrowserWindow): void {
  const item = (label: string, command: Command, accelerator?: string): MenuItemConstructorOptions => ({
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
    item('Rename Project…', 'rename'),
    { type: 'separator' },
    item('Export the Plot…', 'export', 'CmdOrCtrl+E'),
    item('Import Data…', 'import', 'CmdOrCtrl+I'),
    item('Merge Shards…', 'shards'),
    { type: 'separator' },
    { role: mac ? 'close' : 'quit' },
  ];
  const edit: MenuItemConstructorOptions[] = [
    item('Undo', 'undo', 'CmdOrCtrl+Z'),
    item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
    { type: 'separator' },
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
    { type: 'separator' },
    item('Rename Item', 'name', 'F2'),
    item('Duplicate Item', 'duplicate', 'CmdOrCtrl+D'),
    item('Search', 'search', 'CmdOrCtrl+F'),
  ];
  const view: MenuItemConstructorOptions[] = [
    item('Next Pane', 'nextPane', 'F6'),
    item('Previous Pane', 'previousPane', 'Shift+F6'),
    { type: 'separator' },
    ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
  ];
  const menus: MenuItemConstructorOptions[] = [
    { label: 'File', submenu: file },
    { label: 'Edit', submenu: edit },
    { label: 'View', submenu: view },
    { role: 'windowMenu' },
    { role: 'help', submenu: [item('Manual', 'help', 'F1'), item('Keyboard Shortcuts', 'shortcuts')] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...menus] : menus));
}
