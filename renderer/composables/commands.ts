/** What the menus and the keys do, in the page and in the desktop's menu bar. */
import { counted } from '../../core/format.ts';
import type { Command } from '../../main/api/types.ts';
import { isTypingOutsideProject } from '../editing/gestures.ts';
import { call } from '../host.ts';
import { takeOffer } from '../navigation/offers.ts';
import { focusNextPane, focusPane, topDialog } from '../navigation/panes.ts';
import { useDialogs } from '../stores/dialogs.ts';
import { useHistory } from '../stores/history.ts';
import { useProject } from '../stores/project.ts';
import { useProceed } from './attempt.ts';

export function useCommands(): Record<Command, () => void> {
  const project = useProject();
  const dialogs = useDialogs();
  const history = useHistory();
  const proceed = useProceed();

  async function merge(path: string): Promise<void> {
    const [{ sweepId, done, pending, missingShards }] = await call('mergeShards', { path });
    await project.show(sweepId);
    project.announce(
      `${counted(done, 'point')} done.${pending ? ` Missing shards: ${missingShards.join(', ')}.` : ''}`,
    );
  }

  async function copy(path: string): Promise<void> {
    project.announce(`Saved a copy as ${await call('saveCopy', { path })}`);
  }

  function move(way: 'undo' | 'redo'): void {
    // Nothing else reaches the browser's own history of a text field.
    if (topDialog() || isTypingOutsideProject()) return void document.execCommand(way);
    const past = way === 'undo' ? 'Undid' : 'Redid';
    history
      .move(way)
      .then((step) => project.mention(step ? `${past} ${step.label}.` : `Nothing to ${way}.`), project.complain);
  }

  async function duplicate(): Promise<void> {
    if (project.selected !== undefined) await project.showNew(await call('duplicate', { id: project.selected }));
  }

  return {
    new: () => dialogs.withPath('new', (path) => project.change(() => call('newProject', { path }))),
    open: () => dialogs.withPath('open', (path) => project.change(() => call('openProject', { path }))),
    example: () => void project.change(() => call('openExample', {})).catch(project.complain),
    copy: () => void proceed(async () => dialogs.withPath('copy', copy)),
    rename: () => (dialogs.renaming = true),
    import: () => (dialogs.importing = {}),
    shards: () => dialogs.withPath('shards', merge),
    undo: () => move('undo'),
    redo: () => move('redo'),
    duplicate: () => void proceed(duplicate),
    name: () => takeOffer('name'),
    search: () => takeOffer('search'),
    model: () => takeOffer('model'),
    go: () => takeOffer('go'),
    sweep: () => takeOffer('sweep'),
    export: () => takeOffer('export'),
    nextPane: () => focusNextPane(1),
    previousPane: () => focusNextPane(-1),
    sidebar: () => focusPane('sidebar'),
    view: () => focusPane('view'),
    inspector: () => focusPane('inspector'),
    help: () => (dialogs.help ??= 'workbench'),
    shortcuts: () => (dialogs.help = 'shortcuts'),
  };
}
