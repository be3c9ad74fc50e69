<!-- What stands for a series in a legend or a read-out. -->
<script setup lang="ts">
import { computed } from 'vue';
import {
  BAND_OPACITY,
  colourOf,
  DASH_PATTERNS,
  FAINT_OPACITY,
  LEGEND_SIZES,
  lineWidthOf,
  markerData,
  markerSize,
  styleFor,
  type Series,
  type Style,
} from '../../../core/figures/index.ts';

const props = defineProps<{ series: Series; look: Style }>();
const em = computed(() => props.look.fontSize);
const length = computed(() => LEGEND_SIZES.sample * em.value);
const casing = computed(() => styleFor(props.look, props.series.colour).casing);

const mark = computed(() => {
  const { series, look } = props;
  const colour = colourOf(look, series.colour);
  const middle = em.value / 2;
  if (series.kind === 'points') {
    const bar = series.error ? `M${length.value / 2} 0V${em.value}` : '';
    const marker = markerData([[length.value / 2, middle]], series, markerSize(look, series));
    return { d: bar + marker, stroke: colour, 'stroke-width': 1.1, fill: series.filled ? colour : 'none' };
  }
  const isBand = series.kind === 'band';
  const width = isBand ? 0.7 * em.value : lineWidthOf(look, series);
  return {
    d: `M0 ${middle}H${length.value}`,
    stroke: colour,
    'stroke-width': width,
    'stroke-dasharray': DASH_PATTERNS[series.dash ?? 'solid']?.map((part) => part * width).join(' '),
    opacity: isBand ? BAND_OPACITY : series.faint ? FAINT_OPACITY : 1,
  };
});
</script>

<template>
  <svg :width="length" :height="em" aria-hidden="true">
    <path v-if="casing" v-bind="mark" :stroke="casing" :stroke-width="mark['stroke-width'] + 1.4" />
    <path v-bind="mark" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}
</style>
