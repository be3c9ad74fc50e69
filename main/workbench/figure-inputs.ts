/** What figures are drawn from: a project's items as plain data, and the usual plot of each. */
import { ANALYSIS_KINDS, analysisOf, isAnalysis, type AnalysisKind, type DataOf } from '../../core/analyses/index.ts';
import type { MeasuredDurations, Trace } from '../../core/data/index.ts';
import { InputError } from '../../core/errors.ts';
import { itemsUsed, type FigureSpec, type Input, type Inputs, type Plot } from '../../core/figures/index.ts';
import { counted } from '../../core/format.ts';
import type { ModelSpec, Profile } from '../../core/model/index.ts';
import { sum } from '../../core/numerics/index.ts';
import { parseAxes } from '../../core/sweep/index.ts';
import type { Project } from '../store/project.ts';
import type { Workbench } from './workbench.ts';
import { modelFlags, settingsFlags, varyFlags } from './command.ts';

function modelText(spec: ModelSpec): string {
  const text = (part: string | Profile): string =>
    typeof part === 'string'
      ? part
      : `table ${part.source}${part.smoothing ? `, smoothed over ${part.smoothing}` : ''}`;
  return modelFlags(
    { ...spec, potential: text(spec.potential), diffusion: text(spec.diffusion) },
    'in the project',
  ).join(' ');
}

function readInput(project: Project, id: number, withPaths: boolean, earlier?: ModelSpec): Input {
  const { kind, name, created, version } = project.items.get(
    id,
    'model',
    'run',
    'sweep',
    'trace',
    'durations',
    ...ANALYSIS_KINDS,
  );
  const about = (...details: string[]): { name: string; provenance: string } => ({
    name,
    provenance: `${kind} ${id} "${name}" (Rhob ${version}, ${created.slice(0, 10)}): ${details.join(' ')}`,
  });
  if (kind === 'run') {
    const run = project.runs.get(id);
    const spec = project.runs.spec(run);
    const data = project.runs.data(run);
    const events = sum(data.summaries.map(({ durations }) => durations[0]));
    return {
      kind,
      spec,
      data,
      sample: withPaths ? project.runs.sample(id) : null,
      ...about(modelText(spec), ...settingsFlags({ ...run.plan, events })),
    };
  }
  if (kind === 'sweep') {
    const { spec, settings, vary } = project.sweeps.get(id);
    return {
      kind,
      spec,
      settings,
      points: project.sweeps.points(id),
      ...about(modelText(spec), ...varyFlags(vary), ...settingsFlags(settings)),
    };
  }
  if (kind === 'trace') {
    const trace = project.datasets.get<Trace>(id);
    return { kind, trace, ...about(counted(trace.values.length, 'frame')) };
  }
  if (kind === 'durations') {
    const durations = project.datasets.get<MeasuredDurations>(id);
    return { kind, durations, ...about(counted(durations.values.length, 'duration')) };
  }
  if (isAnalysis(kind)) {
    const stored = project.analyses.get(id);
    const data = project.datasets.get<DataOf<AnalysisKind>>(stored.dataId);
    const analysis = analysisOf(kind);
    const { estimates, verdict, warnings } = analysis.report(stored);
    return {
      kind: 'analysis',
      analysis: kind,
      analysed: { ...stored, data },
      ...about(
        `from ${counted(data.values.length, 'value')},`,
        modelText(analysis.model(stored)),
        `with ${estimates.map(([label, value]) => `${label} = ${value}`).join('; ')}; ${verdict}.`,
        ...warnings,
      ),
    };
  }
  const spec = earlier ?? project.items.document<ModelSpec>(id);
  return { kind: 'model', spec, ...about(modelText(spec)) };
}

/** `models` stand in for the project's own. */
export function inputsOf(project: Project, spec: FigureSpec, models = new Map<number, ModelSpec>()): Inputs {
  const withPaths = spec.panels.some(
    ({ plot }) => plot.kind === 'paths' || (plot.kind === 'model' && plot.view === 'surface'),
  );
  return new Map(itemsUsed(spec).map((id) => [id, readInput(project, id, withPaths, models.get(id))]));
}

/** A saved figure, or the usual plot of any other item. `view` picks one of an analysis's plots. */
export function figureOf({ project }: Workbench, id: number, view?: string): FigureSpec {
  const { kind } = project.items.get(id);
  const alone = (only: Plot): FigureSpec => ({ panels: [{ plot: only }] });
  if (isAnalysis(kind)) {
    const views = view === undefined ? analysisOf(kind).mainPlots : [view];
    return { panels: views.map((own) => ({ plot: { kind: 'analysis', analysis: id, view: own } })) };
  }
  if (view !== undefined)
    throw new InputError(`Only an analysis has plots to choose from, and this is a ${kind}.`, 'plot');
  if (kind === 'figure') return project.items.document(id);
  if (kind === 'trace' || kind === 'durations') return alone({ kind: 'data', data: id, view: 'values' });
  if (kind !== 'sweep') return alone({ kind: 'distribution', sources: [id], residuals: true });
  const [x, y] = parseAxes(project.sweeps.get(id).vary).sort((a, b) => b.values.length - a.values.length);
  return alone({
    kind,
    sweeps: [id],
    view: y?.values.length > 5 ? 'map' : 'curve',
    quantity: 'mean',
    x: x.name,
    y: y?.name,
  });
}
