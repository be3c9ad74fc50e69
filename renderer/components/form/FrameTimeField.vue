<!-- The time between frames, typed as a number, a fraction, a time with its unit, or a rate. -->
<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { withUnit } from '../../../core/analyses/index.ts';
import { frameTimeReadings, type FrameTime } from '../../editing/read-frame-time.ts';
import { writeNumber } from '../../editing/read-number.ts';
import { useHistory } from '../../stores/history.ts';
import FormField from './FormField.vue';
import NumberQuestion from './NumberQuestion.vue';
import { questionAbout, reportValidity } from './typed-number.ts';

const props = defineProps<{ frameTime?: number; timeUnit?: string; placeholder?: string; required?: boolean }>();
const emit = defineEmits<{ change: [Partial<FrameTime>] }>();
const history = useHistory();

const text = ref(writeNumber(props.frameTime));
const times = computed(() => frameTimeReadings(text.value, props.timeUnit));
const numbers = computed(() => times.value.map(({ frameTime }) => frameTime));
const error = computed(() =>
  !numbers.value.length && (props.required || text.value.trim())
    ? 'Type a time above 0 or a rate, such as 1e-4, 1/10000, 0.1 ms or 10 kHz.'
    : questionAbout(numbers.value),
);
const hint = computed(() =>
  numbers.value.length && Number(text.value) !== numbers.value[0]
    ? `Read as ${withUnit(writeNumber(numbers.value[0]), times.value[0].timeUnit)}.`
    : 'A time, or a rate such as 10 kHz.',
);
reportValidity(useTemplateRef('input'), error);

const isStored = (): boolean => numbers.value[0] === props.frameTime;

watch(text, () => {
  const [read = { frameTime: undefined, timeUnit: props.timeUnit }] = times.value;
  if (!error.value && !(isStored() && read.timeUnit === props.timeUnit)) emit('change', read);
});
watch(
  [() => props.frameTime, () => props.timeUnit, () => history.moves],
  ([frameTime, unit], [frameTimeBefore, unitBefore]) => {
    // Text that names its own unit, such as 10 kHz, keeps its meaning when another unit is chosen.
    const isRestated =
      unit && unit !== unitBefore && frameTime === frameTimeBefore && frameTimeReadings(text.value)[0]?.timeUnit;
    if (isRestated && !error.value) emit('change', times.value[0]);
    else if (error.value || !isStored() || times.value[0]?.timeUnit !== props.timeUnit)
      text.value = writeNumber(props.frameTime);
  },
);
</script>

<template>
  <FormField label="Frame time" name="frameTime" :hint :error>
    <template #default="{ control }">
      <input ref="input" v-model="text" v-bind="control" :placeholder autocomplete="off" spellcheck="false" />
    </template>
    <template #after><NumberQuestion :numbers @choose="text = $event" /></template>
  </FormField>
</template>
