<script setup lang="ts">
import { ref, watch } from 'vue';
import { symbolOf } from '../../../core/figures/index.ts';
import NumberField from '../form/NumberField.vue';

defineProps<{ name: string }>();
const value = defineModel<number | undefined>();

/** From just above zero to three times the value; on both sides of zero for a value that is not positive. */
function rangeAround(centre = 1): { min: number; max: number; step: number } {
  const size = Math.abs(centre) || 1;
  const step = Number((10 ** Math.floor(Math.log10(size / 50))).toPrecision(1));
  const max = Number((3 * size).toPrecision(2));
  return { min: centre > 0 ? step : -max, max, step };
}

const range = ref(rangeAround(value.value));
let slid: number | undefined;
watch(value, (current) => current === slid || (range.value = rangeAround(current)));

function slide({ target }: Event): void {
  value.value = slid = Number((target as HTMLInputElement).valueAsNumber.toPrecision(10));
}
</script>

<template>
  <NumberField
    v-model="value"
    class="parameter"
    :label="symbolOf(name)"
    :name
    placeholder="set it"
    :required="value !== undefined"
  >
    <input type="range" v-bind="range" :value="value ?? 1" :aria-label="`${name} slider`" @input="slide" />
  </NumberField>
</template>

<style scoped>
.field.parameter {
  display: grid;
  grid-template-columns: minmax(18px, auto) minmax(0, 1fr) 76px;
  align-items: center;
  gap: 2px 6px;
}
.parameter :deep(label) {
  font-size: 13px;
}
.parameter :deep(p) {
  grid-column: 1 / -1;
}
</style>
