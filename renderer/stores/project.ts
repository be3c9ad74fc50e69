/** The open project as the page knows it: its items, its jobs, and what is selected. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Item, ItemKind, JobView, OutputOf } from '../../main/api/types.ts';
import { activityCount } from '../editing/gestures.ts';
import { addressProject, call, problemOf } from '../host.ts';
import { useHistory } from './history.ts';

export interface Message {
  text: string;
  bad?: boolean;
  /** A button beside the text. */
  offer?: { label: string; take(): void };
}

/** Edits that this window has not yet written. */
interface Unsaved {
  save(): Promise<void>;
  /** Whether a valid one cannot be written for now. */
  isDelayed(): boolean;
}

const MENTION_MS = 5000;
const POLL_MS = { busy: 200, idle: 1500 };

export const useProject = defineStore('project', () => {
  const history = useHistory();
  const state = shallowRef<OutputOf<'project'>>();
  const jobs = shallowRef<JobView[]>([]);
  /** Changes with every write to the project, by this window or by a command. */
  const revision = ref('');
  /** Whether another program holds the file. */
  const locked = ref(false);
  const selected = ref<number>();
  /** Raised to make the selected item's view start afresh. */
  const visit = ref(0);
  const message = shallowRef<Message>();
  const items = computed(() => state.value?.items ?? []);
  /** Changes when another project is opened. */
  const opening = computed(() => state.value?.opening);
  const reloads = { asked: 0, shown: 0 };
  let timer = 0;
  let watchers = 0;
  let unsaved: Unsaved | undefined;

  const announce = (text: string): void => void (message.value = { text });
  const complain = (error: unknown): void => void (message.value = { text: problemOf(error).message, bad: true });
  const ofKind = (...kinds: ItemKind[]): Item[] => items.value.filter(({ kind }) => kinds.includes(kind));
  const jobOf = (id: number): JobView | undefined =>
    jobs.value.find((job) => job.state !== 'failed' && job.items.includes(id));
  const find = (id: number | undefined): Item | undefined => items.value.find((item) => item.id === id);
  const quoted = (id: number): string => `“${find(id)?.name ?? `No. ${id}`}”`;
  const selectLatest = (): void => void (selected.value = (ofKind('model').at(-1) ?? items.value.at(-1))?.id);

  function arrive(): void {
    selectLatest();
    history.clear();
    visit.value++;
    message.value = undefined;
  }

  /** For news that needs no answer, and would mislead if it stayed. */
  function mention(text: string): void {
    announce(text);
    const shown = message.value;
    setTimeout(() => message.value === shown && (message.value = undefined), MENTION_MS);
  }

  async function reload(): Promise<void> {
    const turn = ++reloads.asked;
    const loaded = await call('project', {});
    // An answer that was overtaken would make a new item look deleted.
    if (turn < reloads.shown) return;
    reloads.shown = turn;
    const before = opening.value;
    const shown = find(selected.value);
    state.value = loaded;
    addressProject(loaded.path);
    document.title = `${loaded.name} – Rhob`;
    if (opening.value !== before) arrive();
    else if (shown && !find(shown.id)) {
      selectLatest();
      announce(`“${shown.name}” has been deleted.`);
    }
    if (loaded.notice) complain(loaded.notice);
  }

  async function refresh(): Promise<void> {
    try {
      const pulse = await call('pulse', {});
      if (pulse.revision !== revision.value || pulse.jobs.length !== jobs.value.length) await reload();
      revision.value = pulse.revision;
      jobs.value = pulse.jobs;
      locked.value = pulse.locked;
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

  const waitOn = (edits: Unsaved): void => void (unsaved = edits);
  const saveDrafts = async (): Promise<void> => unsaved?.save();

  function select(id: number): void {
    selected.value = id;
    visit.value++;
  }

  async function show(id: number): Promise<void> {
    await refresh();
    select(id);
  }

  /** Goes to another project. `open` may give the item to show in it. */
  async function change(open: () => Promise<unknown>): Promise<void> {
    await saveDrafts();
    if (unsaved?.isDelayed()) throw new Error('Some edits are not saved yet. Wait for them, or discard them.');
    const id = await open();
    await (typeof id === 'number' ? show(id) : refresh());
  }

  /** For actions with no form of their own to show a failure in. */
  function act(action: () => Promise<unknown>): Promise<void> {
    return saveDrafts().then(action).then(refresh, complain);
  }

  const discard = (id: number): Promise<void> => call('delete', { id }).then(refresh);
  const restore = (id: number): Promise<void> => call('restore', { id }).then(() => show(id));

  function recordMaking(id: number): void {
    history.record({ label: `the making of ${quoted(id)}`, undo: () => discard(id), redo: () => restore(id) });
  }

  /** Shows an item that has just been made, and lets Undo take it back. */
  async function showNew(id: number): Promise<void> {
    await show(id);
    recordMaking(id);
  }

  /** Waits for an analysis, which gives null if cancelled. Its result takes the view only from a user who is waiting for it. */
  async function analyse(work: Promise<number | null>): Promise<void> {
    const before = { opening: opening.value, activity: activityCount() };
    const id = await watching(work);
    await refresh();
    if (id === null || opening.value !== before.opening) return;
    recordMaking(id);
    if (activityCount() === before.activity) return select(id);
    const take = (): void => {
      select(id);
      message.value = undefined;
    };
    message.value = { text: `${quoted(id)} is ready.`, offer: { label: 'Show it', take } };
  }

  function remove({ id, name }: Pick<Item, 'id' | 'name'>): Promise<void> {
    return act(async () => {
      await discard(id);
      const step = { label: `the deletion of “${name}”`, undo: () => restore(id), redo: () => discard(id) };
      history.record(step);
      // Later edits may stand between this step and the top of the history, and must stay.
      const take = (): void => void act(() => (history.nextUndo === step ? history.move('undo') : restore(id)));
      message.value = { text: `Deleted “${name}”.`, offer: { label: 'Undo', take } };
    });
  }

  return {
    state,
    jobs,
    revision,
    locked,
    selected,
    visit,
    message,
    items,
    opening,
    find,
    quoted,
    announce,
    mention,
    complain,
    ofKind,
    jobOf,
    refresh,
    watching,
    waitOn,
    saveDrafts,
    show,
    showNew,
    analyse,
    change,
    act,
    remove,
  };
});
