import { z } from 'zod';
import { profileText } from '../../../core/analyses/index.ts';
import { durationsText } from '../../../core/data/index.ts';
import { durationsOfItem, modelFromTrace, setTraceWalls } from '../../workbench/traces.ts';
import { cancelAnalysis, unlessCancelled } from '../../workbench/analyses.ts';
import { fitItem, startingModel } from '../../workbench/fits.ts';
import { inferItem } from '../../workbench/inferences.ts';
import { estimatesAtWalls, keepAtWalls, reportOfAnalysis } from '../../workbench/reports.ts';
import * as is from '../schemas/common.ts';
import { action } from './action.ts';

const givenOrFitted = z.union([z.number(), z.literal('fit')]).optional();
const fittedOrNone = z.literal(['fit', 0]).optional();
const shape = z.enum(['constant', 'smooth']).optional();
const modelChoice = { modelId: is.id.optional(), preset: is.text };

export const ANALYSES_ACTIONS = {
  setTraceWalls: action({ id: is.id, walls: is.walls }, ({ workbench }, input) =>
    setTraceWalls(workbench, input.id, input.walls),
  ),
  modelFromTrace: action({ id: is.id }, ({ workbench }, input) => modelFromTrace(workbench, input.id)),
  durationsText: action({ id: is.id }, async ({ workbench }, input) =>
    durationsText(await durationsOfItem(workbench, input.id)),
  ),
  reportText: action({ id: is.id }, ({ workbench }, input) => reportOfAnalysis(workbench, input.id)),
  estimatesAtWalls: action({ id: is.id, walls: is.walls }, ({ workbench }, { id, walls }) =>
    estimatesAtWalls(workbench, id, walls),
  ),
  keepAtWalls: action({ id: is.id, walls: is.walls }, ({ workbench }, { id, walls }) =>
    keepAtWalls(workbench, id, walls),
  ),
  cancelAnalysis: action({ job: is.id }, ({ workbench }, { job }) => cancelAnalysis(workbench, job)),
  startingModel: action({ id: is.id, ...modelChoice }, ({ workbench }, { id, ...choice }) =>
    startingModel(workbench, id, choice),
  ),
  infer: action(
    {
      id: is.id,
      ...modelChoice,
      values: is.values.optional(),
      free: z.array(z.string()).optional(),
      diffusionShape: shape,
      noise: givenOrFitted,
      response: givenOrFitted,
      exposure: is.number,
      drift: fittedOrNone,
      hum: fittedOrNone,
      noiseShape: shape,
      stride: is.number,
      average: is.number,
      findWalls: is.flag,
      start: is.number,
      end: is.number,
    },
    ({ workbench }, { id, ...request }) => unlessCancelled(inferItem(workbench, id, request)),
  ),
  inferredProfile: action({ id: is.id }, ({ workbench: { project } }, { id }) =>
    profileText(project.analyses.get<'inference'>(project.items.get(id, 'inference').id)),
  ),
  fit: action(
    { id: is.id, ...modelChoice, values: is.values.optional(), free: z.array(z.string()), deadTime: is.number },
    ({ workbench }, { id, ...settings }) => unlessCancelled(fitItem(workbench, id, settings)),
  ),
};
