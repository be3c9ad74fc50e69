/** What a kind of item declares. Showing, copying, listing, checking and plotting it follow from that. */
import type { FigureSpec, Input, Plot } from '../../../core/figures/index.ts';
import type { ModelSpec } from '../../../core/model/index.ts';
import type { Item } from '../../store/items.ts';
import type { Project } from '../../store/project.ts';
import type { Workbench } from '../workbench.ts';

type WithoutOrigin<Each> = Each extends Input ? Omit<Each, 'name' | 'provenance'> : never;

/** What plots are drawn from, and the words for it in a figure's provenance. */
export interface Drawable {
  input: WithoutOrigin<Input>;
  details: string[];
}

export interface DrawingNeeds {
  /** Whether a run's sample of paths is wanted. */
  withPaths: boolean;
  /** Stands in for a model as it is now. */
  earlier?: ModelSpec;
}

/** A title and its plot. */
export type PlotChoice = [string, Plot];

export interface Kind<View> {
  /** Its key in the JSON list of a project's items. */
  listedUnder: string;
  /** Its own keys in that list, and a few words for the table. */
  summary?(project: Project, id: number): { keys: object; words: string };
  /** All that its page shows. */
  describe(workbench: Workbench, item: Item): View | Promise<View>;
  /** Adds `copy` with the results of item `id`, and gives its number. */
  copy(project: Project, id: number, copy: Item): number;
  /** Reads all that it has stored, which finds any damage. Simulated durations are read only if asked for. */
  readAll(project: Project, id: number, withDurations: boolean): void;
  /** For `--model`. */
  model?(project: Project, id: number): ModelSpec;
  drawable?(project: Project, id: number, needs: DrawingNeeds): Drawable;
  /** The plots that it can give, for adding one to a figure. */
  plots(project: Project, id: number): PlotChoice[];
  /** Its usual figure. */
  figure(project: Project, id: number): FigureSpec;
}

export function figureWith(...plots: Plot[]): FigureSpec {
  return { panels: plots.map((plot) => ({ plot })) };
}
