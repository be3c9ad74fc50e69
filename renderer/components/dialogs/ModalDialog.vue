<script setup lang="ts">
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';

defineProps<{ title: string; width: number }>();
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());
// Closing gives the focus back to where it came from; mere removal does not.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :aria-label="title" :style="{ width: `${width}px` }" @close="emit('close')">
    <h2>{{ title }}</h2>
    <slot />
    <button class="plain close" aria-label="Close" @click="dialog?.close()">✕</button>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: 94vw;
  max-height: 94vh;
  padding: 14px 18px 18px;
  color: inherit;
  background: var(--page);
  border: 1px solid var(--edge);
  border-radius: 10px;
  box-shadow: 0 12px 48px #0005;
}
dialog::backdrop {
  background: #0005;
}
h2 {
  margin-bottom: 12px;
  font-size: 15px;
}
.close {
  position: absolute;
  top: 10px;
  right: 12px;
}
</style>
