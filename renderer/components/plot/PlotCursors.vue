<!-- Two cursors that are dragged or moved with the arrow keys, and the distance between them. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { fromPage, plainText, pointIn, toPage, type Point } from '../../../core/figures/index.ts';
import { clamp } from '../../../core/numerics/index.ts';
import MarkupText from '../MarkupText.vue';
import type { Scene } from './chart/option.ts';
import { readingOn, resolutionAt, roundedOn } from './reading.ts';

const props = defineProps<{ scene: Scene }>();
const NAMES = ['A', 'B'];
const AXES = ['x', 'y'] as const;
const STEPS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const frame = computed(() => props.scene.layout.frame);

function inFrame([x, y]: Point): Point {
  const { left, right, top, bottom } = frame.value;
  return [clamp(x || 0, left, right), clamp(Number.isNaN(y) ? bottom : y, top, bottom)];
}

function valuesAt(place: Point): Point {
  const values = fromPage(frame.value, inFrame(place));
  return AXES.map((along, i) => roundedOn(props.scene.panel[along], frame.value[along], values[i])) as Point;
}

const cursors = ref([1 / 3, 2 / 3].map((share) => valuesAt(pointIn(frame.value, [share, share]))));
/** One that a zoom has left outside waits at the edge. */
const places = computed(() => cursors.value.map((cursor) => inFrame(toPage(frame.value, ...cursor))));

const read = (i: number, value: number): string => readingOn(props.scene.panel[AXES[i]], frame.value[AXES[i]], value);
const positions = computed(() => cursors.value.map(([x, y]) => `${read(0, x)}, ${read(1, y)}`));
const distances = computed(() =>
  AXES.map((along, i) => {
    const { label } = props.scene.panel[along];
    const [a, b] = cursors.value.map((cursor) => cursor[i]);
    return `Δ${label.startsWith('$') ? '' : ' '}${label} = ${read(i, b - a)}`;
  }),
);

function drag(index: number, { currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
  const handle = currentTarget as HTMLElement;
  const origin = handle.offsetParent?.getBoundingClientRect();
  if (origin && handle.hasPointerCapture(pointerId))
    cursors.value[index] = valuesAt([clientX - origin.left, clientY - origin.top]);
}

/** By one frame or about a pixel, and ten times as far with Shift. */
function nudge(index: number, event: KeyboardEvent): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const i = step[0] ? 0 : 1;
  const axis = props.scene.panel[AXES[i]];
  const range = frame.value[AXES[i]];
  const value = cursors.value[index][i];
  const distance = (step[0] - step[1]) * (event.shiftKey ? 10 : 1) * resolutionAt(axis, range, value);
  cursors.value[index][i] = roundedOn(axis, range, clamp(value + distance, range.min, range.max));
}
</script>

<template>
  <svg class="hairs" aria-hidden="true">
    <path
      v-for="([x, y], i) in places"
      :key="i"
      :d="`M${x} ${frame.top}V${frame.bottom}M${frame.left} ${y}H${frame.right}`"
    />
  </svg>
  <button
    v-for="([x, y], i) in places"
    :key="i"
    class="cursor"
    :aria-label="`Cursor ${NAMES[i]}`"
    :title="`${plainText(positions[i])}. Drag it, or use the arrow keys`"
    :style="{ left: `${x}px`, top: `${y}px` }"
    @pointerdown="($event.currentTarget as HTMLElement).setPointerCapture($event.pointerId)"
    @pointermove.stop="drag(i, $event)"
    @keydown="nudge(i, $event)"
    @dblclick.stop
  >
    {{ NAMES[i] }}
  </button>
  <p class="measured row wrap" role="status" aria-label="Between the cursors">
    <MarkupText v-for="text in distances" :key="text" :text />
    <MarkupText v-for="(text, i) in positions" :key="i" class="quiet" :text="`${NAMES[i]}: ${text}`" />
  </p>
</template>

<style scoped>
.hairs {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  stroke: var(--ink);
  opacity: 0.6;
  pointer-events: none;
}
.cursor {
  position: absolute;
  width: 18px;
  min-height: 18px;
  margin: -9px;
  padding: 0;
  font-size: 11px;
  line-height: 1;
  border-color: var(--ink);
  border-radius: 50%;
  cursor: move;
  touch-action: none;
}
.measured {
  flex: none;
  gap: 0 14px;
  padding: 0 10px 2px;
  font-size: 12px;
  user-select: text;
}
</style>
