import { onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue';
import { problemOf, type Problem } from '../host.ts';

export interface Latest<Question, Answer> {
  /** The last good result. */
  value: Ref<Answer | undefined>;
  /** The question that `value` answers. */
  answered: Ref<Question | undefined>;
  problem: Ref<Problem | undefined>;
}

/**
 * Keeps the answer to a changing question. One request is under way at a time, and those that went stale meanwhile
 * are skipped, so a dragged slider never builds a queue. An undefined question is not asked.
 */
export function useLatest<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer>,
  settleMs: number | (() => number) = 0,
): Latest<Question, Answer> {
  const value = shallowRef<Answer>();
  const answered = shallowRef<Question>();
  const problem = ref<Problem>();
  let busy = false;
  let stale = false;
  let timer = 0;

  async function update(): Promise<void> {
    stale = true;
    if (busy) return;
    for (busy = true; stale;) {
      stale = false;
      const asked = question();
      try {
        if (asked !== undefined) {
          value.value = await ask(asked);
          answered.value = asked;
        }
        problem.value = undefined;
      } catch (error) {
        problem.value = problemOf(error);
      }
    }
    busy = false;
  }

  void update();
  watch(
    () => JSON.stringify(question()),
    () => {
      clearTimeout(timer);
      const delay = typeof settleMs === 'number' ? settleMs : settleMs();
      if (delay) timer = window.setTimeout(update, delay);
      else void update();
    },
  );
  onScopeDispose(() => {
    clearTimeout(timer);
    stale = false;
  });
  return { value, answered, problem };
}
