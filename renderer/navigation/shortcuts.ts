/** The keys. Help lists them from this table, and the menus show them. */
import type { Command } from '../../main/api/types.ts';

export interface Shortcut {
  command: Command;
  /** Ctrl stands for ⌘ on a Mac. */
  keys: string[];
  does: string;
  /** Others wait until the dialog is closed. */
  inDialogs?: boolean;
}

export const SHORTCUTS: Shortcut[] = [
  { command: 'undo', keys: ['Ctrl+Z'], does: 'Undo', inDialogs: true },
  { command: 'redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], does: 'Redo', inDialogs: true },
  { command: 'go', keys: ['Ctrl+Enter'], does: 'Press the blue button: Run, Start, Fit or Import', inDialogs: true },
  { command: 'sweep', keys: ['Ctrl+Shift+Enter'], does: 'Sweep the model' },
  { command: 'export', keys: ['Ctrl+E'], does: 'Export the main plot' },
  { command: 'model', keys: ['Ctrl+Shift+M'], does: 'New model' },
  { command: 'import', keys: ['Ctrl+I'], does: 'Import data' },
  { command: 'name', keys: ['F2'], does: 'Rename the item' },
  { command: 'duplicate', keys: ['Ctrl+D'], does: 'Duplicate the item' },
  { command: 'search', keys: ['Ctrl+F'], does: 'Search the project' },
  { command: 'nextPane', keys: ['F6'], does: 'Go to the next pane' },
  { command: 'previousPane', keys: ['Shift+F6'], does: 'Go to the previous pane' },
  { command: 'sidebar', keys: ['Ctrl+1'], does: 'Go to the sidebar' },
  { command: 'view', keys: ['Ctrl+2'], does: 'Go to the plots' },
  { command: 'inspector', keys: ['Ctrl+3'], does: 'Go to the inspector' },
  { command: 'open', keys: ['Ctrl+O'], does: 'Open a project' },
  { command: 'copy', keys: ['Ctrl+Shift+S'], does: 'Save a copy of the project' },
  { command: 'help', keys: ['F1'], does: 'Help', inDialogs: true },
];

/** Keys that the focused control handles itself. */
export const LOCAL_KEYS: Pick<Shortcut, 'keys' | 'does'>[] = [
  { keys: ['↑', '↓'], does: 'In the sidebar, show the item above or below' },
  { keys: ['Delete'], does: 'In the sidebar, delete the item' },
  { keys: ['+', '−'], does: 'Zoom the focused plot' },
  { keys: ['PageUp', 'PageDown'], does: 'Zoom its height alone' },
  { keys: ['0', 'Home'], does: 'Reset its zoom' },
  { keys: ['←', '→', '↑', '↓'], does: 'Move the focused plot, cursor, wall or slider' },
  { keys: ['Esc'], does: 'Close a dialog or a menu' },
];

const MAC = /Mac/.test(navigator.userAgent);

export function keyLabel(keys: string): string {
  return MAC ? keys.replace('Ctrl+', '⌘').replace('Shift+', '⇧') : keys;
}

export function keysOf(command: Command): string | undefined {
  const shortcut = SHORTCUTS.find((row) => row.command === command);
  return shortcut && keyLabel(shortcut.keys[0]);
}

/** The key's place on the keyboard stands in where its sign is not Latin, or where digits need Shift. */
function nameOfKey({ key, code }: KeyboardEvent): string {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  return /^Digit/.test(code) || (/^Key/.test(code) && /\p{L}/u.test(key)) ? code.slice(-1) : key;
}

export function shortcutFor(event: KeyboardEvent): Shortcut | undefined {
  if (event.altKey || event.isComposing) return undefined;
  const control = MAC ? event.metaKey : event.ctrlKey;
  const pressed = `${control ? 'Ctrl+' : ''}${event.shiftKey ? 'Shift+' : ''}${nameOfKey(event)}`;
  return SHORTCUTS.find(({ keys }) => keys.includes(pressed));
}
