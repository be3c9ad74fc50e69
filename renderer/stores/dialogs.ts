/** Which dialogs are open, and on what. */
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { FigureSpec } from '../../core/figures/index.ts';
import type { SweepDefinition } from '../../core/sweep/index.ts';
import type { InputOf } from '../../main/api/types.ts';
import { call } from '../host.ts';
import type { RunChoices } from '../run-choices.ts';
import { useProject } from './project.ts';

export interface PathRequest {
  purpose: InputOf<'choosePath'>['purpose'];
  use(path: string): Promise<void>;
}

export type SweepStart = Omit<SweepDefinition, 'settings'> & { settings: RunChoices | null };

export const useDialogs = defineStore('dialogs', () => {
  const project = useProject();
  const exporting = shallowRef<{ spec: FigureSpec; title: string }>();
  /** `modelId` asks for a table of D(x) for that model. */
  const importing = shallowRef<{ file?: File; modelId?: number }>();
  const sweeping = shallowRef<SweepStart>();
  const choosing = shallowRef<PathRequest>();
  const renaming = shallowRef(false);
  /** A page of the manual, perhaps with a section: `data#profiles`. */
  const help = shallowRef<string>();

  /** Asks for a path, natively on the desktop, and hands it to `use`. */
  function withPath(purpose: PathRequest['purpose'], use: PathRequest['use']): void {
    if (!project.state?.nativeDialogs) return void (choosing.value = { purpose, use });
    void project.act(async () => {
      const path = await call('choosePath', { purpose });
      if (path) await use(path);
    });
  }

  return { exporting, importing, sweeping, choosing, renaming, help, withPath };
});
