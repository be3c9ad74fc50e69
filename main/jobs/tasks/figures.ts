import { buildFigure } from '../../../core/figures/index.ts';
import type { renderFile } from '../../export/render.ts';

export const FIGURE_TASKS = {
  buildFigure,
  renderFile: async (...input: Parameters<typeof renderFile>): ReturnType<typeof renderFile> =>
    (await import('../../export/render.ts')).renderFile(...input),
};
