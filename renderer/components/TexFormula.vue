<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ tex: string }>();
const element = useTemplateRef('element');

watchPostEffect(async () => {
  const [tex, target] = [props.tex, element.value];
  if (target) (await import('temml')).default.render(String.raw`\displaystyle ${tex}`, target, { wrap: 'tex' });
});
</script>

<template>
  <div ref="element" class="formula" />
</template>

<style scoped>
.formula {
  font-size: 12px;
  padding-block: 3px;
}
.formula :deep(math) {
  display: inline-flex;
  flex-wrap: wrap;
  align-items: baseline;
}
</style>
