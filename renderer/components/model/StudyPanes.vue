<!-- The centre of the window for a model, a run, or a point of a sweep. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { DistributionPlot } from '../../../core/figures/index.ts';
import { dynamicsKind, type ModelSpec } from '../../../core/model/index.ts';
import { approximationsFor } from '../../../core/theory/index.ts';
import type { Display, RunView } from '../../../main/api/types.ts';
import { useSolution } from '../../composables/solution.ts';
import { DYNAMICS_GUIDE } from '../../dynamics-guide.ts';
import type { Problem } from '../../host.ts';
import { usePreferences } from '../../stores/preferences.ts';
import ChoiceButtons from '../form/ChoiceButtons.vue';
import PlotPane from '../plot/PlotPane.vue';
import HeadlineNumbers from './HeadlineNumbers.vue';
import PathPanes from './PathPanes.vue';
import TheoryPanes from './TheoryPanes.vue';

const props = defineProps<{
  spec: ModelSpec;
  owner?: number;
  run?: RunView;
  overlays?: number[];
  display?: Display;
  editable?: boolean;
}>();
const emit = defineEmits<{ wall: [which: 'from' | 'to', position: number]; problem: [problem: Problem | undefined] }>();
const TABS = [
  ['distribution', 'Distribution'],
  ['paths', 'Paths'],
  ['theory', 'Theory'],
] as const;
const LANDSCAPES = [
  ['surface', 'Map'],
  ['energy', 'Free energy along $x$'],
] as const;

const preferences = usePreferences();
const tab = ref<(typeof TABS)[number][0]>('distribution');
const landscape = ref<'surface' | 'energy'>('surface');
const { solution, shown, outdated, problem } = useSolution(() => props.spec);
watch(problem, () => emit('problem', problem.value));

const kind = computed(() => dynamicsKind(shown.value ?? props.spec));
const shownRun = computed(() => (outdated.value ? undefined : props.run));
/** Plots of the slower dynamics lag behind the model, and are dimmed while they do. */
const lag = computed(() => ({ slow: kind.value !== 'overdamped', outdated: outdated.value }));

const distribution = computed((): DistributionPlot => {
  const { cumulative, timeAxis } = preferences;
  // Among others, a model goes by its name.
  const own =
    shownRun.value?.id ??
    (props.overlays?.length && !outdated.value ? props.owner : undefined) ??
    shown.value ??
    props.spec;
  return {
    kind: 'distribution',
    sources: [own, ...(props.overlays ?? [])],
    approximations: props.display?.approximations?.filter((key) => approximationsFor(kind.value).includes(key)),
    order: props.display?.order,
    cumulative,
    timeAxis,
    residuals: true,
  };
});
</script>

<template>
  <div class="bar row">
    <ChoiceButtons v-model="tab" class="tabs grow" label="View" :options="TABS" />
    <span class="hint" role="status">{{ outdated && !problem ? 'Computing the exact result…' : '' }}</span>
  </div>
  <div v-if="tab === 'distribution'" class="upper" :class="{ tall: kind === 'plane' }">
    <PlotPane
      v-if="shown && kind === 'plane' && landscape === 'surface'"
      :class="lag"
      :plot="{ kind: 'model', source: shownRun?.id ?? shown, view: 'surface' }"
      title="Map"
      :owner
      linear
    >
      <ChoiceButtons v-model="landscape" label="Landscape" :options="LANDSCAPES" />
    </PlotPane>
    <PlotPane
      v-else
      :plot="{ kind: 'model', source: spec, view: 'energy' }"
      title="Potential"
      :owner
      :draggable="editable"
      :hushed="editable"
      linear
      @wall="(...moved) => emit('wall', ...moved)"
    >
      <template v-if="kind === 'plane'" #default>
        <ChoiceButtons v-model="landscape" label="Landscape" :options="LANDSCAPES" />
      </template>
    </PlotPane>
    <HeadlineNumbers :solution :outdated :run="shownRun" :unit="(shown ?? spec).timeUnit"><slot /></HeadlineNumbers>
  </div>

  <p v-if="!shown" class="absent quiet ruled">{{ problem?.message ?? 'Computing…' }}</p>
  <PlotPane
    v-else-if="tab === 'distribution'"
    class="ruled"
    :class="lag"
    :plot="distribution"
    title="Distribution"
    :owner
    :hushed="Boolean(problem)"
  >
    <ChoiceButtons
      v-model="preferences.cumulative"
      label="Curve"
      :options="[
        [false, 'Density'],
        [true, 'Cumulative'],
      ]"
    />
  </PlotPane>
  <PathPanes v-else-if="tab === 'paths'" :class="lag" :spec="shown" :owner :run="shownRun" />
  <TheoryPanes v-else-if="kind === 'overdamped'" :spec="shown" :owner :exact="solution?.headline" />
  <p v-else class="absent quiet">
    Splitting probabilities, moments, the spectrum and the paper’s estimates hold for one overdamped coordinate, and
    this model has {{ DYNAMICS_GUIDE[kind].title.toLowerCase() }}.
    {{ kind === 'plane' ? 'Its committor is drawn on the map, under Distribution and Paths.' : '' }}
  </p>
</template>

<style scoped>
.absent {
  display: grid;
  flex: 1;
  place-content: center;
  padding: 0 18%;
  text-align: center;
}
.upper.tall {
  grid-template-columns: minmax(0, 1fr) minmax(185px, 33%);
  flex: 0 1 max(320px, 46%);
}
.outdated :deep([role='img']),
.slow[aria-busy='true'] :deep([role='img']),
.slow :deep([aria-busy='true'] [role='img']) {
  opacity: 0.35;
}
.bar {
  padding: 0 10px;
  background: var(--panel);
  border-bottom: 1px solid var(--line);
}
.tabs :deep(button.plain:enabled) {
  border-radius: 0;
  min-height: 30px;
  padding-inline: 10px;
  background: none;
  font-weight: 600;
}
.tabs :deep(button[aria-pressed='true']) {
  box-shadow: inset 0 -2px var(--accent);
}
</style>
