import type { ModelPlot } from '../../../core/figures/index.ts';
import { dynamicsKind, type ModelSpec } from '../../../core/model/index.ts';
import type { Item } from '../../store/items.ts';
import { modelText } from '../command.ts';
import { displayOf, type Display } from '../display.ts';
import { figureWith, type Kind, type PlotChoice } from './kind.ts';

export type ModelView = Item & { kind: 'model'; spec: ModelSpec; display: Display };

const OVERDAMPED_VIEWS: [string, ModelPlot['view']][] = [
  ['Splitting probability', 'splitting'],
  ['Moments', 'moments'],
  ['Ratios of moments', 'ratios'],
  ['Spectrum', 'schrodinger'],
];

export function modelChoices(source: number, spec: ModelSpec): PlotChoice[] {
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

export const MODEL: Kind<ModelView> = {
  listedUnder: 'models',
  describe: ({ project }, item) => ({
    ...item,
    kind: 'model',
    spec: project.items.document(item.id),
    display: displayOf(project, item.id),
  }),
  copy: ({ items }, id, { name, notes }) => items.addDocument('model', { name, notes }, items.document(id)),
  readAll: ({ items }, id) => items.document(id),
  model: ({ items }, id) => items.document(id),
  drawable({ items }, id, { earlier }) {
    const spec = earlier ?? items.document<ModelSpec>(id);
    return { input: { kind: 'model', spec }, details: [modelText(spec)] };
  },
  plots: ({ items }, id) => modelChoices(id, items.document(id)),
  figure: (_, id) => figureWith({ kind: 'distribution', sources: [id], residuals: true }),
};
