<!-- The legend, where the layout found room for it. Each entry switches its series off and on. -->
<script setup lang="ts">
import { computed, type CSSProperties } from 'vue';
import { OVER_MAP, type Point } from '../../../core/figures/index.ts';
import MarkupText from '../MarkupText.vue';
import type { Scene } from './chart/option.ts';
import SeriesSample from './SeriesSample.vue';

const props = defineProps<{ scene: Scene }>();
const switchedOff = defineModel<string[]>({ required: true });
const look = computed(() => ({ ...props.scene.style, ...(props.scene.panel.map && OVER_MAP) }));

function placed([x, y]: Point): CSSProperties {
  const [left, top] = props.scene.layout.legendAt;
  return { left: `${Math.round(left + x)}px`, top: `${Math.round(top + y)}px` };
}

function toggle(key: string): void {
  const others = switchedOff.value.filter((own) => own !== key);
  switchedOff.value = others.length < switchedOff.value.length ? others : [...others, key];
}
</script>

<template>
  <template v-for="({ series, label, at }, i) in scene.layout.legend.entries" :key="i">
    <button
      v-if="series"
      class="entry"
      role="switch"
      :aria-checked="!switchedOff.includes(series.key)"
      title="Click to hide or show"
      :style="placed(at)"
      @click="toggle(series.key)"
      @dblclick.stop
    >
      <SeriesSample :series :look /><MarkupText :text="label" />
    </button>
    <MarkupText v-else class="entry" :text="label" :style="placed(at)" />
  </template>
</template>

<style scoped>
.entry {
  position: absolute;
  translate: 0 -50%;
  line-height: 1.3;
  white-space: pre;
}
span.entry {
  pointer-events: none;
}
button.entry {
  display: flex;
  align-items: center;
  gap: 0.45em;
  min-height: 0;
  padding: 0;
  border: 0;
  background: none;
}
[aria-checked='false'] {
  color: var(--quiet);
  text-decoration: line-through;
}
[aria-checked='false'] svg {
  opacity: 0.3;
}
</style>
