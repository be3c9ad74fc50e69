/** A user's actions. None starts while a field is invalid, since it would use a value other than the one on show. */
import { nextTick, ref, type Ref } from 'vue';
import { problemOf, type Problem } from '../host.ts';
import { topDialog } from '../navigation/panes.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useProject } from '../stores/project.ts';

type Action = () => Promise<unknown>;

export interface Attempt {
  busy: Ref<boolean>;
  problem: Ref<Problem | undefined>;
  /** Runs a user's action, and keeps its failure for the form to show. */
  attempt(action: Action): Promise<void>;
}

/** Saves the drafts, and gives what must be mended first, if anything. The focus goes to the field at fault. */
async function obstacle(): Promise<string | undefined> {
  await useProject().saveDrafts();
  await nextTick();
  const dialog = topDialog();
  const field = (dialog ?? document).querySelector<HTMLInputElement>('input:invalid:not([type=range])');
  if (!field) return dialog ? undefined : useDrafts().fault();
  field.closest('details')?.setAttribute('open', '');
  field.focus();
  return `Mend “${field.labels?.[0]?.textContent.trim() ?? field.ariaLabel}” first.`;
}

function afterNextEdit(listener: () => void): void {
  addEventListener('input', listener, { once: true });
}

export function useAttempt(): Attempt {
  const busy = ref(false);
  const problem = ref<Problem>();

  async function attempt(action: Action): Promise<void> {
    busy.value = true;
    problem.value = undefined;
    try {
      const message = await obstacle();
      if (message) {
        problem.value = { message };
        afterNextEdit(() => (problem.value = undefined));
      } else await action();
    } catch (error) {
      problem.value = problemOf(error);
    }
    busy.value = false;
  }
  return { busy, problem, attempt };
}

/** For an action with no form of its own: its failure shows in the strip. */
export function useProceed(): (action: Action) => Promise<void> {
  const project = useProject();
  return async (action) => {
    const text = await obstacle();
    if (!text) return project.act(action);
    const message = { text, bad: true };
    project.message = message;
    afterNextEdit(() => project.message === message && (project.message = undefined));
  };
}
