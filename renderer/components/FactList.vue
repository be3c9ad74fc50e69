<script setup lang="ts">
import type { Fact } from '../facts.ts';
import MarkupText from './MarkupText.vue';

defineProps<{ facts: (Fact | false | null | undefined)[] }>();
</script>

<template>
  <dl class="facts">
    <div v-for="[label, value, about] in facts.filter((fact) => !!fact)" :key="label">
      <dt :title="about"><MarkupText :text="label" /></dt>
      <dd>{{ value }}</dd>
    </div>
  </dl>
</template>
