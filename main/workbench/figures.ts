/** Figures of a project's items, for the window and for files. */
import type { Figure } from '../../core/figures/figure.ts';
import type { FigureSpec } from '../../core/figures/spec.ts';
import type { ExportOptions } from '../export/formats.ts';
import type { Rendered } from '../export/render.ts';
import { VERSION } from '../installation.ts';
import type { Workbench } from './workbench.ts';
import { inputsOf } from './figure-inputs.ts';

export function plot({ project, quick }: Workbench, spec: FigureSpec): Promise<Figure> {
  return quick('buildFigure', spec, inputsOf(project, spec));
}

export async function exportFigure(
  { project, chores }: Workbench,
  spec: FigureSpec,
  options: ExportOptions,
): Promise<Rendered> {
  const figure = await chores('buildFigure', spec, inputsOf(project, spec));
  return chores(
    'renderFile',
    { ...figure, provenance: [`Made with Rhob ${VERSION}.`, ...figure.provenance] },
    spec,
    options,
  );
}
