<!-- Figure markup in the page, built from text nodes alone. -->
<script setup lang="ts">
import { h, type VNode } from 'vue';
import { ACCENTS, parseMarkup, type MarkupNode } from '../../core/figures/index.ts';

const props = defineProps<{ text: string }>();

function elements(nodes: MarkupNode[]): VNode[] {
  return nodes.flatMap((node): VNode[] => {
    switch (node.kind) {
      case 'text':
        return [h('span', { class: { italic: node.italic, bold: node.bold } }, node.text)];
      case 'scripts':
        return [
          ...(node.below.length ? [h('sub', elements(node.below))] : []),
          ...(node.above.length ? [h('sup', elements(node.above))] : []),
        ];
      case 'fraction':
        return [h('span', { class: 'fraction' }, [h('span', elements(node.above)), h('span', elements(node.below))])];
      case 'root':
        return [h('span', '√'), h('span', { class: 'radicand' }, elements(node.body))];
      case 'accent':
        return [h('span', [...elements(node.body), ACCENTS[node.accent]])];
    }
  });
}

const Content = (): VNode[] => elements(parseMarkup(props.text));
</script>

<template>
  <span class="markup"><Content :key="text" /></span>
</template>

<style scoped>
.markup :deep(.italic) {
  font-style: italic;
}
.markup :deep(.bold) {
  font-weight: 700;
}
.markup :deep(.fraction) {
  display: inline-grid;
  font-size: 0.8em;
  line-height: 1.15;
  text-align: center;
  vertical-align: middle;
}
.markup :deep(:is(.fraction > :last-child, .radicand)) {
  border-top: 1px solid;
}
</style>
