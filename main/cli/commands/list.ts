import { statSync } from 'node:fs';
import type { Item } from '../../store/items.ts';
import type { Project } from '../../store/project.ts';
import { damageOf } from '../../workbench/items.ts';
import { kindOf, KINDS } from '../../workbench/kinds/index.ts';
import { withWorkbench } from '../workbench.ts';
import type { Output } from '../options.ts';
import { print, table } from '../print.ts';

type Entry = Pick<Item, 'id' | 'kind' | 'name' | 'notes' | 'created' | 'status'> & Record<string, unknown>;

/** In a larger project the simulated durations are checked only when they are used. */
const CHECKED_WHOLE_BYTES = 2 ** 30;

/** The JSON for an item, and a few words on it. */
function summarise(project: Project, item: Item): [Entry, string] {
  const { id, kind, name, notes, created, status } = item;
  const entry = { id, kind, name, notes, created, status };
  const damage = damageOf(project, item, statSync(project.path).size < CHECKED_WHOLE_BYTES);
  if (damage) return [{ ...entry, damage }, damage];
  const { keys, words = '' } = kindOf(item).summary?.(project, id) ?? {};
  return [{ ...entry, ...keys }, words];
}

export default async function list(flags: Output & { project: string }): Promise<void> {
  await withWorkbench(flags, 'read', ({ project }) => {
    const rows = project.items.list().map((item) => summarise(project, item));
    const result = Object.fromEntries(Object.values(KINDS).map(({ listedUnder }) => [listedUnder, [] as Entry[]]));
    for (const [entry] of rows) (result[KINDS[entry.kind]?.listedUnder ?? 'unknown'] ??= []).push(entry);
    print(flags, result, () => [
      table([
        ['id', 'kind', 'name', 'status', ''],
        ...rows.map(([{ id, kind, name, status }, words]) => [id, kind, name, status ?? '', words]),
      ]),
    ]);
  });
}
