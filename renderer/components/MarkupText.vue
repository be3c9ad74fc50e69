<!-- Figure markup in the page, built from text nodes alone. -->
<script setup lang="ts">
import { parseMarkup } from '../../core/figures/markup.ts';

defineProps<{ text: string }>();
</script>

<template>
  <span>
    <component
      :is="shift < 0 ? 'sub' : shift > 0 ? 'sup' : 'span'"
      v-for="({ text: part, italic, shift }, i) in parseMarkup(text)"
      :key="i"
      :class="{ italic }"
      >{{ part }}</component
    >
  </span>
</template>

<style scoped>
.italic {
  font-style: italic;
}
</style>
