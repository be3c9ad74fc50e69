/** What this window can undo and redo in the open project. */
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive } from 'vue';
import { endGesture } from '../editing/gestures.ts';

export interface Step {
  /** Follows "Undo": the deletion of “Double well”. */
  label: string;
  undo(): Promise<unknown>;
  redo(): Promise<unknown>;
}

const MOST_STEPS = 500;

export const useHistory = defineStore('history', () => {
  const done = shallowReactive<Step[]>([]);
  const undone = shallowReactive<Step[]>([]);
  /** Counts undos and redos. */
  const moves = ref(0);
  const nextUndo = computed(() => done.at(-1));
  const nextRedo = computed(() => undone.at(-1));
  let queue: Promise<unknown> = Promise.resolve();

  function record(step: Step): void {
    done.push(step);
    if (done.length > MOST_STEPS) done.shift();
    undone.length = 0;
  }

  function forget(step: Step): void {
    if (done.includes(step)) done.splice(done.indexOf(step), 1);
  }

  function clear(): void {
    done.length = 0;
    undone.length = 0;
  }

  /** Moves take turns, however fast the key repeats. A step that fails stays where it was. */
  function move(way: 'undo' | 'redo'): Promise<Step | undefined> {
    const source = way === 'undo' ? done : undone;
    const target = way === 'undo' ? undone : done;
    const moved = queue.then(async () => {
      const step = source.at(-1);
      if (!step) return undefined;
      endGesture();
      await step[way]();
      if (source.at(-1) === step) target.push(...source.splice(-1));
      moves.value++;
      return step;
    });
    queue = moved.catch(() => undefined);
    return moved;
  }

  return { moves, nextUndo, nextRedo, record, forget, clear, move };
});
