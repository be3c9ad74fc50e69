<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';

/** A wide space, \quad, is where the formula may break. */
const props = defineProps<{ tex: string }>();
const element = useTemplateRef('element');

watchPostEffect(async () => {
  const parts = props.tex.split('\\quad');
  const target = element.value;
  const { default: temml } = await import('temml');
  const spans = parts.map((part) => {
    const span = document.createElement('span');
    temml.render(String.raw`\displaystyle ${part}`, span, { wrap: 'none' });
    return span;
  });
  target?.replaceChildren(...spans);
});
</script>

<template>
  <div ref="element" class="formula" />
</template>

<style scoped>
.formula {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 6px 8px;
  padding-block: 5px;
  font-size: 13px;
}
</style>
