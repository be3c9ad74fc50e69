<!-- The results that depend on position, and the paper's estimates of single numbers. -->
<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { ModelPlot } from '../../../core/figures/index.ts';
import { formatNumber, formatPercent } from '../../../core/format.ts';
import type { ModelSpec } from '../../../core/model/index.ts';
import { ESTIMATE_KEYS, ESTIMATES, type Headline } from '../../../core/theory/index.ts';
import ChoiceButtons from '../form/ChoiceButtons.vue';
import PlotPane from '../plot/PlotPane.vue';
import TexFormula from '../TexFormula.vue';

const props = defineProps<{ spec: ModelSpec; owner?: number; exact?: Headline }>();
const VIEWS: [ModelPlot['view'], string, string][] = [
  ['splitting', 'Splitting', 'The probability of reaching one wall before the other, starting from x.'],
  [
    'moments',
    'Moments',
    'The moments of the time to reach b from x without touching a. At x = a they are those of the durations.',
  ],
  ['ratios', 'Ratios', 'Ratios of high moments converge to the decay rate λ₁ and the amplitude C₁ of the tail.'],
  [
    'schrodinger',
    'Spectrum',
    'The potential of the equivalent Schrödinger problem, whose eigenvalues are the density’s decay rates.',
  ],
  ['diffusion', '$D(x)$', 'The diffusion coefficient between the walls.'],
];
const QUANTITIES = { mean: 'Mean duration', lambda1: 'λ₁', firstPassage: 'First-passage time' };

const view = shallowRef(VIEWS[0]);
const rows = computed(() =>
  props.exact ? ESTIMATE_KEYS.map((key) => [key, props.exact?.estimates[key] ?? { reason: '' }] as const) : [],
);
</script>

<template>
  <PlotPane
    :key="view[0]"
    :plot="{ kind: 'model', source: spec, view: view[0] }"
    :title="view[1].replaceAll('$', '')"
    :owner
    linear
  >
    <ChoiceButtons v-model="view" label="Result" :options="VIEWS.map((choice) => [choice, choice[1]] as const)" />
  </PlotPane>
  <p class="hint about">{{ view[2] }}</p>
  <div v-if="exact" class="estimates ruled scroll" role="region" aria-label="Estimates" tabindex="0">
    <table>
      <thead>
        <tr>
          <th class="text">Quantity</th>
          <th>Exact</th>
          <th class="text">Estimate</th>
          <th>Value</th>
          <th>Error</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="[key, found] in rows" :key="key">
          <td class="text">{{ QUANTITIES[ESTIMATES[key].of] }}</td>
          <td>{{ formatNumber(exact[ESTIMATES[key].of], 5) }}</td>
          <td class="text" :title="ESTIMATES[key].title"><TexFormula :tex="ESTIMATES[key].formula" /></td>
          <td v-if="'reason' in found" class="hint reason" colspan="2">{{ found.reason }}</td>
          <template v-else>
            <td>{{ formatNumber(found.value, 5) }}</td>
            <td>{{ Math.abs(found.error) < 1e-9 ? 'exact' : formatPercent(found.error) }}</td>
          </template>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.about {
  padding: 0 14px 6px;
}
.estimates {
  flex: none;
  max-height: 45%;
}
table {
  width: 100%;
}
td,
th {
  padding-inline: 7px;
}
td:first-child,
.reason {
  white-space: normal;
}
</style>
