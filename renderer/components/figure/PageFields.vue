<script setup lang="ts">
import { computed } from 'vue';
import { PAGE_PRESETS, PAGES, type Page } from '../../../core/figures/index.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';

const props = defineProps<{ columns: number }>();
const page = defineModel<Page>({ required: true });
const presets = PAGE_PRESETS.map((preset) => [preset, PAGES[preset].title] as const);
const widths = computed(() =>
  PAGES[page.value.preset ?? 'aps'].widths.map((width, i) => [i === 1, `${width} mm`] as const),
);
const wide = computed(() => page.value.wide ?? props.columns > 1);
const edit = (change: Page): Page => (page.value = { ...page.value, ...change });
</script>

<template>
  <div class="pair">
    <SelectField
      :model-value="page.preset ?? 'aps'"
      label="Style"
      :options="presets"
      @update:model-value="edit({ preset: $event })"
    />
    <SelectField
      :model-value="wide"
      label="Standard width"
      :options="widths"
      @update:model-value="edit({ wide: $event, width: undefined })"
    />
    <NumberField
      :model-value="page.width"
      name="width"
      label="Width (mm)"
      placeholder="standard"
      @update:model-value="edit({ width: $event })"
    />
    <NumberField
      :model-value="page.height"
      name="height"
      label="Height (mm)"
      placeholder="auto"
      @update:model-value="edit({ height: $event })"
    />
    <NumberField
      :model-value="page.fontSize"
      name="fontSize"
      label="Font size (pt)"
      :placeholder="String(PAGES[page.preset ?? 'aps'].fontSize)"
      @update:model-value="edit({ fontSize: $event })"
    />
    <slot />
  </div>
</template>
