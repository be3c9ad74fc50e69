<script setup lang="ts">
import type { Axis } from '../../../core/figures/figure.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';

defineProps<{ name: 'x' | 'y'; current: Axis }>();
const edits = defineModel<Partial<Axis> | undefined>();
const edit = (change: Partial<Axis>): Partial<Axis> => (edits.value = { ...edits.value, ...change });
const SCALES = [
  ['linear', 'Linear'],
  ['log', 'Log'],
] as const;
</script>

<template>
  <TextField
    :model-value="edits?.label ?? current.label"
    :label="`Label of ${name}`"
    code
    @update:model-value="edit({ label: $event })"
  />
  <div class="range">
    <NumberField
      :model-value="edits?.min"
      :label="`${name} from`"
      placeholder="auto"
      @update:model-value="edit({ min: $event })"
    />
    <NumberField
      :model-value="edits?.max"
      :label="`${name} to`"
      placeholder="auto"
      @update:model-value="edit({ max: $event })"
    />
    <SelectField
      :model-value="edits?.scale ?? current.scale"
      :label="`${name} scale`"
      :options="SCALES"
      @update:model-value="edit({ scale: $event })"
    />
  </div>
</template>

<style scoped>
.range {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 6px;
}
</style>
