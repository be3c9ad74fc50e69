<!-- Draws a one-panel Figure to fill its box, with a readout under the pointer, draggable walls and drag-to-zoom. -->
<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, shallowRef, useTemplateRef } from 'vue';
import { valueOrReason } from '../../../core/errors.ts';
import {
  contains,
  drawFigure,
  fromPage,
  valueAt,
  type Figure,
  type Frame,
  type Point,
} from '../../../core/figures/index.ts';
import { clamp } from '../../../core/numerics/index.ts';
import MarkupText from '../MarkupText.vue';
import { pick } from './picking.ts';
import { screenStyle, screenTypeface } from './screen.ts';
import ShapeList from './ShapeList.vue';
import WallHandle from './WallHandle.vue';

const props = defineProps<{ figure: Figure; label: string; draggable?: boolean }>();
const emit = defineEmits<{
  open: [link: number];
  zoom: [range: [number, number]];
  wall: [which: 'from' | 'to', position: number];
  hold: [frame: Frame | undefined];
}>();
const LEAST_DRAG = 6;
/** The new ends of the x axis, as shares of the present one. */
const ZOOM_KEYS: Record<string, [number, number]> = {
  '+': [0.25, 0.75],
  '=': [0.25, 0.75],
  '-': [-0.5, 1.5],
  ArrowLeft: [-0.25, 0.75],
  ArrowRight: [0.25, 1.25],
};

const box = useTemplateRef('box');
const size = shallowRef<Point>([0, 0]);
const pointer = shallowRef<Point>();
const dragStart = ref<number>();

const drawing = computed(() =>
  size.value[0] ? valueOrReason(() => drawFigure(props.figure, screenStyle(...size.value), screenTypeface)) : '',
);
const frame = computed(() => (typeof drawing.value === 'string' ? undefined : drawing.value.layouts[0].frame));
const picked = computed(() => frame.value && pointer.value && pick(props.figure.panels[0], frame.value, pointer.value));
const handles = computed(() =>
  props.draggable ? (props.figure.panels[0].guides ?? []).filter(({ handle }) => handle) : [],
);
const brush = computed(() => {
  if (!frame.value || !pointer.value || dragStart.value === undefined) return undefined;
  const ends = [dragStart.value, clamp(pointer.value[0], frame.value.left, frame.value.right)].sort((a, b) => a - b);
  return ends[1] - ends[0] > LEAST_DRAG ? ends : undefined;
});

const observer = new ResizeObserver(
  ([{ contentRect }]) => (size.value = [Math.floor(contentRect.width), Math.floor(contentRect.height)]),
);
onMounted(() => box.value && observer.observe(box.value));
onUnmounted(() => observer.disconnect());

function track({ clientX, clientY }: PointerEvent): Point {
  const { left = 0, top = 0 } = box.value?.getBoundingClientRect() ?? {};
  return (pointer.value = [clientX - left, clientY - top]);
}

function press(event: PointerEvent): void {
  const at = track(event);
  if (event.button || !frame.value || !contains(frame.value, at)) return;
  dragStart.value = at[0];
  box.value?.setPointerCapture(event.pointerId);
}

function zoomByKey(event: KeyboardEvent): void {
  const shares = ZOOM_KEYS[event.key];
  if (!shares || !frame.value || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  emit('zoom', [valueAt(frame.value.x, shares[0]), valueAt(frame.value.x, shares[1])]);
}

function release(): void {
  const current = frame.value;
  const ends = brush.value;
  if (current && ends) emit('zoom', [fromPage(current, [ends[0], 0])[0], fromPage(current, [ends[1], 0])[0]]);
  else if (dragStart.value !== undefined && picked.value?.link !== undefined) emit('open', picked.value.link);
  dragStart.value = undefined;
}
</script>

<template>
  <div
    ref="box"
    class="canvas"
    :class="{ link: picked?.link !== undefined }"
    @pointermove="track"
    @pointerleave="pointer = undefined"
    @pointerdown="press"
    @pointerup="release"
  >
    <div class="surface" role="img" :aria-label="label" tabindex="0" @keydown="zoomByKey">
      <ShapeList v-if="typeof drawing !== 'string'" :shapes="drawing.shapes" />
    </div>
    <p v-if="!frame" class="hint">{{ drawing }}</p>
    <template v-else>
      <WallHandle
        v-for="guide in handles"
        :key="guide.handle"
        :frame
        :guide
        @move="emit('wall', guide.handle ?? 'from', $event)"
        @hold="emit('hold', $event ? frame : undefined)"
      />
      <div
        v-if="brush"
        class="brush"
        :style="{
          left: `${brush[0]}px`,
          width: `${brush[1] - brush[0]}px`,
          top: `${frame.top}px`,
          height: `${frame.bottom - frame.top}px`,
        }"
      />
      <div v-else-if="picked" class="spot" :style="{ left: `${picked.at[0]}px`, top: `${picked.at[1]}px` }">
        <p :class="{ flipped: picked.at[0] > size[0] / 2 }">
          <MarkupText class="quiet" :text="picked.label" /> {{ picked.text }}
        </p>
      </div>
    </template>
  </div>
</template>

<style scoped>
.canvas {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
  user-select: none;
}
.canvas.link {
  cursor: pointer;
}
.surface {
  position: absolute;
  inset: 0;
  contain: strict;
  pointer-events: none;
}
.brush,
.spot {
  position: absolute;
  pointer-events: none;
}
.brush {
  background: color-mix(in srgb, var(--accent) 16%, transparent);
}
.spot {
  width: 10px;
  height: 10px;
  margin: -5px;
  border: 2px solid var(--accent);
  border-radius: 50%;
}
.spot p {
  position: absolute;
  top: 8px;
  left: 8px;
  padding: 2px 6px;
  font-size: 12px;
  white-space: nowrap;
  background: var(--control);
  border: 1px solid var(--edge);
  border-radius: 4px;
}
.spot p.flipped {
  left: auto;
  right: 8px;
}
</style>
