/** Joins two edits of one JSON value. */
import { isRecord } from '../../core/model/index.ts';

export interface Merged {
  value: unknown;
  /** Whether both changed one thing in different ways. The value then holds `theirs` for that thing. */
  clashed: boolean;
}

function own(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Equal as JSON. A large table that an edit left alone is the same object, and is not walked. */
export function same(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((entry, i) => same(entry, other[i]));
  if (!isRecord(one) || !isRecord(other)) return false;
  return Object.keys({ ...one, ...other }).every((key) => same(own(one, key), own(other, key)));
}

/** Applies to `theirs` what `mine` changed in `base`. Objects merge key by key; a list, whose order matters, is one thing. */
export function merge(base: unknown, mine: unknown, theirs: unknown): Merged {
  if (same(base, theirs)) return { value: mine, clashed: false };
  if (same(base, mine) || same(mine, theirs)) return { value: theirs, clashed: false };
  if (!isRecord(base) || !isRecord(mine) || !isRecord(theirs)) return { value: theirs, clashed: true };

  const entries: [string, unknown][] = [];
  let clashed = false;
  for (const key of Object.keys({ ...theirs, ...mine })) {
    const part = merge(own(base, key), own(mine, key), own(theirs, key));
    if (part.value !== undefined) entries.push([key, part.value]);
    clashed ||= part.clashed;
  }
  return { value: Object.fromEntries(entries), clashed };
}
