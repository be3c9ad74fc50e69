<!-- The paper's curves, each with its measured error or the reason why it does not apply. -->
<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatPercent } from '../../../core/format.ts';
import { dynamicsKind, type ModelSpec } from '../../../core/model/index.ts';
import { APPROXIMATIONS, approximationsFor, DEFAULT_ORDER, type ApproximationKey } from '../../../core/theory/index.ts';
import type { Display } from '../../../main/api/types.ts';
import { useLatest } from '../../composables/latest.ts';
import { same } from '../../editing/merge.ts';
import { call } from '../../host.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import InspectorSection from '../shell/InspectorSection.vue';
import TexFormula from '../TexFormula.vue';

const props = defineProps<{ spec: ModelSpec }>();
const display = defineModel<Display>({ required: true });
const ticked = computed({
  get: () => display.value.approximations ?? [],
  set: (approximations) => (display.value = { ...display.value, approximations }),
});
const kind = computed(() => dynamicsKind(props.spec));
const keys = computed(() => approximationsFor(kind.value));
const {
  value: accuracies,
  answered,
  problem,
} = useLatest(
  () => (keys.value.length ? { spec: props.spec, order: display.value.order } : undefined),
  (input) => call('accuracies', input),
  200,
);

function verdict(key: ApproximationKey): string {
  if (kind.value !== 'overdamped' && !same(answered.value?.spec, props.spec)) return '…';
  const found = accuracies.value?.[key];
  if (!found || 'reason' in found) return found?.reason ?? '…';
  if (found.error < 1e-8) return 'Exact for this model.';
  const span = found.within && `within 5% from t = ${found.within.map((t) => formatNumber(t, 2)).join(' to ')}`;
  if (found.error > 2) return span ? `A limiting form, ${span}.` : 'Nowhere within 5%.';
  return `Off by up to ${formatPercent(found.error)} of the peak${span ? `; ${span}` : ''}.`;
}
</script>

<template>
  <InspectorSection title="Approximations">
    <p v-if="kind !== 'overdamped'" class="hint">The paper’s curves hold only for one overdamped coordinate.</p>
    <FieldGroup :problem="problem?.field === 'order' ? problem : undefined">
      <div v-for="key in keys" :key="key">
        <label class="check"
          ><input v-model="ticked" type="checkbox" :value="key" />{{ APPROXIMATIONS[key].title }}</label
        >
        <p class="hint indent">{{ verdict(key) }}</p>
        <template v-if="ticked.includes(key)">
          <p class="hint indent">{{ APPROXIMATIONS[key].about }}</p>
          <TexFormula class="indent" :tex="APPROXIMATIONS[key].formula" />
          <NumberField
            v-if="key === 'reconstruction'"
            :model-value="display.order"
            whole
            @update:model-value="display = { ...display, order: $event }"
            name="order"
            label="Moments $m$"
            :placeholder="String(DEFAULT_ORDER)"
          />
        </template>
      </div>
    </FieldGroup>
  </InspectorSection>
</template>

<style scoped>
.indent {
  padding-left: 20px;
}
</style>
