<!-- The values under the pointer, with their units. -->
<script setup lang="ts">
import { computed } from 'vue';
import { fromPage, toPage, type Frame, type Point, type Series } from '../../../core/figures/index.ts';
import { formatNumber, formatWithError } from '../../../core/format.ts';
import MarkupText from '../MarkupText.vue';
import type { Scene } from './chart/option.ts';
import type { Pick } from './chart/use-chart.ts';
import { readingOn, roundedOn, withAxisUnit } from './reading.ts';
import SeriesSample from './SeriesSample.vue';

interface Row {
  /** In markup. */
  text: string;
  series?: Series;
  spot?: Point;
}

/** `cell` is the heat map's, under the pointer. */
const props = defineProps<{ scene: Scene; pointer: Point; picks: Pick[]; cell?: number }>();
const MOST_ROWS = 8;

function line(along: 'x' | 'y', value: number): Row {
  const axis = props.scene.panel[along];
  return { text: `${axis.label} = ${readingOn(axis, props.scene.layout.frame[along], value)}` };
}

function rowOf({ series, index, inStrip }: Pick): Row {
  const { panel, layout } = props.scene;
  const frame = (inStrip ? layout.strip : layout.frame) as Frame;
  const axis = (inStrip && panel.strip?.y) || panel.y;
  const value = series.y[index] ?? NaN;
  const error = series.error?.[index];
  const reading = error ? withAxisUnit(formatWithError(value, error), axis) : readingOn(axis, frame.y, value);
  const name = series.label && !inStrip ? `${series.label}:` : `${axis.label} =`;
  return { text: `${name} ${reading}`, series, spot: toPage(frame, series.x[index], value) };
}

const rows = computed((): Row[] => {
  const { scene, picks, cell, pointer } = props;
  const { panel, layout } = scene;
  if (picks.length) return [line('x', picks[0].series.x[picks[0].index]), ...picks.slice(0, MOST_ROWS).map(rowOf)];
  if (panel.map && cell !== undefined) {
    const { x, y, values, colour } = panel.map;
    const text = `${colour.label} = ${withAxisUnit(formatNumber(values[cell]), colour)}`;
    return [line('x', x[cell]), line('y', y[cell]), { text }];
  }
  if (pointer[1] > layout.frame.bottom) return [];
  const at = fromPage(layout.frame, pointer);
  return (['x', 'y'] as const).map((along, i) => line(along, roundedOn(panel[along], layout.frame[along], at[i])));
});
const place = computed(() => {
  const { width, height } = props.scene.style;
  const [x, y] = props.pointer;
  const side = (at: number, size: number): string => (at > size / 2 ? 'calc(-100% - 12px)' : '12px');
  return { left: `${x}px`, top: `${y}px`, translate: `${side(x, width)} ${side(y, height)}` };
});
</script>

<template>
  <template v-for="({ spot }, i) in rows" :key="i">
    <div v-if="spot" class="spot" :style="{ left: `${spot[0]}px`, top: `${spot[1]}px` }" />
  </template>
  <div v-if="rows.length" class="values" role="tooltip" :style="place">
    <p v-for="({ text, series }, i) in rows" :key="i" class="row">
      <SeriesSample v-if="series?.label" :series :look="scene.style" /><MarkupText :text />
    </p>
  </div>
</template>

<style scoped>
.spot,
.values {
  position: absolute;
  pointer-events: none;
}
.spot {
  width: 10px;
  height: 10px;
  margin: -5px;
  border: 2px solid var(--ink);
  border-radius: 50%;
}
.values {
  padding: 2px 7px;
  font-size: 12px;
  white-space: nowrap;
  background: var(--control);
  border: 1px solid var(--edge);
  border-radius: 4px;
}
</style>
