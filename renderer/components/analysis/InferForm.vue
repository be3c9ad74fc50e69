<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { headed } from '../../../core/analyses/index.ts';
import type { TraceView } from '../../../main/api/types.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useRemembered } from '../../composables/remembered.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import CommandButton from '../shell/CommandButton.vue';
import InspectorSection from '../shell/InspectorSection.vue';
import EffectFields, { type Effects } from './EffectFields.vue';
import ModelChooser, { type ChosenModel } from './ModelChooser.vue';

/** The start and the end of the stretch to infer from. */
export type Times = [number | undefined, number | undefined];

const { item } = defineProps<{ item: TraceView }>();
const times = defineModel<Times>('times', { required: true });
const { id } = item;
const project = useProject();
const { busy, problem, attempt } = useAttempt();
const FEW_EVENTS = 20;
const SHAPES = [
  ['constant', 'Constant'],
  ['smooth', 'Smooth in x'],
] as const;
const chosen = ref<ChosenModel>({ free: [], values: {} });
const shape = useRemembered<(typeof SHAPES)[number][0]>(id, 'diffusion shape', 'constant');
const instrument = useRemembered<{ noise?: number; response?: number; exposure?: number }>(id, 'instrument', {});
const effects = useRemembered<Effects>(id, 'effects', {});
/** Noise can hide the wells from the histogram, and walls that are proposed from it then see hardly a crossing. */
const findWalls = useRemembered(id, 'find walls', item.report.events < FEW_EVENTS);
watch(
  () => item.walls.join(),
  () => (findWalls.value = false),
);
const isFreeForm = computed(() => !chosen.value.modelId && !chosen.value.preset);

async function infer(): Promise<void> {
  const landscape = isFreeForm.value ? { diffusionShape: shape.value, findWalls: findWalls.value } : chosen.value;
  const [start, end] = times.value;
  await project.analyse(call('infer', { id, ...landscape, ...instrument.value, ...effects.value, start, end }));
}
</script>

<template>
  <InspectorSection title="Infer the landscape">
    <FieldGroup :problem>
      <p class="hint">U, D and the true durations from every frame, with the instrument in the model.</p>
      <ModelChooser
        :id
        :walls="item.walls"
        label="Free energy"
        none="Free-form"
        whole-trace
        @change="chosen = $event"
      />
      <div class="pair">
        <SelectField v-if="isFreeForm" v-model="shape" name="diffusionShape" label="Diffusion" :options="SHAPES" />
        <NumberField v-model="instrument.exposure" name="exposure" label="Exposure, 0 to 1" placeholder="0" />
        <NumberField
          v-model="instrument.noise"
          name="noise"
          :label="headed('Noise sd', item.lengthUnit)"
          placeholder="fitted"
        />
        <NumberField
          v-model="instrument.response"
          name="response"
          :label="headed('Response time', item.timeUnit)"
          placeholder="fitted"
        />
      </div>
      <EffectFields v-model="effects" />
      <div class="pair">
        <NumberField
          :model-value="times[0]"
          name="start"
          :label="headed('From time', item.timeUnit)"
          placeholder="the start"
          @update:model-value="times = [$event, times[1]]"
        />
        <NumberField
          :model-value="times[1]"
          name="end"
          :label="headed('To time', item.timeUnit)"
          placeholder="the end"
          @update:model-value="times = [times[0], $event]"
        />
      </div>
      <button v-if="times.some((time) => time !== undefined)" @click="times = [undefined, undefined]">
        Use the whole trace
      </button>
      <p v-else class="hint">Or press Select above the trace, and drag across a stretch.</p>
      <label v-if="isFreeForm" class="check"
        ><input v-model="findWalls" type="checkbox" />Use the inferred wells as walls</label
      >
      <template #actions>
        <CommandButton command="go" :disabled="busy" @press="attempt(infer)">{{
          busy ? 'Inferring…' : 'Infer'
        }}</CommandButton>
      </template>
    </FieldGroup>
  </InspectorSection>
</template>
