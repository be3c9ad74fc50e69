/** What the page can ask of the host: the calls that POST /api/calls takes. The page's types come from this table. */
import { ANALYSES_ACTIONS } from './analyses.ts';
import { COMPUTING_ACTIONS } from './computing.ts';
import { FIGURES_ACTIONS } from './figures.ts';
import { FILES_ACTIONS } from './files.ts';
import { ITEMS_ACTIONS } from './items.ts';
import { MODELS_ACTIONS } from './models.ts';
import { PROJECT_ACTIONS } from './project.ts';

export const ACTIONS = {
  ...PROJECT_ACTIONS,
  ...ITEMS_ACTIONS,
  ...MODELS_ACTIONS,
  ...COMPUTING_ACTIONS,
  ...FILES_ACTIONS,
  ...ANALYSES_ACTIONS,
  ...FIGURES_ACTIONS,
};
