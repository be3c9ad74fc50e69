/** The exact numbers of a model that may be changing. */
import { computed, type Ref } from 'vue';
import type { Summary } from '../../core/dynamics/index.ts';
import { dynamicsKind, type ModelSpec } from '../../core/model/index.ts';
import type { Headline } from '../../core/theory/index.ts';
import { same } from '../editing/merge.ts';
import { call, type Problem } from '../host.ts';
import { askNearby } from '../nearby/ask.ts';
import { useLatest } from './latest.ts';

/** One overdamped coordinate has a headline, and any other dynamics a projection. */
export type Solution = Partial<Summary> & { headline?: Headline };

export interface Solving {
  solution: Ref<Solution | undefined>;
  /** The model for plots to show. A slow one is given once it is solved, so that they all share that solution. */
  shown: Ref<ModelSpec | undefined>;
  /** Whether `solution` and `shown` lag behind the model. */
  outdated: Ref<boolean>;
  problem: Ref<Problem | undefined>;
}

/** A slow solution starts only when the slider rests. */
const SETTLE_MS = 200;

const isQuick = (spec: ModelSpec): boolean => dynamicsKind(spec) === 'overdamped';

async function solve(spec: ModelSpec): Promise<Solution> {
  if (!isQuick(spec)) return call('summary', { spec });
  const headline = await askNearby('headline', { spec });
  return { exact: headline, headline, warnings: headline.warnings };
}

export function useSolution(spec: () => ModelSpec): Solving {
  const { value: solution, answered, problem } = useLatest(spec, solve, () => (isQuick(spec()) ? 0 : SETTLE_MS));
  const shown = computed(() => (isQuick(spec()) ? spec() : answered.value));
  const outdated = computed(() =>
    isQuick(spec()) ? Boolean(answered.value && !isQuick(answered.value)) : !same(answered.value, spec()),
  );
  return { solution, shown, outdated, problem };
}
