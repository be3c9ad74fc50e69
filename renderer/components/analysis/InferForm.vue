<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { unitSymbol } from '../../../core/model/index.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import InspectorSection from '../shell/InspectorSection.vue';
import ModelChooser, { type ChosenModel } from './ModelChooser.vue';

const props = defineProps<{
  id: number;
  walls: [number, number];
  events: number;
  lengthUnit?: string;
  timeUnit?: string;
}>();
const project = useProject();
const { busy, problem, attempt } = useAttempt();
const FEW_EVENTS = 20;
const SHAPES = [
  ['constant', 'Constant'],
  ['smooth', 'Smooth in x'],
] as const;
const chosen = ref<ChosenModel>({ free: [], values: {} });
const shape = ref<(typeof SHAPES)[number][0]>('constant');
const instrument = ref<{ noise?: number; response?: number; exposure?: number }>({});
const stretch = ref<{ start?: number; end?: number }>({});
/** Noise can hide the wells from the histogram, and walls that are proposed from it then see hardly a crossing. */
const findWalls = ref(props.events < FEW_EVENTS);
watch(
  () => props.walls.join(),
  () => (findWalls.value = false),
);
const isFreeForm = computed(() => !chosen.value.modelId && !chosen.value.preset);
const inUnit = (label: string, unit?: string): string => (unit ? `${label} (${unitSymbol(unit)})` : label);

async function infer(): Promise<void> {
  const landscape = isFreeForm.value ? { diffusionShape: shape.value, findWalls: findWalls.value } : chosen.value;
  const made = await project.watching(
    call('infer', { id: props.id, ...landscape, ...instrument.value, ...stretch.value }),
  );
  if (made !== null) await project.showNew(made);
}
</script>

<template>
  <InspectorSection title="Infer the landscape">
    <FieldGroup :problem>
      <p class="hint">U, D and the true durations from every frame, with the instrument in the model.</p>
      <ModelChooser :id :walls label="Free energy" none="Free-form" whole-trace @change="chosen = $event" />
      <div class="pair">
        <SelectField v-if="isFreeForm" v-model="shape" name="diffusionShape" label="Diffusion" :options="SHAPES" />
        <NumberField v-model="instrument.exposure" name="exposure" label="Exposure, 0 to 1" placeholder="0" />
        <NumberField
          v-model="instrument.noise"
          name="noise"
          :label="inUnit('Noise sd', lengthUnit)"
          placeholder="fitted"
        />
        <NumberField
          v-model="instrument.response"
          name="response"
          :label="inUnit('Response time', timeUnit)"
          placeholder="fitted"
        />
      </div>
      <div class="pair">
        <NumberField
          v-model="stretch.start"
          name="start"
          :label="inUnit('From time', timeUnit)"
          placeholder="the start"
        />
        <NumberField v-model="stretch.end" name="end" :label="inUnit('To time', timeUnit)" placeholder="the end" />
      </div>
      <label v-if="isFreeForm" class="check"
        ><input v-model="findWalls" type="checkbox" />Use the inferred wells as walls</label
      >
      <template #actions>
        <button class="primary" :disabled="busy" @click="attempt(infer)">{{ busy ? 'Inferring…' : 'Infer' }}</button>
      </template>
    </FieldGroup>
  </InspectorSection>
</template>
