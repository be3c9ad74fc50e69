<!-- A share of a frame, typed in per cent. -->
<script setup lang="ts">
import { clamp } from '../../../core/numerics/index.ts';
import NumberField from '../form/NumberField.vue';

defineProps<{ label: string }>();
const share = defineModel<number>({ required: true });
</script>

<template>
  <NumberField
    :model-value="Number((100 * share).toFixed(2))"
    :label="`${label} (%)`"
    required
    @update:model-value="share = clamp(($event ?? 0) / 100, 0, 1)"
  />
</template>
