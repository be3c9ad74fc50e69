<!-- Lies over a preview: a click picks a panel, and rings drag its text, arrows and inset. Fields do the same by keyboard. -->
<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import {
  arrowTip,
  pointIn,
  sharesIn,
  type Annotation,
  type Box,
  type InsetPlace,
  type PanelSpec,
  type Point,
} from '../../../core/figures/index.ts';
import { clamp } from '../../../core/numerics/index.ts';
import type { OutputOf } from '../../../main/api/types.ts';
import { roundedValuesAt } from './arrange.ts';

interface Handle {
  name: string;
  at: Point;
  move(to: Point): void;
}

/** `host` is the place of the panel that holds the current one. */
const props = defineProps<{ layout: NonNullable<OutputOf<'exportFigure'>['layout']>; current: number; host: number }>();
const emit = defineEmits<{ pick: [index: number] }>();
const panel = defineModel<PanelSpec>({ required: true });
const surface = useTemplateRef('surface');
const LEAST_INSET = 0.15;

const hundredths = (share: number): number => Number(share.toFixed(2));

function sharesWithin(box: Box, place: Point): Point {
  const [across, up] = sharesIn(box, place);
  return [hundredths(clamp(across, 0.01, 0.99)), hundredths(clamp(up, 0.01, 0.99))];
}

function annotationHandles(annotations: Annotation[]): Handle[] {
  const frame = props.layout.frames[props.current];
  return annotations.flatMap((annotation, i): Handle[] => {
    const edit = (change: Partial<Annotation>): void => {
      panel.value = { ...panel.value, annotations: annotations.with(i, { ...annotation, ...change }) };
    };
    const tip = arrowTip(frame, annotation);
    const text: Handle = {
      name: `text ${i + 1}`,
      at: pointIn(frame, annotation.at),
      move: (to) => edit({ at: sharesWithin(frame, to) }),
    };
    const point = (to: Point): void =>
      edit({ arrowTo: roundedValuesAt(frame, pointIn(frame, sharesWithin(frame, to))) });
    return tip ? [text, { name: `tip ${i + 1}`, at: tip, move: point }] : [text];
  });
}

function insetHandles(inset: InsetPlace): Handle[] {
  const frame = props.layout.frames[props.host];
  const { bottom, width, height } = inset;
  const edit = (change: Partial<InsetPlace>): void =>
    void (panel.value = { ...panel.value, inset: { ...inset, ...change } });
  const shift = (to: Point): void => {
    const [across, up] = sharesIn(frame, to);
    edit({
      left: hundredths(clamp(across - width / 2, 0, 1 - width)),
      bottom: hundredths(clamp(up - height / 2, 0, 1 - height)),
    });
  };
  const resize = (to: Point): void => {
    const [right, top] = sharesWithin(frame, to);
    const left = hundredths(drawnRight - width);
    edit({
      left,
      width: hundredths(Math.max(LEAST_INSET, right - left)),
      height: hundredths(Math.max(LEAST_INSET, top - bottom)),
    });
  };
  // A map is drawn further left than its place, if its colour bar needs the room.
  const [drawnRight] = sharesIn(frame, pointIn(props.layout.frames[props.current], [1, 1]));
  return [
    { name: 'inset', at: pointIn(frame, [drawnRight - width / 2, bottom + height / 2]), move: shift },
    { name: 'corner', at: pointIn(frame, [drawnRight, bottom + height]), move: resize },
  ];
}

const handles = computed(() => {
  const { inset, annotations = [] } = panel.value;
  // The picture lags a moment behind a change to the list of panels.
  if (!props.layout.frames[props.current]) return [];
  return [...(inset && props.host !== props.current ? insetHandles(inset) : []), ...annotationHandles(annotations)];
});

function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent, handle: Handle): void {
  if (!(currentTarget as Element).hasPointerCapture(pointerId)) return;
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(surface.value?.getScreenCTM()?.inverse());
  handle.move([x, y]);
}
</script>

<template>
  <svg ref="surface" :viewBox="`0 0 ${layout.width} ${layout.height}`" aria-hidden="true">
    <rect
      v-for="({ left, right, top, bottom }, i) in layout.frames"
      :key="i"
      :class="{ other: i !== current }"
      :x="left"
      :y="top"
      :width="right - left"
      :height="bottom - top"
      @click="emit('pick', i)"
    />
    <circle
      v-for="handle in handles"
      :key="handle.name"
      :data-handle="handle.name"
      :cx="handle.at[0]"
      :cy="handle.at[1]"
      :r="layout.width / 70"
      @pointerdown="($event.currentTarget as Element).setPointerCapture($event.pointerId)"
      @pointermove="drag($event, handle)"
    />
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  user-select: none;
}
rect {
  fill: transparent;
}
rect.other:hover {
  fill: #0072b212;
  cursor: pointer;
}
/* The page under them is white in both themes, and they show only while the pointer is over it. */
circle {
  fill: #0072b226;
  stroke: #0072b2;
  stroke-width: 1.5px;
  vector-effect: non-scaling-stroke;
  opacity: 0;
  cursor: move;
  touch-action: none;
}
svg:hover circle {
  opacity: 1;
}
</style>
