<!-- A plot with its toolbar. It follows its spec and the project, and keeps the last good figure. -->
<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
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
import { askNearby } from '../../nearby/ask.ts';
import { useDialogs } from '../../stores/dialogs.ts';
import { useProject } from '../../stores/project.ts';
import CommandButton from '../shell/CommandButton.vue';
import PanelChart from './PanelChart.vue';
import PlotTools from './PlotTools.vue';
import { hidingEdits, type Span, type Tool, type View } from './view.ts';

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
  /** Offers the tool that selects a stretch of x. */
  selectable?: boolean;
}>();
const emit = defineEmits<{
  open: [link: number];
  wall: [which: 'from' | 'to', position: number];
  select: [stretch: Span];
}>();
/** The part of x on show. Panes that are given the same one are linked. */
const span = defineModel<Span | undefined>('span');
const project = useProject();
const dialogs = useDialogs();
const proceed = useProceed();

const scales = ref<{ x?: Axis['scale']; y?: Axis['scale'] }>({});
const height = shallowRef<Span>();
const view = computed({
  get: (): View => ({ x: span.value, y: height.value }),
  set({ x, y }) {
    span.value = x;
    height.value = y;
  },
});
const switchedOff = shallowRef<string[]>([]);
const tool = ref<Tool>('zoom');
const cursors = ref(false);
/** While a wall is dragged the axes hold still. */
const held = shallowRef<Frame>();
/** The unit that a plot of U can be shown in, besides kT. */
const energyUnit = computed(() => {
  const { plot } = props;
  const showsEnergy = plot.kind === 'model' && (plot.view === 'energy' || plot.view === 'surface');
  const unit = showsEnergy && typeof plot.source !== 'number' ? plot.source.energyUnit : 'kT';
  return unit === 'kT' ? undefined : unitSymbol(unit);
});
const inOwnUnit = ref(false);
const panel = computed((): PanelSpec => {
  const edits = (axis: 'x' | 'y'): Partial<Axis> => {
    const still = held.value?.[axis];
    const [min, max] = still ? [still.min, still.max] : (view.value[axis] ?? []);
    return { scale: scales.value[axis], min, max };
  };
  return {
    plot: props.plot.kind === 'model' && inOwnUnit.value ? { ...props.plot, ownEnergyUnit: true } : props.plot,
    x: edits('x'),
    y: edits('y'),
  };
});
const spec = computed(() => ({ panels: [panel.value] }));
const {
  value: figure,
  answered,
  problem,
} = useLatest(
  () => ({ spec: spec.value, revision: itemsUsed(spec.value).length ? project.revision : '' }),
  (question) => (itemsUsed(question.spec).length ? call : askNearby)('plot', { spec: question.spec }),
);
const busy = computed(() => !problem.value && !same(answered.value?.spec, spec.value));

/** What the axes stand for. A view outlasts a change of anything else. */
function subjectOf(plot: Plot): unknown {
  return plot.kind === 'data'
    ? [plot.data, plot.view]
    : { ...plot, source: 0, sources: 0, walls: 0, approximations: 0 };
}
watch(
  () => JSON.stringify(subjectOf(panel.value.plot)),
  () => {
    view.value = {};
    switchedOff.value = [];
    cursors.value = false;
  },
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
  view.value = { ...view.value, [axis]: undefined };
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
  const series = figure.value && hidingEdits(figure.value.panels[0], switchedOff.value);
  dialogs.exporting = { spec: { panels: [{ ...panel.value, plot: lasting, series }] }, title };
}
</script>

<template>
  <section class="pane" :aria-label="title" :aria-busy="busy">
    <div class="toolbar row wrap">
      <slot
        ><h2>{{ title }}</h2></slot
      >
      <div class="tools row">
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
        <PlotTools
          v-model:tool="tool"
          v-model:cursors="cursors"
          :selectable
          :zoomed="!!(span || height)"
          @reset="view = {}"
        />
        <CommandButton
          command="export"
          :aria-label="`Export ${title}`"
          :disabled="!figure"
          @press="proceed(startExport)"
        >
          Export…
        </CommandButton>
      </div>
    </div>
    <PanelChart
      v-if="figure"
      v-model:view="view"
      v-model:switched-off="switchedOff"
      :panel="figure.panels[0]"
      :label="title"
      :tool
      :cursors
      :draggable
      :class="{ stale: problem }"
      @hold="held = $event"
      @open="emit('open', $event)"
      @select="emit('select', $event)"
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
  container-type: inline-size;
  padding: 6px 6px 0;
  gap: 2px 4px;
}
.tools {
  margin-left: auto;
  gap: 1px;
}
.tools > :last-child {
  margin-left: 3px;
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
