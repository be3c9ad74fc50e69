/** Removes deleted items for good, except those that another item still uses. */
import { isAnalysis } from '../../core/analyses/index.ts';
import { valueOrReason } from '../../core/errors.ts';
import { itemsUsed, type FigureSpec } from '../../core/figures/index.ts';
import type { Analyses } from './analyses.ts';
import type { Item, Items } from './items.ts';
import type { Sql } from './sql.ts';

type Link = Pick<Item, 'id' | 'kind' | 'parentId'> & { deleted: number };

/** A damaged item cannot say what it uses. */
function usedBy(items: Items, analyses: Analyses, { id, kind }: Link): number[] {
  const used = valueOrReason(() => {
    if (isAnalysis(kind)) return analyses.inputs(id);
    return kind === 'figure' ? itemsUsed(items.document<FigureSpec>(id)) : [];
  });
  return typeof used === 'string' ? [] : used;
}

export function purge(sql: Sql, items: Items, analyses: Analyses): void {
  if (!sql.get('SELECT 1 FROM items WHERE deleted LIMIT 1')) return;
  sql.transaction(() => {
    const all = sql.all<Link>('SELECT id, kind, parent_id AS parentId, deleted FROM items');
    const byId = new Map(all.map((item) => [item.id, item]));
    const kept = new Set(all.filter(({ deleted, parentId }) => !deleted && parentId === null));
    // The loop also visits the items that it adds.
    for (const item of kept) {
      for (const id of [...usedBy(items, analyses, item), item.parentId ?? item.id]) kept.add(byId.get(id) ?? item);
    }
    for (const item of all) if (item.deleted && !kept.has(item)) sql.run('DELETE FROM items WHERE id = ?', item.id);
    sql.run(`
      DELETE FROM snapshots WHERE id NOT IN (
        SELECT snapshot_id FROM runs UNION SELECT snapshot_id FROM sweeps
        UNION SELECT copy.value FROM documents, json_each(iif(json_valid(spec), spec, '{}'), '$.copies') AS copy)`);
    sql.exec('PRAGMA incremental_vacuum');
  });
}
