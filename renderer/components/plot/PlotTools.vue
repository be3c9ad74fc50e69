<!-- What a drag on a plot does, its cursors, and the way back from a zoom. -->
<script setup lang="ts">
import type { Tool } from './view.ts';

defineProps<{ selectable?: boolean; zoomed: boolean }>();
const emit = defineEmits<{ reset: [] }>();
const tool = defineModel<Tool>('tool', { required: true });
const cursors = defineModel<boolean>('cursors', { required: true });
const DRAGS = [
  {
    name: 'zoom',
    label: 'Zoom to a box',
    more: 'The wheel zooms too, and with Shift it zooms the height',
    icon: 'M10.2 10.2L14 14M2 6.7a4.7 4.7 0 1 0 9.4 0a4.7 4.7 0 1 0-9.4 0M4.7 6.7h4M6.7 4.7v4',
  },
  {
    name: 'pan',
    label: 'Pan',
    more: 'Or drag with Shift held down',
    icon: 'M8 1.5v13M1.5 8h13M6 3.5l2-2l2 2M6 12.5l2 2l2-2M3.5 6l-2 2l2 2M12.5 6l2 2l-2 2',
  },
] as const;
</script>

<template>
  <button
    v-if="selectable"
    class="plain"
    aria-label="Select a stretch"
    title="Drag across the plot to choose the stretch to analyse"
    :aria-pressed="tool === 'select'"
    @click="tool = tool === 'select' ? 'zoom' : 'select'"
  >
    Select
  </button>
  <button
    v-for="{ name, label, more, icon } in DRAGS"
    :key="name"
    class="plain icon"
    :class="name"
    :aria-label="label"
    :title="`${label}. ${more}`"
    :aria-pressed="tool === name"
    @click="tool = name"
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path :d="icon" /></svg>
  </button>
  <button
    class="plain icon"
    aria-label="Cursors"
    title="Two cursors, to measure between"
    :aria-pressed="cursors"
    @click="cursors = !cursors"
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M4.5 2v12M11.5 2v12M2 10.5h5M9 5.5h5" /></svg>
  </button>
  <button
    class="plain icon"
    aria-label="Reset zoom"
    title="Reset the zoom. Or double-click the plot"
    :disabled="!zoomed"
    @click="emit('reset')"
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4" /></svg>
  </button>
</template>

<style scoped>
button.icon {
  display: grid;
  place-items: center;
  width: 24px;
  padding: 0;
}
/* Where there is no room to choose, a drag zooms, and pans with Shift. */
@container (width < 350px) {
  button.zoom[aria-pressed='true'],
  button.pan[aria-pressed='false'] {
    display: none;
  }
}
svg {
  width: 15px;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.3;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
