<script setup lang="ts">
import { LEGEND_PLACES } from '../../../core/figures/figure.ts';
import type { PanelSpec } from '../../../core/figures/spec.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';
import AxisFields from './AxisFields.vue';
import SeriesFields from './SeriesFields.vue';

const spec = defineModel<PanelSpec>({ required: true });
const { value: built } = useLatest(
  () => spec.value,
  async (panel) => (await call('plot', { spec: { panels: [panel] } })).panels[0],
  80,
);
const edit = (change: Partial<PanelSpec>): PanelSpec => (spec.value = { ...spec.value, ...change });
const editPlot = (change: { bins?: number; residuals?: boolean }): PanelSpec =>
  edit({ plot: { ...spec.value.plot, ...change } });
const places = LEGEND_PLACES.map((place) => [place, place.replace('-', ' ')] as const);
</script>

<template>
  <div class="pair">
    <TextField
      :model-value="spec.title"
      label="Title"
      code
      @update:model-value="edit({ title: $event || undefined })"
    />
    <SelectField
      :model-value="spec.legend ?? 'auto'"
      label="Legend"
      :options="places"
      @update:model-value="edit({ legend: $event })"
    />
  </div>
  <p class="hint">Between dollar signs, letters are italic, _ and ^ lower and raise, and \rho gives ρ.</p>
  <template v-if="built">
    <AxisFields
      v-for="axis in ['x', 'y'] as const"
      :key="axis"
      :model-value="spec[axis]"
      :name="axis"
      :current="built[axis]"
      @update:model-value="edit({ [axis]: $event })"
    />
    <NumberField
      v-if="spec.plot.kind === 'distribution' || spec.plot.kind === 'fit'"
      :model-value="spec.plot.bins"
      name="bins"
      label="Bins, about"
      placeholder="auto"
      @update:model-value="editPlot({ bins: $event })"
    />
    <label v-if="spec.plot.kind === 'distribution'" class="check">
      <input
        type="checkbox"
        :checked="spec.plot.residuals"
        @change="editPlot({ residuals: !spec.plot.residuals })"
      />Residuals underneath
    </label>
    <SeriesFields
      v-for="series in built.series"
      :key="series.key"
      :series
      :model-value="spec.series?.[series.key]"
      @update:model-value="edit({ series: { ...spec.series, [series.key]: $event ?? {} } })"
    />
  </template>
</template>
