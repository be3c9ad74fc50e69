/** The Project menu, in the page and in the desktop's menu bar. */
import { counted } from '../../core/format.ts';
import { call } from '../host.ts';
import { useDialogs } from '../stores/dialogs.ts';
import { useProject } from '../stores/project.ts';

export type ProjectCommand = 'new' | 'open' | 'example' | 'copy' | 'import' | 'shards';

export function useProjectCommands(): Record<ProjectCommand, () => void> {
  const [project, dialogs] = [useProject(), useDialogs()];

  async function merge(path: string): Promise<void> {
    const [{ sweepId, done, pending, missingShards }] = await call('mergeShards', { path });
    await project.show(sweepId);
    project.announce(
      `${counted(done, 'point')} done.${pending ? ` Missing shards: ${missingShards.join(', ')}.` : ''}`,
    );
  }

  async function copy(path: string): Promise<void> {
    await project.saveDrafts();
    project.announce(`Saved a copy as ${await call('saveCopy', { path })}`);
  }

  return {
    new: () => dialogs.withPath('new', (path) => project.change(() => call('newProject', { path }))),
    open: () => dialogs.withPath('open', (path) => project.change(() => call('openProject', { path }))),
    example: () => void project.change(() => call('openExample', {})).catch(project.complain),
    copy: () => dialogs.withPath('copy', copy),
    import: () => (dialogs.importing = {}),
    shards: () => dialogs.withPath('shards', merge),
  };
}
