/** The open project as the page knows it: its items, its jobs, and what is selected. */
import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef } from 'vue';
import type { Item, ItemKind, JobView, OutputOf } from '../../main/api/types.ts';
import { addressProject, call, problemOf } from '../host.ts';

export interface Message {
  text: string;
  bad?: boolean;
  undo?: () => void;
}

const POLL_MS = { busy: 200, idle: 1500 };

export const useProject = defineStore('project', () => {
  const state = shallowRef<OutputOf<'project'>>();
  const jobs = shallowRef<JobView[]>([]);
  /** Changes with every write to the project, by this window or by a command. */
  const revision = ref('');
  const selected = ref<number>();
  /** Raised to make the selected item's view start afresh. */
  const visit = ref(0);
  const message = shallowRef<Message>();
  /** Each saves an edit that is still waiting. */
  const unsaved = markRaw(new Set<() => Promise<void>>());
  const items = computed(() => state.value?.items ?? []);
  let [timer, watchers] = [0, 0];

  const announce = (text: string, undo?: () => void): void => void (message.value = { text, undo });
  const complain = (error: unknown): void => void (message.value = { text: problemOf(error).message, bad: true });
  const ofKind = (...kinds: ItemKind[]): Item[] => items.value.filter(({ kind }) => kinds.includes(kind));
  const jobOf = (id: number): JobView | undefined =>
    jobs.value.find((job) => job.state !== 'failed' && job.items.includes(id));
  const selectLatest = (): void => void (selected.value = (ofKind('model').at(-1) ?? items.value.at(-1))?.id);

  function arrive(): void {
    selectLatest();
    visit.value++;
    message.value = undefined;
  }

  async function refresh(): Promise<void> {
    try {
      const pulse = await call('pulse', {});
      if (pulse.revision !== revision.value || pulse.jobs.length !== jobs.value.length) {
        const before = state.value?.path;
        state.value = await call('project', {});
        addressProject(state.value.path);
        document.title = `${state.value.name} – Rhob`;
        if (state.value.path !== before) arrive();
        if (state.value.notice) complain(state.value.notice);
      }
      [revision.value, jobs.value] = [pulse.revision, pulse.jobs];
    } catch (error) {
      complain(error);
    }
    clearTimeout(timer);
    timer = window.setTimeout(
      refresh,
      watchers || jobs.value.some((job) => job.state !== 'failed') ? POLL_MS.busy : POLL_MS.idle,
    );
  }

  /** Polls briskly while the host works on something that reports progress. */
  function watching<T>(work: Promise<T>): Promise<T> {
    watchers++;
    void refresh();
    return work.finally(() => watchers--);
  }

  async function saveDrafts(): Promise<void> {
    await Promise.all([...unsaved].map((save) => save()));
  }

  async function show(id: number): Promise<void> {
    await refresh();
    selected.value = id;
    visit.value++;
  }

  /** Goes to another project. `open` may give the item to show in it. */
  async function change(open: () => Promise<unknown>): Promise<void> {
    await saveDrafts();
    const id = await open();
    await (typeof id === 'number' ? show(id) : refresh());
  }

  /** For actions with no form of their own to show a failure in. */
  function act(action: () => Promise<unknown>): Promise<void> {
    return saveDrafts().then(action).then(refresh, complain);
  }

  function remove({ id, name }: Item): Promise<void> {
    return act(async () => {
      await call('delete', { id });
      await refresh();
      selectLatest();
      announce(`Deleted “${name}”.`, () => void act(() => call('restore', { id }).then(() => show(id))));
    });
  }

  return {
    state,
    jobs,
    revision,
    selected,
    visit,
    message,
    unsaved,
    items,
    announce,
    complain,
    ofKind,
    jobOf,
    refresh,
    watching,
    saveDrafts,
    show,
    change,
    act,
    remove,
  };
});
