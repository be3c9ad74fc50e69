<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../../../core/analyses/index.ts';
import { inverseUnit } from '../../../core/figures/index.ts';
import { formatCount, formatNumber, formatWithError } from '../../../core/format.ts';
import type { RunView } from '../../../main/api/types.ts';
import type { Solution } from '../../composables/solution.ts';
import type { Fact } from '../../facts.ts';
import FactList from '../FactList.vue';
import VerdictBadge from '../VerdictBadge.vue';

/** `outdated` numbers are those of the model before its last change. */
const props = defineProps<{ solution?: Solution; outdated: boolean; run?: RunView; unit?: string }>();
const MOST_DIGITS = 6;

const time = (value: number, digits?: number): string => withUnit(formatNumber(value, digits), props.unit);

function exactFacts({ mean, sd, lambda1, error = 0 }: NonNullable<Solution['exact']>): Fact[] {
  const digits = Math.max(2, Math.min(MOST_DIGITS, Math.ceil(-Math.log10(error))));
  return [
    ['Exact mean $⟨t⟩_b$', time(mean, digits), 'The mean time from last leaving one wall to first reaching the other'],
    ['Standard deviation', time(sd, Math.min(4, digits))],
    [
      'Tail’s decay rate $λ_1$',
      withUnit(formatNumber(lambda1, Math.min(5, digits)), inverseUnit(props.unit)),
      'At long times the density falls as C₁ exp(−λ₁t)',
    ],
  ];
}

const facts = computed(() => {
  const { exact, headline, projection } = props.solution ?? {};
  const kramers = headline?.estimates.kramers;
  const list = exact ? exactFacts(exact) : [];
  if (exact?.error)
    list.push(['Solver’s error', formatNumber(exact.error, 1), 'The solver’s own estimate of its relative error']);
  if (headline)
    list.push([
      'First-passage time',
      time(headline.firstPassage),
      'The mean time from one wall to the other, waiting included',
    ]);
  if (kramers && 'value' in kramers)
    list.push([
      'Kramers’ estimate',
      time(kramers.value),
      'Of the first-passage time, from the barrier’s height and curvatures',
    ]);
  if (projection)
    list.push([
      'Mean of the 1D projection',
      time(projection.mean),
      'What one overdamped coordinate with the same free energy and D would give',
    ]);
  return list;
});
</script>

<template>
  <section class="readout stack" aria-label="Results" tabindex="0" :aria-busy="outdated">
    <FactList v-if="outdated" :facts="facts.map(([label]) => [label, '…'])" />
    <template v-else>
      <p v-if="solution?.reason" class="hint">{{ solution.reason }}</p>
      <FactList :facts />
      <p v-for="warning in solution?.warnings" :key="warning" class="warning" role="status">{{ warning }}</p>
    </template>
    <div v-if="run?.result" class="stack ruled">
      <FactList
        :facts="[
          [
            'Simulated',
            withUnit(formatWithError(run.result.mean, run.result.meanError), unit),
            'The mean duration, with its standard error',
          ],
          !run.result.exact && [
            'Standard deviation',
            withUnit(formatWithError(run.result.sd, run.result.sdError), unit),
          ],
          run.plan.maxDuration !== undefined &&
            run.result.exact && ['Exact in the window', time(run.result.exact.mean, MOST_DIGITS)],
          ['Events', formatCount(run.result.events)],
        ]"
      />
      <VerdictBadge v-if="run.result.verdict" :verdict="run.result.verdict" :p-value="run.result.pValue" />
      <strong v-else class="quiet">No verdict</strong>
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
