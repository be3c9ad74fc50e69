<!-- The choices that belong to a panel's kind of plot. -->
<script setup lang="ts">
import type { DataPlot, DistributionPlot, ModelPlot, Plot, SweepPlot } from '../../../core/figures/index.ts';
import { QUANTITIES, QUANTITY_KEYS } from '../../../core/sweep/index.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';

const plot = defineModel<Plot>({ required: true });
const quantities = QUANTITY_KEYS.map((key) => [key, QUANTITIES[key].title] as const);

function edit(change: Partial<DataPlot | DistributionPlot | ModelPlot | SweepPlot>): void {
  plot.value = { ...plot.value, ...change } as Plot;
}
</script>

<template>
  <NumberField
    v-if="plot.kind === 'distribution' || plot.kind === 'fit' || plot.kind === 'analysis'"
    :model-value="plot.bins"
    name="bins"
    label="Bins, about"
    placeholder="auto"
    whole
    @update:model-value="edit({ bins: $event })"
  />
  <NumberField
    v-if="plot.kind === 'data' && plot.walls && plot.view !== 'spectrum'"
    :model-value="plot.smoothing"
    name="smoothing"
    label="Running mean, frames"
    placeholder="none"
    whole
    @update:model-value="edit({ smoothing: $event || undefined })"
  />
  <label v-if="plot.kind === 'distribution'" class="check">
    <input type="checkbox" :checked="plot.residuals" @change="edit({ residuals: !plot.residuals })" />
    Residuals underneath
  </label>
  <label v-if="plot.kind === 'model' && ['energy', 'surface'].includes(plot.view)" class="check">
    <input type="checkbox" :checked="plot.ownEnergyUnit" @change="edit({ ownEnergyUnit: !plot.ownEnergyUnit })" />
    U in the model’s own energy unit
  </label>
  <SelectField
    v-if="plot.kind === 'sweep' && plot.view !== 'family'"
    :model-value="plot.quantity"
    label="Quantity"
    :options="quantities"
    @update:model-value="edit({ quantity: $event })"
  />
</template>
