import { z } from 'zod';
import { FORMATS, MEDIA_TYPES } from '../../export/formats.ts';
import { exportFigure, plot } from '../../workbench/figures.ts';
import * as is from '../schemas/common.ts';
import { figureSpec } from '../schemas/figures.ts';
import { action } from './action.ts';

export const FIGURES_ACTIONS = {
  plot: action({ spec: figureSpec }, ({ workbench }, { spec }) => plot(workbench, spec)),
  addFigure: action({ name: is.name, spec: figureSpec }, ({ workbench }, { name, spec }) =>
    workbench.project.items.addDocument('figure', { name }, spec),
  ),
  saveFigure: action({ id: is.id, spec: figureSpec }, ({ workbench: { project: open } }, input) =>
    open.items.setDocument(open.items.get(input.id, 'figure').id, input.spec),
  ),
  exportFigure: action(
    { spec: figureSpec, format: z.enum(FORMATS), title: is.name, dpi: z.number().optional() },
    async ({ workbench }, { spec, ...options }) => {
      const { content, warnings } = await exportFigure(workbench, spec, options);
      return { base64: Buffer.from(content).toString('base64'), mediaType: MEDIA_TYPES[options.format], warnings };
    },
  ),
};
