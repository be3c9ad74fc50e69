import { ref, type Ref } from 'vue';
import { problemOf, type Problem } from '../host.ts';

export interface Attempt {
  busy: Ref<boolean>;
  problem: Ref<Problem | undefined>;
  /** Runs a user's action, and keeps its failure for the form to show. */
  attempt(action: () => Promise<unknown>): Promise<void>;
}

export function useAttempt(): Attempt {
  const [busy, problem] = [ref(false), ref<Problem>()];
  async function attempt(action: () => Promise<unknown>): Promise<void> {
    [busy.value, problem.value] = [true, undefined];
    try {
      await action();
    } catch (error) {
      problem.value = problemOf(error);
    }
    busy.value = false;
  }
  return { busy, problem, attempt };
}
