<script setup lang="ts">
import { computed } from 'vue';
import type { Axis } from '../../../core/figures/index.ts';
import { superscript } from '../../../core/format.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';
import FieldBox from './FieldBox.vue';

const props = defineProps<{ name: string; current: Axis }>();
const edits = defineModel<Partial<Axis> | undefined>();
const edit = (change: Partial<Axis>): Partial<Axis> => (edits.value = { ...edits.value, ...change });
const SCALES = [
  ['linear', 'Linear'],
  ['log', 'Log'],
] as const;
const POWERS: [number | undefined, string][] = [
  [undefined, 'auto'],
  ...[-15, -12, -9, -6, -3, -2, -1, 0, 1, 2, 3, 6, 9, 12].map((power): [number, string] => [
    power,
    power ? `10${superscript(power)}` : '1',
  ]),
];

/** All of the title is there to be edited, its unit too. */
const title = computed(() => {
  const label = edits.value?.label ?? props.current.label;
  return props.current.unit && !edits.value?.ownLabel ? `${label} (${props.current.unit})` : label;
});
</script>

<template>
  <FieldBox :title="`Axis of ${name}`">
    <TextField
      :model-value="title"
      :label="`Label of ${name}`"
      code
      @update:model-value="edit({ label: $event, ownLabel: true })"
    />
    <button
      v-if="edits?.label !== undefined"
      class="plain reset"
      @click="edit({ label: undefined, ownLabel: undefined })"
    >
      Use the automatic label
    </button>
    <div class="pair">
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
      <SelectField
        :model-value="edits?.power"
        :label="`${name} ticks in`"
        :options="POWERS"
        @update:model-value="edit({ power: $event })"
      />
    </div>
  </FieldBox>
</template>

<style scoped>
button.reset {
  align-self: start;
  min-height: 20px;
  font-size: 12px;
  color: var(--accent);
}
</style>
