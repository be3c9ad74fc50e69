import { z } from 'zod';
import { parameterNames } from '../../../core/model/index.ts';
import * as is from '../schemas/common.ts';
import { modelSpec } from '../schemas/models.ts';
import { action } from './action.ts';

export const MODELS_ACTIONS = {
  addModel: action({ name: is.name, spec: modelSpec }, ({ workbench }, { name, spec }) => {
    // Its formulas must parse. Its parameters may be set later.
    parameterNames(spec);
    return workbench.project.items.addDocument('model', { name }, spec);
  }),
  saveModel: action({ id: is.id, spec: modelSpec }, async ({ workbench }, input) => {
    await workbench.quick('checkModel', input.spec);
    workbench.project.items.setDocument(workbench.project.items.get(input.id, 'model').id, input.spec);
  }),
  headline: action({ spec: modelSpec }, ({ workbench }, { spec }) => workbench.quick('headline', spec)),
  summary: action({ spec: modelSpec }, ({ workbench }, { spec }) => workbench.quick('summary', spec)),
  samplers: action({ spec: modelSpec }, ({ workbench }, { spec }) => workbench.chores('samplerChoices', spec)),
  accuracies: action({ spec: modelSpec, order: z.number().optional() }, ({ workbench }, { spec, order }) =>
    workbench.chores('accuracies', spec, order),
  ),
};
