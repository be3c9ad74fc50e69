/** What the window as a whole answers to: keys, the desktop's menus, dropped and pasted files, and closing. */
import type { Command } from '../../main/api/types.ts';
import { watchGestures } from '../editing/gestures.ts';
import { topDialog } from '../navigation/panes.ts';
import { shortcutFor, SHORTCUTS } from '../navigation/shortcuts.ts';
import { useDialogs } from '../stores/dialogs.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useProject } from '../stores/project.ts';
import { useCommands } from './commands.ts';

export function useWindowEvents(): void {
  const project = useProject();
  const dialogs = useDialogs();
  const drafts = useDrafts();
  const commands = useCommands();

  function obey(command: Command): void {
    if (!topDialog() || SHORTCUTS.some((row) => row.command === command && row.inDialogs)) commands[command]();
  }

  watchGestures();
  addEventListener('rhob-menu', (event) => obey((event as CustomEvent<Command>).detail));
  addEventListener('keydown', (event) => {
    const command = shortcutFor(event)?.command;
    // Help is read and searched like any page.
    if (!command || (dialogs.help && command === 'search')) return;
    event.preventDefault();
    if (!event.repeat || command === 'undo' || command === 'redo') obey(command);
  });

  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    dialogs.importing = { ...dialogs.importing, file };
  });
  addEventListener('paste', ({ target, clipboardData }) => {
    if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) return;
    const text = clipboardData?.getData('text/plain') ?? '';
    const file = text.includes('\n') ? new File([text], 'Pasted data') : clipboardData?.files[0];
    if (file) dialogs.importing = { ...dialogs.importing, file };
  });

  // A hidden tab polls seldom, so it saves as it goes and catches up as it returns.
  addEventListener('visibilitychange', () => void (document.hidden ? project.saveDrafts() : project.refresh()));
  addEventListener('focus', () => void project.refresh());
  addEventListener('pagehide', () => void project.saveDrafts());
  addEventListener('beforeunload', (event) => drafts.delay && event.preventDefault());
}
