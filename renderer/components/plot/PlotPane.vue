<!-- A plot with its toolbar. It follows its spec and the project, and keeps the last good figure. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import {
  itemsUsed,
  type Axis,
  type Frame,
  type PanelSpec,
  type Plot,
  type Source,
} from '../../../core/figures/index.ts';
import { unitSymbol } from '../../../core/model/index.ts';
import { useProceed } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { same } from '../../editing/merge.ts';
import { call } from '../../host.ts';
import { useDialogs } from '../../stores/dialogs.ts';
import { useProject } from '../../stores/project.ts';
import FigureCanvas from './FigureCanvas.vue';

const props = defineProps<{
  plot: Plot;
  title: string;
  /** The stored model that a model being edited stands for, so that a saved figure follows it. */
  owner?: number;
  /** Leaves out the switches for logarithmic axes. */
  linear?: boolean;
  draggable?: boolean;
  /** Keeps quiet about a problem that a form is showing already. */
  hushed?: boolean;
}>();
const emit = defineEmits<{ open: [link: number]; wall: [which: 'from' | 'to', position: number] }>();
const project = useProject();
const dialogs = useDialogs();
const proceed = useProceed();

const scales = ref<{ x?: Axis['scale']; y?: Axis['scale'] }>({});
const zoom = ref<[number, number]>();
/** While a wall is dragged the axes hold still. */
const held = ref<Frame>();
/** The unit that a plot of U can be shown in, besides kT. */
const energyUnit = computed(() => {
  const { plot } = props;
  const showsEnergy = plot.kind === 'model' && (plot.view === 'energy' || plot.view === 'surface');
  const unit = showsEnergy && typeof plot.source !== 'number' ? plot.source.energyUnit : 'kT';
  return unit === 'kT' ? undefined : unitSymbol(unit);
});
const inOwnUnit = ref(false);
const panel = computed((): PanelSpec => {
  const [min, max] =
    held.value?.x && props.plot.kind === 'model' ? [held.value.x.min, held.value.x.max] : (zoom.value ?? []);
  return {
    plot: props.plot.kind === 'model' && inOwnUnit.value ? { ...props.plot, ownEnergyUnit: true } : props.plot,
    x: { scale: scales.value.x, min, max },
    y: { scale: scales.value.y, min: held.value?.y.min, max: held.value?.y.max },
  };
});
const spec = computed(() => ({ panels: [panel.value] }));
const {
  value: figure,
  answered,
  problem,
} = useLatest(
  () => ({ spec: spec.value, revision: itemsUsed(spec.value).length ? project.revision : '' }),
  (question) => call('plot', { spec: question.spec }),
);
const busy = computed(() => !problem.value && !same(answered.value?.spec, spec.value));
watch(
  () => JSON.stringify({ ...props.plot, source: 0, sources: 0, walls: 0, approximations: 0 }),
  () => (zoom.value = undefined),
);

const notes = computed(() => {
  const { notes: own = [], strip } = figure.value?.panels[0] ?? {};
  return [...own, ...(strip ? ['Δ/σ is each point’s distance from the exact curve, in standard errors.'] : [])].join(
    ' ',
  );
});
const isLog = (axis: 'x' | 'y'): boolean => figure.value?.panels[0][axis].scale === 'log';

function toggle(axis: 'x' | 'y'): void {
  scales.value[axis] = isLog(axis) ? 'linear' : 'log';
  if (axis === 'x') zoom.value = undefined;
}

async function startExport(): Promise<void> {
  const { owner, title } = props;
  const { plot } = panel.value;
  const stored = (source: Source): Source =>
    typeof source === 'number' || project.state?.readOnly ? source : (owner ?? source);
  const lasting =
    'source' in plot
      ? { ...plot, source: stored(plot.source) }
      : 'sources' in plot
        ? { ...plot, sources: plot.sources.map(stored) }
        : plot;
  dialogs.exporting = { spec: { panels: [{ ...panel.value, plot: lasting }] }, title };
}
</script>

<template>
  <section class="pane" :aria-label="title" :aria-busy="busy">
    <div class="toolbar row wrap">
      <slot
        ><h2>{{ title }}</h2></slot
      >
      <span class="grow" />
      <button v-if="zoom" class="plain" @click="zoom = undefined">Reset zoom</button>
      <button v-if="energyUnit" class="plain" :aria-pressed="inOwnUnit" @click="inOwnUnit = !inOwnUnit">
        U in {{ energyUnit }}
      </button>
      <template v-if="!linear">
        <button
          v-for="axis in ['x', 'y'] as const"
          :key="axis"
          class="plain"
          :aria-pressed="isLog(axis)"
          @click="toggle(axis)"
        >
          log {{ axis }}
        </button>
      </template>
      <button :aria-label="`Export ${title}`" :disabled="!figure" @click="proceed(startExport)">Export…</button>
    </div>
    <FigureCanvas
      v-if="figure"
      :figure
      :label="title"
      :draggable
      :class="{ stale: problem }"
      @zoom="zoom = $event"
      @hold="held = $event"
      @open="emit('open', $event)"
      @wall="(...moved) => emit('wall', ...moved)"
    />
    <p v-if="problem && !hushed" class="warning" role="status">{{ problem.message }}</p>
    <p v-else-if="notes" class="hint">{{ notes }}</p>
  </section>
</template>

<style scoped>
.pane {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  padding: 0 4px 2px;
}
.toolbar {
  padding: 6px 6px 0;
  gap: 2px 4px;
}
h2 {
  font-size: 13px;
  font-weight: 600;
  padding-left: 4px;
}
.stale {
  opacity: 0.45;
}
.pane > p {
  padding: 0 10px 4px;
}
</style>
