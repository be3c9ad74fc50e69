<!-- A report's facts, with the names of parameters set as symbols. -->
<script setup lang="ts">
import type { ReportFact } from '../../../core/analyses/index.ts';
import { symbolOf } from '../../../core/figures/index.ts';
import FactList from '../FactList.vue';

defineProps<{ facts: ReportFact[] }>();
</script>

<template>
  <FactList :facts="facts.map(([label, value, about]): ReportFact => [symbolOf(label), value, about])" />
</template>
