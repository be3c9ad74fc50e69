<!-- The sampler's settings, for one run or for every point of a sweep. -->
<script setup lang="ts">
import { formatCount, formatNumber } from '../../../core/format.ts';
import { METHOD_GUIDE, METHODS, takes, type Method } from '../../../core/sampling/methods.ts';
import type { RunChoices } from '../../stores/preferences.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';

defineProps<{ defaultStep?: number; defaultSeed: string }>();
const choices = defineModel<RunChoices>({ required: true });
const methods = METHODS.map((method): [Method, string] => [method, METHOD_GUIDE[method].title]);
const WALLS = [
  ['corrected', 'Corrected'],
  ['plain', 'Plain, as in the paper'],
] as const;
</script>

<template>
  <SelectField v-model="choices.method" label="Method" :options="methods" :hint="METHOD_GUIDE[choices.method].about" />
  <NumberField
    v-model="choices.events"
    name="events"
    whole
    label="Events"
    :placeholder="formatCount(METHOD_GUIDE[choices.method].events)"
  />
  <div class="pair">
    <NumberField
      v-if="takes(choices.method, 'dt')"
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
    v-if="takes(choices.method, 'walls')"
    v-model="choices.walls"
    label="Walls"
    :options="WALLS"
    hint="Plain walls miss crossings between steps, which makes events too long."
  />
  <NumberField
    v-if="takes(choices.method, 'maxDuration')"
    v-model="choices.maxDuration"
    name="maxDuration"
    label="Maximum duration"
    placeholder="none"
    hint="Samples only faster events, however rare."
  />
</template>
