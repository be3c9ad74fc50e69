<script setup lang="ts">
import { formatNumber } from '../../core/format.ts';
import type { Verdict } from '../../core/statistics/index.ts';

defineProps<{ verdict: Verdict; pValue: number | null }>();
const WORDS = { agrees: '✓ Agrees', disagrees: '✕ Disagrees', unconverged: '! Unconverged' };
</script>

<template>
  <p class="row verdict">
    <strong class="grow" :class="verdict">{{ WORDS[verdict] }}</strong>
    <span class="quiet" title="The chance of a mismatch this large if the exact curve is right"
      ><i>p</i> {{ pValue !== null && pValue < 1e-12 ? '< 10⁻¹²' : `= ${formatNumber(pValue, 2)}` }}</span
    >
  </p>
</template>

<style scoped>
.agrees {
  color: var(--good);
}
.disagrees {
  color: var(--bad);
}
.unconverged {
  color: var(--warn);
}
</style>
