<script setup lang="ts">
import { computed, inject, onMounted, onUnmounted, useId } from 'vue';
import MarkupText from '../MarkupText.vue';
import { FORM } from './form-context.ts';

const props = defineProps<{ label: string; name?: string; hint?: string; error?: string }>();
const id = useId();
const form = inject(FORM, undefined);
const message = computed(
  () =>
    props.error ?? (props.name && form?.problem.value?.field === props.name ? form.problem.value.message : undefined),
);
const control = computed(() => ({
  id,
  'aria-invalid': Boolean(message.value),
  'aria-describedby': message.value || props.hint ? `${id}-note` : undefined,
}));

onMounted(() => props.name && form?.fields.add(props.name));
onUnmounted(() => form?.fields.delete(props.name ?? ''));
</script>

<template>
  <div class="field">
    <label :for="id" class="hint"><MarkupText :text="label" /></label>
    <slot :control="control" />
    <p v-if="message" :id="`${id}-note`" class="problem" role="alert">{{ message }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="hint">{{ hint }}</p>
    <slot name="after" />
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
}
label {
  color: var(--ink);
}
</style>
