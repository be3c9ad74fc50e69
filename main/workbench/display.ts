/** How the window shows an item. */
import type { DistributionPlot } from '../../core/figures/index.ts';
import type { Project } from '../store/project.ts';

/** What is drawn beside the exact curve. It is no part of the model, whose digest identifies its runs and sweeps. */
export type Display = Pick<DistributionPlot, 'approximations' | 'order'>;

/** A run is shown as its model is, until it is given a display of its own. */
export function displayOf({ items }: Project, id: number): Display {
  const { modelId } = items.get(id, 'model', 'run');
  return items.display(id) ?? (modelId === null ? undefined : items.display(modelId)) ?? {};
}
