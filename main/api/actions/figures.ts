import { z } from 'zod';
import { FORMATS, MEDIA_TYPES, TABLE_ENDINGS } from '../../export/formats.ts';
import { exportFigure, plot } from '../../workbench/figures.ts';
import { figureStates, withFreshCopies } from '../../workbench/kept-figures.ts';
import { kindOf } from '../../workbench/kinds/index.ts';
import { tablePart } from '../../workbench/tables.ts';
import * as is from '../schemas/common.ts';
import { figureSpec } from '../schemas/figures.ts';
import { action } from './action.ts';

export const FIGURES_ACTIONS = {
  plot: action({ spec: figureSpec }, ({ workbench }, { spec }) => plot(workbench, spec)),
  addFigure: action({ name: is.name, spec: figureSpec }, ({ workbench: { project } }, { name, spec }) =>
    project.transaction(() => project.items.addDocument('figure', { name }, withFreshCopies(project, spec))),
  ),
  saveFigure: action({ id: is.id, spec: figureSpec }, ({ workbench: { project: open } }, input) =>
    open.items.setDocument(open.items.get(input.id, 'figure').id, input.spec),
  ),
  recopyFigure: action({ spec: figureSpec, keep: z.array(is.id) }, ({ workbench }, { spec, keep }) =>
    withFreshCopies(workbench.project, spec, keep),
  ),
  figureStates: action({}, ({ workbench }) => figureStates(workbench.project)),
  plotChoices: action({ id: is.id }, ({ workbench: { project } }, { id }) =>
    kindOf(project.items.get(id)).plots(project, id),
  ),
  exportTable: action({ id: is.id, format: z.enum(TABLE_ENDINGS), part: z.int().min(0) }, ({ workbench }, input) =>
    tablePart(workbench, input),
  ),
  exportFigure: action(
    { spec: figureSpec, format: z.enum(FORMATS), title: is.name, dpi: z.number().optional() },
    async ({ workbench }, { spec, ...options }) => {
      const { content, ...about } = await exportFigure(workbench, spec, options);
      return { base64: Buffer.from(content).toString('base64'), mediaType: MEDIA_TYPES[options.format], ...about };
    },
  ),
};
