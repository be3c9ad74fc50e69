<!-- The head of an analysis's report: its estimates, its verdict and its warnings. -->
<script setup lang="ts">
import type { Report } from '../../../core/analyses/index.ts';
import VerdictBadge from '../VerdictBadge.vue';
import ReportFacts from './ReportFacts.vue';

defineProps<{ report: Report }>();
</script>

<template>
  <ReportFacts class="result" :facts="report.estimates" />
  <p class="hint">{{ report.intervals }}</p>
  <VerdictBadge :verdict="report.verdict" :p-value="report.pValue" />
  <p v-for="warning in report.warnings" :key="warning" class="warning">{{ warning }}</p>
</template>

<style scoped>
.result {
  font-weight: 600;
}
</style>
