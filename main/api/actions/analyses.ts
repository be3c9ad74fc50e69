import { z } from 'zod';
import { durationsText } from '../../../core/data/to-durations.ts';
import { durationsOfItem, modelFromTrace, setTraceWalls } from '../../workbench/traces.ts';
import { cancelAnalysis, reportOfAnalysis } from '../../workbench/analyses.ts';
import { fitItem } from '../../workbench/fits.ts';
import * as is from '../schemas/common.ts';
import { action } from './action.ts';

export const ANALYSES_ACTIONS = {
  setTraceWalls: action({ id: is.id, walls: is.walls }, ({ workbench }, input) =>
    setTraceWalls(workbench, input.id, input.walls),
  ),
  modelFromTrace: action({ id: is.id }, ({ workbench }, input) => modelFromTrace(workbench, input.id)),
  durationsText: action({ id: is.id }, async ({ workbench }, input) =>
    durationsText(await durationsOfItem(workbench, input.id)),
  ),
  reportText: action({ id: is.id }, ({ workbench }, input) => reportOfAnalysis(workbench, input.id)),
  cancelAnalysis: action({ job: is.id }, ({ workbench }, { job }) => cancelAnalysis(workbench, job)),
  fit: action(
    { id: is.id, modelId: is.id.optional(), free: z.array(z.string()), deadTime: z.number().optional() },
    ({ workbench }, { id: dataId, modelId, ...settings }) => fitItem(workbench, dataId, modelId, settings),
  ),
};
