<script setup lang="ts">
import { DASHES, MARKERS, plainText, type Series, type SeriesStyle } from '../../../core/figures/index.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';
import ColourField from './ColourField.vue';
import FieldBox from './FieldBox.vue';

/** `number` is its place in the panel, from 1. */
defineProps<{ series: Series; number: number }>();
const KINDS = { line: 'Line', points: 'Points', band: 'Band' };
const edits = defineModel<Partial<SeriesStyle> | undefined>();
const edit = (change: Partial<SeriesStyle>): Partial<SeriesStyle> => (edits.value = { ...edits.value, ...change });
const named = <Name extends string>(names: readonly Name[]): [Name, string][] => names.map((name) => [name, name]);
const checked = ({ target }: Event): boolean => (target as HTMLInputElement).checked;
</script>

<template>
  <FieldBox :title="plainText(series.label || series.name || `${KINDS[series.kind]} ${number}`)">
    <TextField
      :model-value="edits?.label ?? series.label"
      label="In the legend"
      placeholder="not listed"
      code
      @update:model-value="edit({ label: $event })"
    />
    <div class="pair">
      <ColourField :model-value="edits?.colour ?? series.colour" @update:model-value="edit({ colour: $event })" />
      <SelectField
        v-if="series.kind === 'line'"
        :model-value="series.dash ?? 'solid'"
        label="Line"
        :options="named(DASHES)"
        @update:model-value="edit({ dash: $event })"
      />
      <SelectField
        v-else-if="series.kind === 'points'"
        :model-value="series.marker ?? 'circle'"
        label="Marker"
        :options="named(MARKERS)"
        @update:model-value="edit({ marker: $event })"
      />
    </div>
    <div class="pair ends">
      <div class="row wrap">
        <label class="check">
          <input type="checkbox" :checked="!series.hidden" @change="edit({ hidden: !checked($event) })" />Shown
        </label>
        <label v-if="series.kind === 'points'" class="check">
          <input type="checkbox" :checked="series.filled" @change="edit({ filled: checked($event) })" />Filled
        </label>
      </div>
      <NumberField
        v-if="series.kind !== 'band'"
        :model-value="edits?.weight"
        label="Weight"
        :placeholder="String(series.weight ?? 1)"
        @update:model-value="edit({ weight: $event })"
      />
    </div>
  </FieldBox>
</template>

<style scoped>
.pair {
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
}
.ends {
  align-items: end;
}
</style>
