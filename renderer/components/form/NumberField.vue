<!-- An empty field is undefined. Text that is not a number changes nothing, and says so. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import FormField from './FormField.vue';

const props = defineProps<{ label: string; name?: string; hint?: string; placeholder?: string; required?: boolean }>();
const value = defineModel<number | undefined>();

const written = (number: number | undefined): string =>
  number === undefined
    ? ''
    : number && (Math.abs(number) < 1e-4 || Math.abs(number) >= 1e7)
      ? number.toExponential().replace('+', '')
      : String(number);
const read = (typed: string): number | undefined => (typed.trim() ? Number(typed.replace('−', '-')) : undefined);

const text = ref(written(value.value));
const error = computed(() => {
  const number = read(text.value);
  return (number === undefined ? props.required : !Number.isFinite(number))
    ? 'Type a number, such as 2.5 or 1e-3.'
    : undefined;
});

watch(text, () => {
  if (!error.value && read(text.value) !== value.value) value.value = read(text.value);
});
watch(value, () => {
  if (read(text.value) !== value.value) text.value = written(value.value);
});
</script>

<template>
  <FormField v-slot="{ control }" :label :name :hint :error>
    <slot />
    <input v-model="text" v-bind="control" :placeholder inputmode="decimal" autocomplete="off" />
  </FormField>
</template>
