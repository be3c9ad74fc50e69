<!-- The numbers that some typed text could mean, to choose from. -->
<script setup lang="ts">
import { writeNumber } from '../../editing/read-number.ts';

defineProps<{ numbers: number[] }>();
const emit = defineEmits<{ choose: [text: string] }>();

function choose(number: number, { currentTarget }: Event): void {
  (currentTarget as HTMLElement).closest('.field')?.querySelector<HTMLElement>('input:not([type=range])')?.focus();
  emit('choose', writeNumber(number));
}
</script>

<template>
  <p v-if="numbers.length > 1" class="row wrap">
    <button v-for="number in numbers" :key="number" type="button" @click="choose(number, $event)">
      {{ writeNumber(number) }}
    </button>
  </p>
</template>
