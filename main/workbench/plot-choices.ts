/** The plots that an item can give, for adding one to a figure. */
import { analysisOf, isAnalysis } from '../../core/analyses/index.ts';
import type { ModelPlot, Plot, SweepPlot } from '../../core/figures/index.ts';
import { dynamicsKind, type ModelSpec } from '../../core/model/index.ts';
import { parseAxes } from '../../core/sweep/index.ts';
import type { StoredTrace } from '../store/datasets.ts';
import type { Project } from '../store/project.ts';

/** A title and its plot. */
export type PlotChoice = [string, Plot];

const OVERDAMPED_VIEWS: [string, ModelPlot['view']][] = [
  ['Splitting probability', 'splitting'],
  ['Moments', 'moments'],
  ['Ratios of moments', 'ratios'],
  ['Spectrum', 'schrodinger'],
];

function modelChoices(source: number, spec: ModelSpec): PlotChoice[] {
  const kind = dynamicsKind(spec);
  const views: [string, ModelPlot['view']][] = [
    ['Potential', 'energy'],
    kind === 'plane' ? ['Surface', 'surface'] : ['Diffusion coefficient', 'diffusion'],
    ...(kind === 'overdamped' ? OVERDAMPED_VIEWS : []),
  ];
  return [
    ['Density', { kind: 'distribution', sources: [source] }],
    ['Cumulative distribution', { kind: 'distribution', sources: [source], cumulative: true }],
    ...views.map(([title, view]): PlotChoice => [title, { kind: 'model', source, view }]),
    ['Transition paths', { kind: 'paths', source, view: 'bundle' }],
  ];
}

function sweepChoices(id: number, vary: string[]): PlotChoice[] {
  const names = parseAxes(vary).map(({ name }) => name);
  const plot: SweepPlot = { kind: 'sweep', sweeps: [id], view: 'curve', quantity: 'mean', x: names[0] };
  const choices = names.map((x): PlotChoice => [`Curve against ${x}`, { ...plot, x }]);
  if (names.length > 1) choices.push(['Heat map', { ...plot, view: 'map', y: names[1] }]);
  return [...choices, ['Densities', { ...plot, view: 'family' }]];
}

function traceChoices(data: number, walls: StoredTrace['walls']): PlotChoice[] {
  return [
    ['Trace', { kind: 'data', data, view: 'values', walls }],
    ['Histogram', { kind: 'data', data, view: 'histogram', walls }],
    ['Profile', { kind: 'data', data, view: 'profile', walls }],
  ];
}

export function plotChoices({ items, runs, sweeps, datasets }: Project, id: number): PlotChoice[] {
  const { kind } = items.get(id);
  if (isAnalysis(kind)) {
    const titled = (view: string): string => view[0].toUpperCase() + view.slice(1);
    return analysisOf(kind).plots.map((view) => [titled(view), { kind: 'analysis', analysis: id, view }]);
  }
  switch (kind) {
    case 'model':
      return modelChoices(id, items.document(id));
    case 'run':
      return modelChoices(id, runs.spec(runs.get(id)));
    case 'sweep':
      return sweepChoices(id, sweeps.get(id).vary);
    case 'trace':
      return traceChoices(id, datasets.description<StoredTrace>(id).walls);
    case 'durations':
      return [['Histogram', { kind: 'data', data: id, view: 'values' }]];
    case 'figure':
      return [];
  }
}
