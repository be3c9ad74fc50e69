<!-- An empty field is undefined. Text that is not one number changes nothing, says so, and holds up every action. -->
<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { readings, writeNumber } from '../../editing/read-number.ts';
import { useHistory } from '../../stores/history.ts';
import FormField from './FormField.vue';
import NumberQuestion from './NumberQuestion.vue';
import { noteOnReading, questionAbout, reportValidity } from './typed-number.ts';

const props = defineProps<{
  label: string;
  name?: string;
  hint?: string;
  placeholder?: string;
  required?: boolean;
  /** A count, in which 1,500 cannot be one and a half. */
  whole?: boolean;
}>();
const value = defineModel<number | undefined>();
const history = useHistory();

const text = ref(writeNumber(value.value));
const numbers = computed(() => readings(text.value, props.whole));
const error = computed(() => {
  if (!numbers.value.length && (props.required || text.value.trim()))
    return props.whole ? 'Type a whole number.' : 'Type a number, such as 2.5 or 1e-3.';
  if (props.whole && numbers.value.some((number) => !Number.isInteger(number))) return 'Type a whole number.';
  return questionAbout(numbers.value);
});
reportValidity(useTemplateRef('input'), error);

watch(text, () => {
  if (!error.value && numbers.value[0] !== value.value) value.value = numbers.value[0];
});
watch([value, () => history.moves], () => {
  if (error.value || numbers.value[0] !== value.value) text.value = writeNumber(value.value);
});
</script>

<template>
  <FormField :label :name :hint="noteOnReading(text, numbers) ?? hint" :error>
    <template #default="{ control }">
      <slot />
      <input ref="input" v-model="text" v-bind="control" :placeholder inputmode="decimal" autocomplete="off" />
    </template>
    <template #after><NumberQuestion :numbers @choose="text = $event" /></template>
  </FormField>
</template>
