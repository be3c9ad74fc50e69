<!-- The inspector's sections for one panel. -->
<script setup lang="ts">
import {
  LEGEND_PLACES,
  type FigureSpec,
  type Frame,
  type InsetPlace,
  type PanelSpec,
} from '../../../core/figures/index.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';
import InspectorSection from '../shell/InspectorSection.vue';
import AnnotationList from './AnnotationList.vue';
import AxisFields from './AxisFields.vue';
import PlotFields from './PlotFields.vue';
import SeriesFields from './SeriesFields.vue';
import ShareField from './ShareField.vue';

const props = defineProps<{ figure: FigureSpec; frame?: Frame }>();
const spec = defineModel<PanelSpec>({ required: true });
const { value: built } = useLatest(
  () => ({ panels: [spec.value], copies: props.figure.copies, frozen: props.figure.frozen }),
  async (alone) => (await call('plot', { spec: alone })).panels[0],
  80,
);
const edit = (change: Partial<PanelSpec>): PanelSpec => (spec.value = { ...spec.value, ...change });
const places = LEGEND_PLACES.map((place) => [place, place.replace('-', ' ')] as const);
const INSET_FIELDS: [keyof InsetPlace, string][] = [
  ['left', 'Left'],
  ['bottom', 'Bottom'],
  ['width', 'Width'],
  ['height', 'Height'],
];
</script>

<template>
  <InspectorSection :title="spec.inset ? 'Inset' : 'Panel'">
    <div v-if="spec.inset" class="pair">
      <ShareField
        v-for="[side, label] in INSET_FIELDS"
        :key="side"
        :model-value="spec.inset[side]"
        :label
        @update:model-value="edit({ inset: { ...spec.inset, [side]: $event } })"
      />
    </div>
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
    <PlotFields :model-value="spec.plot" @update:model-value="edit({ plot: $event })" />
    <p class="hint">Between dollar signs, labels are TeX: $\langle t \rangle$, $\frac{a}{b}$, $\tau_\text{TP}$.</p>
    <template v-if="built">
      <AxisFields
        v-for="axis in ['x', 'y'] as const"
        :key="axis"
        :model-value="spec[axis]"
        :name="axis"
        :current="built[axis]"
        @update:model-value="edit({ [axis]: $event })"
      />
      <AxisFields
        v-if="built.map"
        :model-value="spec.colourBar"
        name="colour"
        :current="built.map.colour"
        @update:model-value="edit({ colourBar: $event })"
      />
    </template>
  </InspectorSection>
  <InspectorSection title="Text and arrows">
    <AnnotationList :model-value="spec.annotations ?? []" :frame @update:model-value="edit({ annotations: $event })" />
  </InspectorSection>
  <InspectorSection v-if="built?.series.length" title="Series">
    <SeriesFields
      v-for="(series, i) in built.series"
      :key="series.key"
      :series
      :number="i + 1"
      :model-value="spec.series?.[series.key]"
      @update:model-value="edit({ series: { ...spec.series, [series.key]: $event ?? {} } })"
    />
  </InspectorSection>
</template>
