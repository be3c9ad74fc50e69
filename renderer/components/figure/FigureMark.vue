<!-- A word beside a figure's name in a list. -->
<script setup lang="ts">
import { useFigureStates } from './figure-states.ts';

defineProps<{ id: number }>();
const states = useFigureStates();
</script>

<template>
  <span v-if="states.of(id)?.frozen" class="hint" title="It does not follow its models">frozen</span>
  <span v-else-if="states.of(id)?.changed.length" class="warning" title="A model in it has been edited">changed</span>
</template>
