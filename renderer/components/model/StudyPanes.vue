<!-- The centre of the window for a model, a run, or a point of a sweep. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { DistributionPlot } from '../../../core/figures/plot.ts';
import type { ModelSpec } from '../../../core/model/spec.ts';
import type { RunView } from '../../../main/api/types.ts';
import { useLatest } from '../../composables/latest.ts';
import { call, type Problem } from '../../host.ts';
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
  editable?: boolean;
}>();
const emit = defineEmits<{ wall: [which: 'from' | 'to', position: number]; problem: [problem: Problem | undefined] }>();
const TABS = [
  ['distribution', 'Distribution'],
  ['paths', 'Paths'],
  ['theory', 'Theory'],
] as const;

const preferences = usePreferences();
const tab = ref<(typeof TABS)[number][0]>('distribution');
const { value: exact, problem } = useLatest(
  () => ({ spec: props.spec }),
  (input) => call('headline', input),
);
watch(problem, () => emit('problem', problem.value));

const distribution = computed((): DistributionPlot => {
  const { approximations, order, cumulative, timeAxis } = preferences;
  // Among others, a model goes by its name.
  const own = props.run?.id ?? (props.overlays?.length ? props.owner : undefined) ?? props.spec;
  return {
    kind: 'distribution',
    sources: [own, ...(props.overlays ?? [])],
    approximations,
    order,
    cumulative,
    timeAxis,
    residuals: true,
  };
});
</script>

<template>
  <ChoiceButtons v-model="tab" class="tabs" label="View" :options="TABS" />
  <div v-if="tab === 'distribution'" class="upper">
    <PlotPane
      :plot="{ kind: 'model', source: spec, view: 'energy' }"
      title="Potential"
      :owner
      :draggable="editable"
      :hushed="editable"
      linear
      @wall="(...moved) => emit('wall', ...moved)"
    />
    <HeadlineNumbers :exact :run :unit="spec.timeUnit"><slot /></HeadlineNumbers>
  </div>

  <PlotPane
    v-if="tab === 'distribution'"
    class="ruled"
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
  <PathPanes v-else-if="tab === 'paths'" :spec :owner :run />
  <TheoryPanes v-else :spec :owner :exact />
</template>

<style scoped>
.tabs {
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
