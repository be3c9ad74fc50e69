import type { ModelSpec } from '../../../core/model/index.ts';
import type { Item } from '../../store/items.ts';
import { modelText } from '../command.ts';
import { displayOf, type Display } from '../display.ts';
import { figureWith, type Kind } from './kind.ts';

export type ModelView = Item & { kind: 'model'; spec: ModelSpec; display: Display };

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
  figure: (_, id) => figureWith({ kind: 'distribution', sources: [id], residuals: true }),
};
