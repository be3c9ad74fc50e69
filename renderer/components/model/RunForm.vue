<!-- The sampler's settings, for one run or for every point of a sweep. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { ModelSpec } from '../../../core/model/index.ts';
import { formatCount, formatNumber } from '../../../core/format.ts';
import { METHOD_GUIDE, takes, type Method } from '../../../core/sampling/index.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import { chosenMethod, type RunChoices } from '../../run-choices.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';

const props = defineProps<{ spec: ModelSpec; defaultStep?: number; defaultSeed: string }>();
const choices = defineModel<RunChoices>({ required: true });
const { value: samplers } = useLatest(
  () => ({ spec: props.spec }),
  (input) => call('samplers', input),
  200,
);
const chosen = computed(() => samplers.value && chosenMethod(choices.value, samplers.value));
const method = computed(() => chosen.value ?? samplers.value?.fastest);
const methods = computed((): [Method | undefined, string][] => [
  [undefined, samplers.value ? `Fastest: ${METHOD_GUIDE[samplers.value.fastest].title.toLowerCase()}` : 'Fastest'],
  ...(samplers.value?.methods ?? []).map((other): [Method, string] => [other, METHOD_GUIDE[other].title]),
]);
const WALLS = [
  ['corrected', 'Corrected'],
  ['plain', 'Plain, as in the paper'],
] as const;
</script>

<template>
  <SelectField
    :model-value="chosen"
    name="method"
    label="Method"
    :options="methods"
    :hint="method && METHOD_GUIDE[method].about"
    @update:model-value="choices.method = $event"
  />
  <NumberField
    v-model="choices.events"
    name="events"
    whole
    label="Events"
    :placeholder="method && formatCount(METHOD_GUIDE[method].events)"
  />
  <div class="pair">
    <NumberField
      v-if="method && takes(method, 'dt')"
      v-model="choices.dt"
      name="dt"
      title="The simulation’s step. The default keeps the mean within its stated error."
      label="Time step $Δt$"
      :placeholder="defaultStep ? `auto: ${formatNumber(defaultStep, 2)}` : 'auto'"
    />
    <NumberField
      v-model="choices.seed"
      name="seed"
      whole
      title="The same seed gives the same durations."
      label="Seed"
      :placeholder="defaultSeed"
    />
  </div>
  <SelectField
    v-if="method && takes(method, 'walls')"
    v-model="choices.walls"
    label="Walls"
    :options="WALLS"
    hint="Plain walls miss crossings between steps, which makes events too long."
  />
  <NumberField
    v-if="method && takes(method, 'maxDuration')"
    v-model="choices.maxDuration"
    name="maxDuration"
    label="Maximum duration"
    placeholder="none"
    hint="Samples only faster events, however rare."
  />
</template>
