<!-- A formula. One that is just a number is read as a NumberField reads it, so 7,5 is 7.5 here too. -->
<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { readings, writeNumber } from '../../editing/read-number.ts';
import { useHistory } from '../../stores/history.ts';
import FormField from './FormField.vue';
import NumberQuestion from './NumberQuestion.vue';
import { noteOnReading, questionAbout, reportValidity } from './typed-number.ts';

defineProps<{ label: string; name?: string; hint?: string }>();
const formula = defineModel<string>({ required: true });
const history = useHistory();

const text = ref(formula.value);
/** A formula reads 10^3 and 2*10^3 itself. */
const numbers = computed(() => (text.value.includes('^') ? [] : readings(text.value)));
const note = computed(() => noteOnReading(text.value, numbers.value));
const meant = computed(() => (note.value ? writeNumber(numbers.value[0]) : text.value));
const error = computed(() => questionAbout(numbers.value));
reportValidity(useTemplateRef('input'), error);

watch(text, () => {
  if (!error.value && meant.value !== formula.value) formula.value = meant.value;
});
watch([formula, () => history.moves], () => {
  if (meant.value !== formula.value) text.value = formula.value;
});
</script>

<template>
  <FormField :label :name :hint="note ?? hint" :error>
    <template #default="{ control }">
      <input ref="input" v-model="text" v-bind="control" class="code" spellcheck="false" autocomplete="off" />
    </template>
    <template #after><NumberQuestion :numbers @choose="text = $event" /></template>
  </FormField>
</template>
