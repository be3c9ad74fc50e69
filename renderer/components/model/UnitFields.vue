<!-- A model's three units. A change that could mean two things is asked about. -->
<script setup lang="ts">
import { shallowRef } from 'vue';
import type { Dimension, ModelSpec, Profile } from '../../../core/model/index.ts';
import UnitDialog from '../dialogs/UnitDialog.vue';
import UnitField from '../form/UnitField.vue';

const spec = defineModel<ModelSpec>({ required: true });
const LABELS: [Dimension, string][] = [
  ['energy', 'Energy'],
  ['length', 'Length'],
  ['time', 'Time'],
];
const asking = shallowRef<{ dimension: Dimension; from: string; to: string }>();

/** A model with no unit of length takes a table's x as it stands, and so is in the table's unit. */
function presentUnit(dimension: Dimension): string | undefined {
  const { potential, surface } = spec.value;
  const ofTable = dimension === 'length' ? (surface ?? (potential as Partial<Profile>)).lengthUnit : undefined;
  return spec.value[`${dimension}Unit`] ?? ofTable;
}

function choose(dimension: Dimension, to: string | undefined): void {
  const from = presentUnit(dimension);
  if (from && to && from !== to) asking.value = { dimension, from, to };
  else spec.value = { ...spec.value, [`${dimension}Unit`]: to };
}
</script>

<template>
  <div class="units">
    <UnitField
      v-for="[dimension, label] in LABELS"
      :key="dimension"
      :model-value="asking?.dimension === dimension ? asking.to : spec[`${dimension}Unit`]"
      :label
      :dimension
      :blank="dimension === 'energy' ? undefined : 'none'"
      @update:model-value="choose(dimension, $event)"
    />
  </div>
  <UnitDialog v-if="asking" v-model="spec" v-bind="asking" @close="asking = undefined" />
</template>

<style scoped>
.units {
  display: grid;
  grid-template-columns: 1.2fr 1fr 1fr;
  gap: 8px;
}
</style>
