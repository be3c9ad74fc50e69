<script setup lang="ts">
import { formatCount, formatNumber, formatWithError } from '../../../core/format.ts';
import { inverseUnit } from '../../../core/figures/plots/axes.ts';
import type { Headline } from '../../../core/theory/report.ts';
import type { RunView } from '../../../main/api/types.ts';
import { withUnit } from '../../facts.ts';
import FactList from '../FactList.vue';
import VerdictBadge from '../VerdictBadge.vue';

defineProps<{ exact?: Headline; run?: RunView; unit?: string }>();
</script>

<template>
  <section class="readout stack" aria-label="Results" tabindex="0">
    <FactList
      v-if="exact"
      :facts="[
        [
          'Exact mean $⟨t⟩_b$',
          withUnit(formatNumber(exact.mean, 6), unit),
          'The mean time from last leaving one wall to first reaching the other',
        ],
        ['Standard deviation', withUnit(formatNumber(exact.sd), unit)],
        [
          'Tail’s decay rate $λ_1$',
          withUnit(formatNumber(exact.lambda1, 5), inverseUnit(unit)),
          'At long times the density falls as C₁ exp(−λ₁t)',
        ],
        [
          'First-passage time',
          withUnit(formatNumber(exact.firstPassage), unit),
          'The mean time from one wall to the other, waiting included',
        ],
        'value' in exact.estimates.kramers && [
          'Kramers’ estimate',
          withUnit(formatNumber(exact.estimates.kramers.value), unit),
          'Of the first-passage time, from the barrier’s height and curvatures',
        ],
      ]"
    />
    <div v-if="run?.result" class="stack ruled">
      <FactList
        :facts="[
          [
            'Simulated',
            withUnit(formatWithError(run.result.mean, run.result.meanError), unit),
            'The mean duration, with its standard error',
          ],
          run.plan.maxDuration !== undefined && [
            'Exact in the window',
            withUnit(formatNumber(run.result.exact?.mean, 6), unit),
          ],
          ['Events', formatCount(run.result.events)],
        ]"
      />
      <VerdictBadge v-if="run.result.verdict" :verdict="run.result.verdict" :p-value="run.result.pValue" />
      <p v-if="run.result.advice" class="hint">{{ run.result.advice }}</p>
    </div>
    <p v-else class="hint ruled"><slot /></p>
  </section>
</template>

<style scoped>
.ruled {
  padding-top: 8px;
  gap: 4px;
}
</style>
