<script setup lang="ts">
import { unitNames, unitSymbol, type Dimension } from '../../../core/model/index.ts';
import SelectField from './SelectField.vue';

/** `blank` names the choice of no unit; without it there is no such choice. */
const props = defineProps<{ label: string; name?: string; dimension: Dimension; blank?: string }>();
const unit = defineModel<string | undefined>();
const named = unitNames(props.dimension).map((name): [string | undefined, string] => [name, unitSymbol(name)]);
</script>

<template>
  <SelectField
    v-model="unit"
    :label
    :name="name ?? `${dimension}Unit`"
    :options="blank ? [[undefined, blank], ...named] : named"
  />
</template>
