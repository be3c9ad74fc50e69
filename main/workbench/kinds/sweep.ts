import type { SweepPlot } from '../../../core/figures/index.ts';
import { counted } from '../../../core/format.ts';
import { parseAxes, spokenName } from '../../../core/sweep/index.ts';
import { modelText, settingsFlags, varyFlags } from '../command.ts';
import { describeSweep, type SweepView } from '../sweeps.ts';
import { figureWith, type Kind, type PlotChoice } from './kind.ts';
import { RUN } from './run.ts';

/** More values than this of a second variable make a map clearer than a curve for each. */
const MOST_CURVES = 5;

function sweepChoices(id: number, vary: string[]): PlotChoice[] {
  const names = parseAxes(vary).map(({ name }) => name);
  const plot: SweepPlot = { kind: 'sweep', sweeps: [id], view: 'curve', quantity: 'mean', x: names[0] };
  const choices = names.map((x): PlotChoice => [`Curve against ${spokenName(x)}`, { ...plot, x }]);
  if (names.length > 1) choices.push(['Heat map', { ...plot, view: 'map', y: names[1] }]);
  return [...choices, ['Densities', { ...plot, view: 'family' }]];
}

export const SWEEP: Kind<SweepView> = {
  listedUnder: 'sweeps',
  summary({ sweeps }, id) {
    const points = sweeps.points(id).filter(({ elsewhere }) => !elsewhere);
    const [done, failed, pending] = ['done', 'failed', 'pending'].map(
      (wanted) => points.filter((point) => point.status === wanted).length,
    );
    return {
      keys: { points: points.length, done, failed, pending },
      words: `${done} of ${counted(points.length, 'point')} done${failed ? `, ${failed} failed` : ''}`,
    };
  },
  describe: (workbench, { id }) => describeSweep(workbench, id),
  copy({ sweeps }, id, copy) {
    const copyId = sweeps.add(copy, sweeps.get(id));
    sweeps.absorb(copyId, sweeps, id);
    return copyId;
  },
  readAll(project, id, withDurations) {
    project.sweeps.get(id);
    const runIds = project.sweeps.points(id).flatMap(({ runId }) => runId ?? []);
    if (withDurations) for (const runId of runIds) RUN.readAll(project, runId, true);
  },
  model: ({ sweeps }, id) => sweeps.get(id).spec,
  drawable({ sweeps }, id) {
    const { spec, settings, vary } = sweeps.get(id);
    return {
      input: { kind: 'sweep', spec, settings, points: sweeps.points(id) },
      details: [modelText(spec), ...varyFlags(vary), ...settingsFlags(settings)],
    };
  },
  plots: ({ sweeps }, id) => sweepChoices(id, sweeps.get(id).vary),
  figure({ sweeps }, id) {
    const [x, y] = parseAxes(sweeps.get(id).vary).sort((a, b) => b.values.length - a.values.length);
    const view = y?.values.length > MOST_CURVES ? 'map' : 'curve';
    return figureWith({ kind: 'sweep', sweeps: [id], view, quantity: 'mean', x: x.name, y: y?.name });
  },
};
