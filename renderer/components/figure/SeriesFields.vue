<script setup lang="ts">
import { DASHES, MARKERS, type Series, type SeriesStyle } from '../../../core/figures/figure.ts';
import { COLOUR_NAMES } from '../../../core/figures/style.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';

defineProps<{ series: Series }>();
const edits = defineModel<Partial<SeriesStyle> | undefined>();
const edit = (change: Partial<SeriesStyle>): Partial<SeriesStyle> => (edits.value = { ...edits.value, ...change });
const named = <Name extends string>(names: readonly Name[]): [Name, string][] => names.map((name) => [name, name]);
const checked = ({ target }: Event): boolean => (target as HTMLInputElement).checked;
</script>

<template>
  <fieldset class="stack">
    <legend class="hint">{{ series.key.replace(/-0$/, '') }}</legend>
    <TextField
      :model-value="edits?.label ?? series.label"
      label="In the legend"
      placeholder="not listed"
      code
      @update:model-value="edit({ label: $event })"
    />
    <div class="style">
      <SelectField
        :model-value="series.colour"
        label="Colour"
        :options="[...COLOUR_NAMES.entries()]"
        @update:model-value="edit({ colour: $event })"
      />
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
      <NumberField
        v-if="series.kind !== 'band'"
        :model-value="edits?.weight"
        label="Weight"
        :placeholder="String(series.weight ?? 1)"
        @update:model-value="edit({ weight: $event })"
      />
    </div>
    <div class="row">
      <label class="check grow"
        ><input type="checkbox" :checked="!series.hidden" @change="edit({ hidden: !checked($event) })" />Shown</label
      >
      <label v-if="series.kind === 'points'" class="check grow"
        ><input type="checkbox" :checked="series.filled" @change="edit({ filled: checked($event) })" />Filled</label
      >
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 5px;
  margin: 0;
  padding: 2px 8px 4px;
  border: 1px solid var(--line);
  border-radius: 6px;
}
.style {
  display: grid;
  grid-template-columns: 3fr 3fr 2fr;
  gap: 6px;
}
</style>
