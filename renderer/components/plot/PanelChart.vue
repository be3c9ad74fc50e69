<!-- One panel, drawn by ECharts to fill its box, with its labels, legend, read-out, walls and cursors on top. -->
<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { valueOrReason } from '../../../core/errors.ts';
import {
  cellAt,
  contains,
  fromPage,
  layOutAlone,
  toPage,
  type Frame,
  type Panel,
  type Point,
} from '../../../core/figures/index.ts';
import { POINTER_SIZE } from './chart/echarts.ts';
import type { Scene } from './chart/option.ts';
import { useChart, type Pick } from './chart/use-chart.ts';
import { viewAfterKey } from './keys.ts';
import PlotCursors from './PlotCursors.vue';
import PlotLabels from './PlotLabels.vue';
import PlotLegend from './PlotLegend.vue';
import PlotReadout from './PlotReadout.vue';
import { describeView, roundedOn } from './reading.ts';
import { screenStyle, screenTypeface } from './screen.ts';
import { inView, possibleSpan, type Span, type Tool, type View } from './view.ts';
import WallHandle from './WallHandle.vue';

const props = defineProps<{ panel: Panel; label: string; tool?: Tool; cursors?: boolean; draggable?: boolean }>();
const emit = defineEmits<{
  open: [link: number];
  select: [stretch: Span];
  wall: [which: 'from' | 'to', position: number];
  hold: [frame: Frame | undefined];
}>();
const view = defineModel<View>('view', { default: () => ({}) });
const switchedOff = defineModel<string[]>('switchedOff', { default: () => [] });

const PATIENCE_MS = 80;

const surface = useTemplateRef('surface');
const size = shallowRef<Point>([0, 0]);
const pointer = shallowRef<Point>();
/** Shift makes a drag pan, and the wheel zoom the height alone. */
const shifted = ref(false);
let wheeling = false;

/** The view that was last laid out. After a gesture, that waits a moment for the new view's data, to be done only once. */
const laidOut = shallowRef(view.value);
let waiting = 0;

function catchUp(): void {
  clearTimeout(waiting);
  waiting = 0;
  laidOut.value = { ...view.value };
}
watch(view, () => waiting || catchUp());
watch(() => props.panel, catchUp);

const drawing = computed((): Scene | string => {
  if (!size.value[0]) return '';
  const style = screenStyle(...size.value);
  const panel = inView(props.panel, laidOut.value, switchedOff.value);
  const yIsHeld = Boolean(laidOut.value.y);
  return valueOrReason(() => ({ panel, style, yIsHeld, layout: layOutAlone(panel, style, screenTypeface) }));
});
const scene = computed(() => (typeof drawing.value === 'string' ? undefined : drawing.value));
const handles = computed(() => (props.draggable ? (props.panel.guides ?? []).filter(({ handle }) => handle) : []));
const drag = computed((): Tool => (shifted.value ? 'pan' : (props.tool ?? 'zoom')));

function move({ x, y }: View): void {
  view.value = {
    x: (x && possibleSpan(props.panel.x, x)) ?? view.value.x,
    y: (y && possibleSpan(props.panel.y, y)) ?? view.value.y,
  };
}

const { onMarker, alongX } = useChart(useTemplateRef('chart'), scene, drag, {
  roam({ x, y }) {
    waiting ||= window.setTimeout(catchUp, PATIENCE_MS);
    move({ x: wheeling && shifted.value ? undefined : x, y });
  },
  box: move,
  select(ends) {
    const range = scene.value?.layout.frame.x;
    if (range) emit('select', ends.map((end) => roundedOn(props.panel.x, range, end)) as Span);
  },
  click: () => link.value !== undefined && emit('open', link.value),
});

const picks = computed(() => (onMarker.value ? [onMarker.value] : alongX.value));
const cell = computed(() => {
  const { map } = props.panel;
  const frame = scene.value?.layout.frame;
  return map && frame && pointer.value && cellAt(map, frame, fromPage(frame, pointer.value));
});
const link = computed(() => {
  const frame = scene.value?.layout.frame;
  const at = pointer.value;
  if (!frame || !at) return undefined;
  const isNear = ({ series, index }: Pick): boolean => {
    const [x, y] = toPage(frame, series.x[index], series.y[index]);
    return Math.hypot(x - at[0], y - at[1]) < POINTER_SIZE;
  };
  const near = picks.value.find((pick) => pick.series.links && isNear(pick));
  return near?.series.links?.[near.index] ?? props.panel.map?.links?.[cell.value ?? -1];
});

const observer = new ResizeObserver(
  ([{ contentRect }]) => (size.value = [Math.floor(contentRect.width), Math.floor(contentRect.height)]),
);
onMounted(() => surface.value && observer.observe(surface.value));
onUnmounted(() => {
  observer.disconnect();
  clearTimeout(waiting);
});

function track({ clientX, clientY, buttons }: PointerEvent): void {
  const { left = 0, top = 0 } = surface.value?.getBoundingClientRect() ?? {};
  const at: Point = [clientX - left, clientY - top];
  const { frame, strip } = scene.value?.layout ?? {};
  // The press of a click leaves the read-out, and so its link, as it was. A drag takes it away.
  pointer.value = !buttons && [frame, strip].some((own) => own && contains(own, at)) ? at : undefined;
}

function startGesture({ shiftKey, type }: MouseEvent): void {
  shifted.value = shiftKey;
  wheeling = type === 'wheel';
  // ECharts cancels the press that would give the plot the keyboard.
  if (!wheeling) surface.value?.focus();
}

function obey(event: KeyboardEvent): void {
  if (!scene.value || event.ctrlKey || event.metaKey || event.altKey) return;
  const moved = viewAfterKey(event.key, props.panel, scene.value.layout.frame);
  if (moved) move(moved);
  else if (event.key === '0' || event.key === 'Home') view.value = {};
  else return;
  event.preventDefault();
}
</script>

<template>
  <div class="plot" :style="{ fontSize: scene && `${scene.style.fontSize}px` }">
    <div
      ref="surface"
      class="surface"
      :class="link === undefined ? drag : 'link'"
      role="img"
      :aria-label="label"
      :aria-description="scene && describeView(scene.panel, scene.layout.frame)"
      tabindex="0"
      @keydown="obey"
      @pointermove="track"
      @pointerleave="pointer = undefined"
      @pointerdown.capture="startGesture"
      @wheel.capture.passive="startGesture"
      @dblclick="view = {}"
    >
      <div v-show="scene" ref="chart" class="chart" />
      <PlotLabels v-if="scene" :scene />
      <p v-else class="hint">{{ drawing }}</p>
    </div>
    <template v-if="scene">
      <PlotLegend v-model="switchedOff" :scene />
      <WallHandle
        v-for="guide in handles"
        :key="guide.handle"
        :frame="scene.layout.frame"
        :guide
        @move="emit('wall', guide.handle ?? 'from', $event)"
        @hold="emit('hold', $event ? scene.layout.frame : undefined)"
      />
      <PlotCursors v-if="cursors" :scene />
      <PlotReadout v-if="pointer" :scene :pointer :picks :cell />
    </template>
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
  font-variant-numeric: normal;
  user-select: none;
}
.surface {
  position: relative;
  flex: 1;
  contain: strict;
}
/* ECharts sets the cursor of its own element. */
.zoom :deep(canvas) {
  cursor: crosshair;
}
.select :deep(canvas) {
  cursor: col-resize;
}
.link :deep(canvas) {
  cursor: pointer;
}
</style>
