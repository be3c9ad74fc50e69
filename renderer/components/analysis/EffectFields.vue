<!-- Overrides for the instrument's effects, which the data choose unless told. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { InferenceRequest } from '../../../core/analyses/index.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';

export type Effects = Pick<InferenceRequest, 'drift' | 'hum' | 'noiseShape' | 'stride' | 'average'>;

const effects = defineModel<Effects>({ required: true });
const CHOSEN = [undefined, 'If found'] as const;
const DRIFT = [CHOSEN, ['fit', 'Fitted'], [0, 'None']] as const;
const HUM = [CHOSEN, [0, 'Left in']] as const;
const NOISE = [CHOSEN, ['smooth', 'Smooth in x'], ['constant', 'None']] as const;
const told = computed(() => Object.values(effects.value).filter((value) => value !== undefined).length);

function set<Key extends keyof Effects>(key: Key, value: Effects[Key]): void {
  effects.value = { ...effects.value, [key]: value };
}
</script>

<template>
  <details>
    <summary class="hint">Drift, hum and filters: {{ told ? `${told} set by you` : 'found from the data' }}</summary>
    <div class="pair">
      <SelectField
        :model-value="effects.drift"
        name="drift"
        label="Drift"
        :options="DRIFT"
        @update:model-value="set('drift', $event)"
      />
      <SelectField
        :model-value="effects.hum"
        name="hum"
        label="Hum"
        :options="HUM"
        @update:model-value="set('hum', $event)"
      />
      <NumberField
        :model-value="effects.stride"
        name="stride"
        label="Use one frame in"
        placeholder="as needed"
        whole
        @update:model-value="set('stride', $event)"
      />
      <NumberField
        :model-value="effects.average"
        name="average"
        label="Or average each"
        whole
        @update:model-value="set('average', $event)"
      />
      <SelectField
        :model-value="effects.noiseShape"
        name="noiseShape"
        label="Uneven noise"
        :options="NOISE"
        @update:model-value="set('noiseShape', $event)"
      />
    </div>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}
.pair {
  padding-top: 6px;
}
</style>
