<!-- The exported file itself, rendered by the host. -->
<script setup lang="ts">
import { watch } from 'vue';
import { itemsUsed, type FigureSpec } from '../../../core/figures/spec.ts';
import { useLatest } from '../../composables/latest.ts';
import { call, type Problem } from '../../host.ts';
import { useProject } from '../../stores/project.ts';

const props = defineProps<{ spec: FigureSpec; title: string }>();
const emit = defineEmits<{ problem: [problem: Problem | undefined] }>();
const project = useProject();

const { value: image, problem } = useLatest(
  () => ({ spec: props.spec, revision: itemsUsed(props.spec).length ? project.revision : '' }),
  ({ spec }) =>
    call('exportFigure', {
      spec,
      format: 'png',
      title: 'Preview',
      dpi: spec.preset === 'slide' || (spec.width ?? 0) > 200 ? 150 : 300,
    }),
  80,
);
watch(problem, () => emit('problem', problem.value));
</script>

<template>
  <figure class="preview">
    <img
      v-if="image"
      :src="`data:image/png;base64,${image.base64}`"
      :alt="`Preview of ${title}`"
      :class="{ stale: problem }"
    />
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
img {
  max-width: 100%;
  min-height: 0;
  max-height: 100%;
  object-fit: contain;
  filter: drop-shadow(0 1px 4px #0004);
}
.stale {
  opacity: 0.45;
}
</style>
