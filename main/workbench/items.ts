/** What can be done with any item. */
import { Damage, type Item } from '../store/items.ts';
import type { Project } from '../store/project.ts';
import { kindOf, type ItemView } from './kinds/index.ts';
import { requireIdle, stop, type Workbench } from './workbench.ts';

export async function describeItem(workbench: Workbench, id: number): Promise<ItemView> {
  const item = workbench.project.items.get(id);
  return kindOf(item).describe(workbench, item);
}

/** The copy has the original's results. A copy of a sweep's point stands on its own. */
export function duplicateItem({ project }: Workbench, id: number): number {
  return project.transaction(() => {
    const original = project.items.get(id);
    const copyId = kindOf(original).copy(project, id, { ...original, name: `${original.name} (copy)`, parentId: null });
    const display = project.items.display(id);
    if (display) project.items.setDisplay(copyId, display);
    return copyId;
  });
}

export async function deleteItem(workbench: Workbench, id: number): Promise<void> {
  await stop(workbench, [id], 'pause');
  requireIdle(workbench, id);
  workbench.project.items.setDeleted(id, true);
}

/** What keeps the item from being read, if anything. Simulated durations, the bulk of a project, are read only if asked for. */
export function damageOf(project: Project, item: Item, withDurations: boolean): string | undefined {
  try {
    kindOf(item).readAll(project, item.id, withDurations);
    return undefined;
  } catch (error) {
    if (error instanceof Damage) return error.problem;
    throw error;
  }
}
