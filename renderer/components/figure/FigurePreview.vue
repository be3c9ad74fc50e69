<!-- The exported file itself, rendered by the host. The slot lies over it. -->
<script setup lang="ts">
import { computed, watch } from 'vue';
import { itemsUsed, type FigureSpec } from '../../../core/figures/index.ts';
import type { OutputOf } from '../../../main/api/types.ts';
import { useLatest } from '../../composables/latest.ts';
import { same } from '../../editing/merge.ts';
import { call, type Problem } from '../../host.ts';
import { useProject } from '../../stores/project.ts';

const props = defineProps<{ spec: FigureSpec; title: string }>();
const emit = defineEmits<{
  problem: [problem: Problem | undefined];
  layout: [layout: OutputOf<'exportFigure'>['layout']];
}>();
const project = useProject();

const dpi = computed(() => (props.spec.preset === 'slide' || (props.spec.width ?? 0) > 200 ? 150 : 300));
const wanted = computed(() => ({
  spec: props.spec,
  revision: itemsUsed(props.spec).length && !props.spec.frozen ? project.revision : '',
}));
const {
  value: image,
  answered,
  problem,
} = useLatest(
  () => wanted.value,
  ({ spec }) => call('exportFigure', { spec, format: 'png', title: 'Preview', dpi: dpi.value }),
  80,
);
const outdated = computed(() => !problem.value && !same(answered.value, wanted.value));
watch(problem, () => emit('problem', problem.value));
watch(image, () => emit('layout', image.value?.layout));
</script>

<template>
  <figure class="preview" :aria-busy="outdated">
    <div v-if="image" class="sheet" :style="{ maxWidth: `${((image.layout?.width ?? 0) * dpi) / 72}px` }">
      <img :src="`data:image/png;base64,${image.base64}`" :alt="`Preview of ${title}`" :class="{ stale: problem }" />
      <slot />
    </div>
    <p v-else-if="!problem" class="hint">Drawing…</p>
    <figcaption v-if="image?.warnings.length" class="warning">{{ image.warnings.join(' ') }}</figcaption>
  </figure>
</template>

<style scoped>
.preview {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 8px;
  min-width: 0;
  min-height: 0;
  padding: 18px;
  background: var(--hover);
}
.sheet {
  position: relative;
  flex: 1;
  width: 100%;
}
img {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: contain;
  filter: drop-shadow(0 1px 4px #0004);
}
.stale {
  opacity: 0.45;
}
</style>
