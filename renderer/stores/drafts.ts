/** The parts of items that this window has shown or edited. They outlive their views, so an edit can wait to be saved. */
import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import { gestureOfEdit } from '../editing/gestures.ts';
import { merge, same } from '../editing/merge.ts';
import { StoredDraft, type PartName } from '../editing/stored-draft.ts';
import { call } from '../host.ts';
import { useHistory, type Step } from './history.ts';
import { useProject } from './project.ts';

const SETTLE_MS = 250;
const RETRY_MS = 1000;

interface EditStep extends Step {
  draft: StoredDraft;
  gesture?: number;
  before: unknown;
  after: unknown;
}

export const useDrafts = defineStore('drafts', () => {
  const project = useProject();
  const history = useHistory();
  const drafts = shallowReactive(new Map<string, StoredDraft>());
  /** Why a valid edit is still waiting, such as a locked file. */
  const delay = computed(() =>
    [...drafts.values()].map(({ problem }) => problem.value).find((problem) => problem && !problem.field),
  );
  let latest: EditStep | undefined;
  let timer = 0;

  async function save(): Promise<void> {
    clearTimeout(timer);
    if (project.state?.readOnly) return;
    const waiting = [...drafts.values()].filter((draft) => !draft.invalid && (draft.edited || draft.problem.value));
    if (!waiting.length) return;
    await Promise.all(waiting.map((draft) => draft.synchronise()));
    if (delay.value) saveAfter(RETRY_MS);
    else void project.refresh();
  }

  function saveAfter(milliseconds: number): void {
    clearTimeout(timer);
    timer = window.setTimeout(save, milliseconds);
  }

  /** Takes back or repeats one step, and leaves what another window has changed since. */
  async function replay(step: EditStep, from: unknown, to: unknown): Promise<void> {
    const { draft } = step;
    if (project.selected !== draft.id) await draft.synchronise();
    project.selected = draft.id;
    const { value, clashed } = merge(from, to, draft.value.value);
    if (clashed) {
      history.forget(step);
      throw new Error('That has since been changed in another window, so it stays as it is.');
    }
    draft.value.value = value;
    saveAfter(SETTLE_MS);
  }

  function record(draft: StoredDraft, before: unknown, after: unknown, gesture?: number): void {
    const step: EditStep = {
      label: draft.part === 'name' ? `the renaming of “${before}”` : `the change to ${project.quoted(draft.id)}`,
      draft,
      gesture,
      before,
      after,
      undo: () => replay(step, step.after, step.before),
      redo: () => replay(step, step.before, step.after),
    };
    history.record(step);
    latest = step;
  }

  function edit(draft: StoredDraft, value: unknown): void {
    const before = draft.value.value;
    if (same(before, value)) return;
    const gesture = gestureOfEdit();
    if (latest?.draft === draft && latest.gesture === gesture && history.nextUndo === latest) {
      // Another window's edit may have come in meanwhile, and is no part of this step.
      latest.before = merge(latest.after, latest.before, before).value;
      latest.after = value;
      if (same(latest.before, value)) history.forget(latest);
    } else record(draft, before, value, gesture);
    draft.value.value = value;
    saveAfter(SETTLE_MS);
  }

  function reportClash(draft: StoredDraft, mine: unknown): void {
    const theirs = draft.value.value;
    project.message = {
      text: `Another window changed the same part of ${project.quoted(draft.id)} first, and its change was kept.`,
      bad: true,
      offer: { label: 'Use mine', take: () => edit(draft, merge(theirs, mine, draft.value.value).value) },
    };
  }

  function open(id: number, part: PartName, stored: unknown): StoredDraft {
    const key = `${id} ${part}`;
    const draft = drafts.get(key) ?? new StoredDraft(id, part, stored, reportClash);
    drafts.set(key, draft);
    return draft;
  }

  /** When its view goes, a value that is not valid gives way to the stored one, which is what the rest of Rhob uses. */
  async function leave(draft: StoredDraft): Promise<void> {
    await save();
    if (!draft.invalid || project.selected === draft.id || ![...drafts.values()].includes(draft)) return;
    const text = `The last edit to ${project.quoted(draft.id)} was not valid, and was not saved.`;
    const typed = draft.value.value;
    const good = draft.agreed;
    draft.revert();
    const take = (): void => {
      project.selected = draft.id;
      edit(draft, merge(good, typed, draft.value.value).value);
    };
    project.message = { text, offer: { label: 'Go back to it', take } };
  }

  /** Makes one step of whatever a call to the host does to a part. */
  async function recording<T>(id: number, part: PartName, work: () => Promise<T>): Promise<T> {
    const draft = open(id, part, (await call('edit', { id, part, from: null })).stored);
    await draft.synchronise();
    const before = draft.value.value;
    const result = await work();
    await draft.synchronise();
    if (!same(before, draft.value.value)) record(draft, before, draft.value.value);
    return result;
  }

  function discardWaiting(): void {
    for (const draft of drafts.values()) if (!draft.invalid) draft.revert();
  }

  /** What keeps the item on show from being stored as it is shown. */
  function fault(): string | undefined {
    const unsaved = [...drafts.values()].find((draft) => draft.id === project.selected && draft.invalid);
    return (unsaved?.problem.value ?? delay.value)?.message;
  }

  project.waitOn({ save, isDelayed: () => Boolean(delay.value) });
  watch(
    () => project.opening,
    () => drafts.clear(),
    { flush: 'sync' },
  );

  return { delay, save, open, edit, leave, recording, discardWaiting, fault };
});
