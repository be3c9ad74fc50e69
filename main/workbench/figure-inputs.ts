/** What figures are drawn from: a project's items as plain data, and the usual plot of each. */
import { isAnalysis } from '../../core/analyses/index.ts';
import { InputError } from '../../core/errors.ts';
import { itemsUsed, type FigureSpec, type Input, type Inputs } from '../../core/figures/index.ts';
import type { ModelSpec } from '../../core/model/index.ts';
import type { Project } from '../store/project.ts';
import { analysisFigure } from './kinds/analysis.ts';
import { itemWith, kindOf } from './kinds/index.ts';
import type { DrawingNeeds } from './kinds/kind.ts';
import type { Workbench } from './workbench.ts';

function readInput(project: Project, id: number, needs: DrawingNeeds): Input {
  const [{ kind, name, created, version }, drawable] = itemWith(project, id, 'drawable');
  const { input, details } = drawable(project, id, needs);
  const provenance = `${kind} ${id} "${name}" (Rhob ${version}, ${created.slice(0, 10)}): ${details.join(' ')}`;
  return { ...input, name, provenance };
}

/** `models` stand in for the project's own. */
export function inputsOf(project: Project, spec: FigureSpec, models = new Map<number, ModelSpec>()): Inputs {
  const withPaths = spec.panels.some(
    ({ plot }) => plot.kind === 'paths' || (plot.kind === 'model' && plot.view === 'surface'),
  );
  return new Map(itemsUsed(spec).map((id) => [id, readInput(project, id, { withPaths, earlier: models.get(id) })]));
}

/** A saved figure, or the usual plot of any other item. `view` picks one of an analysis's plots. */
export function figureOf({ project }: Workbench, id: number, view?: string): FigureSpec {
  const item = project.items.get(id);
  if (view === undefined) return kindOf(item).figure(project, id);
  if (isAnalysis(item.kind)) return analysisFigure(id, [view]);
  throw new InputError(`Only an analysis has plots to choose from, and this is a ${item.kind}.`, 'plot');
}
