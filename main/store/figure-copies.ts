/** A figure remembers each of its models as it was when the figure was kept, so that a later edit can be told. */
import { valueOrReason } from '../../core/errors.ts';
import { itemsUsed, type FigureSpec } from '../../core/figures/index.ts';
import type { ModelSpec } from '../../core/model/index.ts';

/** The part of the store's items that this needs. */
interface Documents {
  list(): { id: number; kind: string }[];
  document<Spec extends ModelSpec | FigureSpec>(id: number): Spec;
  setDocument(id: number, spec: FigureSpec): void;
  snapshot<T extends object>(spec: T): number;
}

/** The snapshot that a figure keeps of a model. A frozen figure's holds more. */
export interface ModelCopy {
  spec: ModelSpec;
}

export function copyModel(items: Documents, id: number): number {
  return items.snapshot<ModelCopy>({ spec: items.document(id) });
}

function withModelCopied(items: Documents, figureId: number, modelId: number): FigureSpec | undefined {
  const figure = items.document<FigureSpec>(figureId);
  if (figure.copies?.[modelId] || !itemsUsed(figure).includes(modelId)) return undefined;
  return { ...figure, copies: { ...figure.copies, [modelId]: copyModel(items, modelId) } };
}

/** Before a model is edited, gives a copy of it to each figure that shows it and has none. Damage stops no edit. */
export function copyModelIntoFigures(items: Documents, modelId: number): void {
  for (const { id } of items.list().filter(({ kind }) => kind === 'figure')) {
    const outcome = valueOrReason(() => ({ figure: withModelCopied(items, id, modelId) }));
    if (typeof outcome !== 'string' && outcome.figure) items.setDocument(id, outcome.figure);
  }
}
