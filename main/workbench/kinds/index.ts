/** Every kind of item. */
import { ANALYSIS_KINDS, type AnalysisKind } from '../../../core/analyses/index.ts';
import { Damage, type Item, type ItemKind } from '../../store/items.ts';
import type { Project } from '../../store/project.ts';
import type { AnalysisView } from '../analyses.ts';
import { describeFit } from '../fits.ts';
import { analysisKind } from './analysis.ts';
import { DURATIONS, TRACE } from './data.ts';
import { FIGURE } from './figure.ts';
import type { Kind } from './kind.ts';
import { MODEL } from './model.ts';
import { RUN } from './run.ts';
import { SWEEP } from './sweep.ts';

const ANALYSES = Object.fromEntries(ANALYSIS_KINDS.map((kind) => [kind, analysisKind(kind)])) as {
  [Each in AnalysisKind]: Kind<AnalysisView<Each>>;
};

export const KINDS = {
  model: MODEL,
  run: RUN,
  sweep: SWEEP,
  trace: TRACE,
  durations: DURATIONS,
  ...ANALYSES,
  fit: { ...ANALYSES.fit, describe: describeFit },
  figure: FIGURE,
} satisfies Record<ItemKind, Kind<unknown>>;

export type ItemView = Awaited<ReturnType<(typeof KINDS)[ItemKind]['describe']>>;

export function kindOf({ id, kind, name }: Item): Kind<ItemView> {
  if (Object.hasOwn(KINDS, kind)) return KINDS[kind];
  throw new Damage(`Item ${id}, “${name}”, is of a kind that this Rhob does not know: ${kind}.`, undefined, {
    action: 'Update Rhob',
  });
}

/** An item with the part of its row that only some kinds have. Any other kind of item is refused. */
export function itemWith<Part extends 'model' | 'drawable'>(
  { items }: Project,
  id: number,
  part: Part,
): [Item, NonNullable<Kind<unknown>[Part]>] {
  const able = (Object.keys(KINDS) as ItemKind[]).filter((kind) => KINDS[kind][part]);
  const item = items.get(id, ...able);
  return [item, kindOf(item)[part] as NonNullable<Kind<unknown>[Part]>];
}
