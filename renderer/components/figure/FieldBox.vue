<!-- The fields of one axis, series or annotation. -->
<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <fieldset class="stack">
    <legend class="hint">{{ title }}</legend>
    <slot />
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 5px;
  margin: 0;
  padding: 2px 8px 7px;
  border: 1px solid var(--line);
  border-radius: 6px;
}
</style>
