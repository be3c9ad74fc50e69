import { computed, onScopeDispose, watch, type Ref } from 'vue';
import { same } from '../editing/merge.ts';
import type { PartName } from '../editing/stored-draft.ts';
import { useDrafts } from '../stores/drafts.ts';

/**
 * A part of an item, for a view to edit by assigning whole values. Each change can be undone, and is saved shortly
 * after it is made. Undo and other windows change the value too.
 */
export function useDraft<Item extends { id: number }, Part extends PartName & keyof Item>(
  item: () => Item,
  part: Part,
): Ref<Item[Part]> {
  const drafts = useDrafts();
  const draft = drafts.open(item().id, part, item()[part]);
  // The item may have been read before this window's last save, so a difference is only a reason to ask again.
  watch(item, (now) => same(now[part], draft.stored) || void draft.synchronise(), { immediate: true });
  onScopeDispose(() => void drafts.leave(draft));
  return computed({ get: () => draft.value.value as Item[Part], set: (value) => drafts.edit(draft, value) });
}
