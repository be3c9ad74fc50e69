import { counted, formatWithError } from '../../../core/format.ts';
import { sum } from '../../../core/numerics/index.ts';
import { modelText, settingsFlags } from '../command.ts';
import { displayOf, type Display } from '../display.ts';
import { describeRun, type RunView } from '../runs.ts';
import type { Kind } from './kind.ts';
import { MODEL, modelChoices } from './model.ts';

export const RUN: Kind<RunView & { display: Display }> = {
  listedUnder: 'runs',
  summary({ runs }, id) {
    const { plan, result } = runs.get(id);
    const { mean = null, meanError = null, verdict = null } = result ?? {};
    const outcome = result ? `, mean ${formatWithError(result.mean, meanError)}, ${verdict ?? 'no verdict'}` : '';
    return {
      keys: { method: plan.method, events: plan.events, seed: plan.seed, mean, meanError, verdict },
      words: counted(plan.events, 'event') + outcome,
    };
  },
  describe: async (workbench, { id }) => ({
    ...(await describeRun(workbench, id)),
    display: displayOf(workbench.project, id),
  }),
  copy({ runs }, id, copy) {
    const run = runs.get(id);
    const copyId = runs.add(copy, run);
    runs.absorb(copyId, runs, run);
    runs.setStatus(copyId, run.status);
    return copyId;
  },
  readAll({ runs }, id, withDurations) {
    const run = runs.get(id);
    runs.spec(run);
    runs.data(run);
    if (withDurations) for (const batch of runs.batches(id)) void batch;
  },
  model: ({ runs }, id) => runs.spec(runs.get(id)),
  drawable({ runs }, id, { withPaths }) {
    const run = runs.get(id);
    const spec = runs.spec(run);
    const data = runs.data(run);
    const events = sum(data.summaries.map(({ durations }) => durations[0]));
    return {
      input: { kind: 'run', spec, data, sample: withPaths ? runs.sample(id) : null },
      details: [modelText(spec), ...settingsFlags({ ...run.plan, events })],
    };
  },
  plots: ({ runs }, id) => modelChoices(id, runs.spec(runs.get(id))),
  figure: MODEL.figure,
};
