<!-- Steps through a trace by the width of the view. From the whole trace, it starts with a few dozen events. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Span } from '../plot/view.ts';

/** `first` is where paging starts, if the trace is long enough to need it. */
const props = defineProps<{ length: number; first?: Span }>();
const span = defineModel<Span | undefined>({ required: true });
const hasLater = computed(() => (span.value ? span.value[1] < props.length * (1 - 1e-12) : Boolean(props.first)));

function step(direction: number): void {
  if (!span.value) return void (span.value = props.first);
  const width = span.value[1] - span.value[0];
  const start = Math.max(0, Math.min(span.value[0] + direction * width, props.length - width));
  span.value = [start, start + width];
}
</script>

<template>
  <button class="plain" :aria-pressed="!span" @click="span = span ? undefined : first">Whole trace</button>
  <button class="plain" :disabled="!span || span[0] <= 0" @click="step(-1)">‹ Earlier</button>
  <button class="plain" :disabled="!hasLater" @click="step(1)">Later ›</button>
</template>
