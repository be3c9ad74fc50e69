import { z } from 'zod';
import { resume, stop } from '../../workbench/workbench.ts';
import { checkShards, mergeShards } from '../../workbench/merge.ts';
import { addRun, extendRun } from '../../workbench/runs.ts';
import { exportForCluster } from '../../workbench/slurm.ts';
import { addSweep, estimateSweep } from '../../workbench/sweeps.ts';
import * as is from '../schemas/common.ts';
import { runSettings, sweepDefinition } from '../schemas/computing.ts';
import { modelSpec } from '../schemas/models.ts';
import { action } from './action.ts';

const ids = z.array(is.id);

export const COMPUTING_ACTIONS = {
  planRun: action({ spec: modelSpec, settings: runSettings }, ({ workbench }, { spec, settings }) =>
    workbench.chores('plan', spec, settings),
  ),
  startRun: action(
    { modelId: is.id, spec: modelSpec, settings: runSettings },
    async ({ workbench }, { modelId, spec, settings }) => {
      const runId = addRun(workbench, spec, await workbench.quick('plan', spec, settings), { modelId });
      void resume(workbench, [runId]);
      return runId;
    },
  ),
  extendRun: action({ id: is.id, events: z.number() }, async ({ workbench }, input) => {
    await extendRun(workbench, input.id, input.events);
    void resume(workbench, [input.id]);
  }),
  estimateSweep: action(sweepDefinition.shape, ({ workbench }, definition) =>
    estimateSweep(workbench.chores, definition),
  ),
  startSweep: action(sweepDefinition.shape, async ({ workbench }, definition) => {
    await estimateSweep(workbench.chores, definition);
    const sweepId = addSweep(workbench, definition);
    await stop(workbench, [sweepId], 'pause');
    void resume(workbench, [sweepId]);
    return sweepId;
  }),
  resume: action({ ids }, ({ workbench }, input) => input.ids.forEach((item) => void resume(workbench, [item]))),
  stop: action({ ids, how: z.enum(['pause', 'cancel']) }, ({ workbench }, input) =>
    stop(workbench, input.ids, input.how),
  ),
  exportForCluster: action(
    { sweep: sweepDefinition, path: is.path, tasks: z.number().optional() },
    ({ workbench }, { sweep, path, tasks }) => exportForCluster(workbench, sweep, path, tasks),
  ),
  mergeShards: action({ path: is.path }, ({ workbench }, { path }) => mergeShards(workbench, checkShards([path]))),
};
