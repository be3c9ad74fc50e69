import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';
import { InputError } from '../../core/errors.ts';
import { useProject } from '../stores/project.ts';

const SETTLE_MS = 250;

/** An edited copy of something stored. It is saved shortly after each change, and at once when its view goes. */
export function useDraft<T>(stored: T, save: (value: T) => Promise<unknown>): ShallowRef<T> {
  const project = useProject();
  const draft = shallowRef(stored);
  const path = project.state?.path;
  let timer = 0;

  async function flush(): Promise<void> {
    if (!timer) return;
    clearTimeout(timer);
    timer = 0;
    if (project.state?.path !== path || project.state?.readOnly) return;
    // What is wrong with a field is shown beside it, and the last good value stays stored.
    await save(draft.value).then(project.refresh, (error) =>
      error instanceof InputError && error.field ? undefined : project.complain(error),
    );
  }

  watch(draft, () => {
    clearTimeout(timer);
    timer = window.setTimeout(flush, SETTLE_MS);
  });
  project.unsaved.add(flush);
  onScopeDispose(() => {
    project.unsaved.delete(flush);
    void flush();
  });
  return draft as ShallowRef<T>;
}
