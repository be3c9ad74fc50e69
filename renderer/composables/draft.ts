import { computed, onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import { InputError } from '../../core/errors.ts';
import { same } from '../editing/merge.ts';
import type { PartName } from '../editing/stored-draft.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useProject } from '../stores/project.ts';

/**
 * A part of an item, for a view to edit by assigning whole values. Each change can be undone, and is saved shortly
 * after it is made. Undo and other windows change the value too.
 */
export function useDraft<Item extends { id: number }, Part extends PartName & keyof Item>(
  item: () => Item,
  part: Part,
): Ref<Item[Part]>;
export function useDraft<T>(stored: T, save: (value: T) => Promise<unknown>): Ref<T>;
export function useDraft(item: unknown, part: PartName | ((value: unknown) => Promise<unknown>)): Ref<unknown> {
  if (typeof part === 'function') return useSaved(item, part);
  return usePart(item as () => { id: number } & Record<PartName, unknown>, part);
}

function usePart(item: () => { id: number } & Record<PartName, unknown>, part: PartName): Ref<unknown> {
  const drafts = useDrafts();
  const draft = drafts.open(item().id, part, item()[part]);
  // The item may have been read before this window's last save, so a difference is only a reason to ask again.
  watch(item, (now) => same(now[part], draft.stored) || void draft.synchronise(), { immediate: true });
  onScopeDispose(() => void drafts.leave(draft));
  return computed({ get: () => draft.value.value, set: (value) => drafts.edit(draft, value) });
}

function useSaved<T>(stored: T, save: (value: T) => Promise<unknown>): Ref<T> {
  const project = useProject();
  const draft = shallowRef(stored);
  const path = project.state?.path;
  let timer = 0;

  async function flush(): Promise<void> {
    if (!timer) return;
    clearTimeout(timer);
    timer = 0;
    if (project.state?.path !== path || project.state?.readOnly) return;
    await save(draft.value).then(project.refresh, (error) =>
      error instanceof InputError && error.field ? undefined : project.complain(error),
    );
  }

  watch(draft, () => {
    clearTimeout(timer);
    timer = window.setTimeout(flush, 250);
  });
  project.unsaved.add(flush);
  onScopeDispose(() => {
    project.unsaved.delete(flush);
    void flush();
  });
  return draft as Ref<T>;
}
