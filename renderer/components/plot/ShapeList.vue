<!-- A drawing's shapes. A redraw changes only the attributes that differ. -->
<script setup lang="ts">
import { h, type VNode } from 'vue';
import type { Shape } from '../../../core/figures/index.ts';

const props = defineProps<{ shapes: Shape[] }>();

/** Paths lie under text on the screen, so that one more label does not turn every later path into text. */
function drawn(tag: Shape['tag']): VNode {
  const own = props.shapes.filter((shape) => shape.tag === tag);
  return h(
    'g',
    own.map(({ attributes, text }) => h(tag, attributes, text)),
  );
}
</script>

<template>
  <svg aria-hidden="true">
    <component :is="drawn('path')" />
    <component :is="drawn('text')" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 100%;
  white-space: pre;
  font-variant-numeric: normal;
}
</style>
