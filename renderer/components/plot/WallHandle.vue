<!-- A wall that can be dragged, or moved with the arrow keys. -->
<script setup lang="ts">
import { computed } from 'vue';
import { fromPage, toPage, type Frame, type Guide } from '../../../core/figures/index.ts';
import { clamp } from '../../../core/numerics/index.ts';

const props = defineProps<{ frame: Frame; guide: Guide }>();
const emit = defineEmits<{ move: [position: number]; hold: [held: boolean] }>();

const vertical = computed(() => props.guide.axis === 'x');
const scale = computed(() => props.frame[props.guide.axis]);
const box = computed(() => {
  const { frame, guide } = props;
  const [x, y] = toPage(frame, guide.at, guide.at);
  const sides = vertical.value
    ? [x - 6, frame.top, 12, frame.bottom - frame.top]
    : // A trace's walls run through its data, where a drag is meant to zoom, so only their grips move them.
      [frame.right - 36, y - 8, 36, 16];
  return Object.fromEntries(['left', 'top', 'width', 'height'].map((name, i) => [name, `${sides[i]}px`]));
});

function moveTo(position: number): void {
  const { min, max } = scale.value;
  const unit = 10 ** Math.floor(Math.log10((max - min) / 200));
  emit('move', Number((Math.round(clamp(position, min + unit, max - unit) / unit) * unit).toPrecision(12)));
}

function grab({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as HTMLElement).setPointerCapture(pointerId);
  emit('hold', true);
}

function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
  const handle = currentTarget as HTMLElement;
  const origin = handle.parentElement?.getBoundingClientRect();
  if (origin && handle.hasPointerCapture(pointerId))
    moveTo(fromPage(props.frame, [clientX - origin.left, clientY - origin.top])[vertical.value ? 0 : 1]);
}

const nudge = (direction: number): void =>
  moveTo(props.guide.at + (direction * (scale.value.max - scale.value.min)) / 100);
</script>

<template>
  <div
    v-if="guide.at >= scale.min && guide.at <= scale.max"
    class="handle"
    :class="{ vertical }"
    :style="box"
    role="slider"
    tabindex="0"
    :aria-label="guide.handle === 'from' ? 'Starting wall' : 'Far wall'"
    :aria-valuenow="guide.at"
    :aria-valuemin="scale.min"
    :aria-valuemax="scale.max"
    title="Drag to move the wall"
    @pointerdown.stop="grab"
    @pointermove.stop="drag"
    @lostpointercapture="emit('hold', false)"
    @keydown.left.down.prevent="nudge(-1)"
    @keydown.right.up.prevent="nudge(1)"
  />
</template>

<style scoped>
.handle {
  position: absolute;
  display: grid;
  place-items: center end;
  cursor: ns-resize;
  touch-action: none;
}
.handle.vertical {
  place-items: start center;
  cursor: ew-resize;
}
.handle::after {
  content: '';
  width: 20px;
  height: 9px;
  margin: 0 8px;
  border-radius: 4px;
  /* Ink, ringed in the page's colour, stands out from a trace of any colour. */
  background: var(--ink);
  box-shadow: 0 0 0 2px var(--page);
}
.handle.vertical::after {
  width: 9px;
  height: 20px;
  margin: 8px 0;
}
.handle:hover {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}
</style>
