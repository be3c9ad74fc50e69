/** Figures of a project's items, for the window and for files. */
import { randomUUID } from 'node:crypto';
import type { Figure, FigureSpec } from '../../core/figures/index.ts';
import type { ExportOptions } from '../export/formats.ts';
import type { Rendered } from '../export/render.ts';
import { VERSION } from '../installation.ts';
import { figureInputs } from './kept-figures.ts';
import type { Workbench } from './workbench.ts';

export const MADE_WITH = `Made with Rhob ${VERSION}.`;

const valueNames = new WeakMap<Float64Array, string>();

function nameOf(values: Float64Array): string {
  const name = valueNames.get(values) ?? randomUUID();
  valueNames.set(values, name);
  return name;
}

export function plot({ project, quick }: Workbench, spec: FigureSpec): Promise<Figure> {
  const inputs = figureInputs(project, spec);
  const names = new Map<number, string>();
  for (const [id, input] of inputs) if (input.kind === 'trace') names.set(id, nameOf(input.trace.values));
  return quick('plot', spec, inputs, names);
}

export async function exportFigure(
  { project, chores }: Workbench,
  spec: FigureSpec,
  options: ExportOptions,
): Promise<Rendered> {
  return chores('exportFigure', spec, figureInputs(project, spec), options, MADE_WITH);
}
