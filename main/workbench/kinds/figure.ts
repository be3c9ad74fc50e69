import type { FigureSpec } from '../../../core/figures/index.ts';
import type { Item } from '../../store/items.ts';
import type { Kind } from './kind.ts';

export type FigureView = Item & { kind: 'figure'; spec: FigureSpec };

export const FIGURE: Kind<FigureView> = {
  listedUnder: 'figures',
  describe: ({ project }, item) => ({ ...item, kind: 'figure', spec: project.items.document(item.id) }),
  copy: ({ items }, id, { name, notes }) => items.addDocument('figure', { name, notes }, items.document(id)),
  readAll: ({ items }, id) => items.document(id),
  plots: () => [],
  figure: ({ items }, id) => items.document(id),
};
