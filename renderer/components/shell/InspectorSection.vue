<script setup lang="ts">
defineProps<{ title: string; folded?: boolean }>();
</script>

<template>
  <details :open="!folded">
    <summary>{{ title }}</summary>
    <div class="stack"><slot /></div>
  </details>
</template>

<style scoped>
details {
  border-bottom: 1px solid var(--line);
}
summary {
  padding: 8px 12px;
  font-weight: 600;
  cursor: pointer;
}
summary::marker {
  color: var(--quiet);
  font-size: 11px;
}
div {
  padding: 0 12px 12px;
}
</style>
