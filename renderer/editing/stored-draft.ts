/** One part of one item as this window has it, kept in step with the project. */
import { shallowRef, type ShallowRef } from 'vue';
import type { InputOf } from '../../main/api/types.ts';
import { call, problemOf, type Problem } from '../host.ts';
import { merge, same } from './merge.ts';

export type PartName = InputOf<'edit'>['part'];

/** Another window changed the same thing first. `mine` holds both windows' edits, with this one's preferred. */
type ClashListener = (draft: StoredDraft, mine: unknown) => void;

export class StoredDraft {
  readonly id: number;
  readonly part: PartName;
  readonly value: ShallowRef<unknown>;
  /** Why the value is not saved. With a field it is the value's own fault; without, saving is worth another try. */
  readonly problem = shallowRef<Problem>();
  /** What the host last said that it holds. */
  stored: unknown;
  /** The value that `stored` stands for. The host may have tidied it, as by trimming a name. */
  agreed: unknown;
  readonly #onClash: ClashListener;
  #refused: unknown;
  #queue = Promise.resolve();
  /** An exchange that has not started yet serves everyone who asks meanwhile. */
  #queued = false;

  constructor(id: number, part: PartName, stored: unknown, onClash: ClashListener) {
    this.id = id;
    this.part = part;
    this.value = shallowRef(stored);
    this.stored = stored;
    this.agreed = stored;
    this.#onClash = onClash;
  }

  get edited(): boolean {
    return !same(this.value.value, this.agreed);
  }

  /** Whether the host has found fault with the present value. */
  get invalid(): boolean {
    return Boolean(this.problem.value?.field) && this.value.value === this.#refused;
  }

  revert(): void {
    this.value.value = this.agreed;
    this.problem.value = undefined;
  }

  /** Saves this window's edits and takes in those of others. It never rejects. */
  synchronise(): Promise<void> {
    if (this.#queued) return this.#queue;
    this.#queued = true;
    this.#queue = this.#queue.then(() => {
      this.#queued = false;
      return this.#exchange();
    });
    return this.#queue;
  }

  async #exchange(): Promise<void> {
    const sent = this.value.value;
    const to = this.edited && !this.invalid ? sent : undefined;
    try {
      const { accepted, stored } = await call('edit', { id: this.id, part: this.part, from: this.stored, to });
      this.stored = stored;
      if (!accepted) this.#takeIn(stored);
      else if (to !== undefined) this.agreed = sent;
      if (!this.invalid) this.problem.value = undefined;
      if (!accepted && this.edited) await this.#exchange();
    } catch (error) {
      if (to === undefined || !this.edited) return;
      this.#refused = sent;
      this.problem.value = problemOf(error);
    }
  }

  #takeIn(theirs: unknown): void {
    const mine = this.value.value;
    const base = this.agreed;
    const { value, clashed } = merge(base, mine, theirs);
    this.value.value = value;
    this.agreed = theirs;
    if (clashed) this.#onClash(this, merge(base, theirs, mine).value);
  }
}
