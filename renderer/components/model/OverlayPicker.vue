<script setup lang="ts">
import { computed } from 'vue';
import { usePreferences } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import SelectField from '../form/SelectField.vue';
import InspectorSection from '../shell/InspectorSection.vue';

const props = defineProps<{ own: number; sweeps?: boolean }>();
const ids = defineModel<number[]>({ required: true });
const project = useProject();
const preferences = usePreferences();
const MOST = { overlays: 6, listed: 300 };
const AXES = [
  ['plain', 'Time'],
  ['diffusive', 'Dt / L²'],
  ['mean', 'Time over the mean'],
] as const;

const others = computed(() =>
  (props.sweeps ? project.ofKind('sweep') : project.ofKind('model', 'run')).filter(({ id }) => id !== props.own),
);
const options = computed((): [number, string][] => [
  [0, 'Choose…'],
  ...others.value
    .filter(({ id }) => !ids.value.includes(id))
    .slice(-MOST.listed)
    .map(({ id, kind, name }): [number, string] => [id, `${name} (${kind} ${id})`]),
]);
</script>

<template>
  <InspectorSection title="Compare">
    <label v-for="{ id, name } in others.filter((other) => ids.includes(other.id))" :key="id" class="check">
      <input v-model="ids" type="checkbox" :value="id" /><span class="clipped">{{ name }}</span>
    </label>
    <SelectField
      v-if="ids.length < MOST.overlays"
      :key="ids.length"
      :model-value="0"
      :label="sweeps ? 'Overlay another sweep' : 'Overlay a model or a run'"
      :options
      @update:model-value="$event && (ids = [...ids, $event])"
    />
    <SelectField v-if="!sweeps" v-model="preferences.timeAxis" label="Time axis" :options="AXES" />
  </InspectorSection>
</template>
