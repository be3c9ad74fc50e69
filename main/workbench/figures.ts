/** Figures of a project's items, for the window and for files. */
import type { Figure, FigureSpec } from '../../core/figures/index.ts';
import type { ExportOptions } from '../export/formats.ts';
import type { Rendered } from '../export/render.ts';
import { VERSION } from '../installation.ts';
import { figureInputs } from './kept-figures.ts';
import type { Workbench } from './workbench.ts';

export const MADE_WITH = `Made with Rhob ${VERSION}.`;

export function plot({ project, quick }: Workbench, spec: FigureSpec): Promise<Figure> {
  return quick('buildFigure', spec, figureInputs(project, spec));
}

export async function exportFigure(
  { project, chores }: Workbench,
  spec: FigureSpec,
  options: ExportOptions,
): Promise<Rendered> {
  const figure = await chores('buildFigure', spec, figureInputs(project, spec));
  return chores('renderFile', { ...figure, provenance: [MADE_WITH, ...figure.provenance] }, spec, options);
}
