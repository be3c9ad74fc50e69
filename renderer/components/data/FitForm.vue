<script setup lang="ts">
import { ref } from 'vue';
import { useAttempt } from '../../composables/attempt.ts';
import { useRemembered } from '../../composables/remembered.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import ModelChooser, { type ChosenModel } from '../analysis/ModelChooser.vue';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import CommandButton from '../shell/CommandButton.vue';
import InspectorSection from '../shell/InspectorSection.vue';

/** Walls that come with the data replace the model's. A trace also offers its own profile. */
const props = defineProps<{ id: number; walls?: [number, number]; trace?: boolean }>();
const project = useProject();
const { busy, problem, attempt } = useAttempt();
const chosen = ref<ChosenModel>({ free: [], values: {} });
const deadTime = useRemembered<number | undefined>(props.id, 'dead time', undefined);

async function fit(): Promise<void> {
  await project.analyse(call('fit', { id: props.id, ...chosen.value, deadTime: deadTime.value }));
}
</script>

<template>
  <InspectorSection :title="trace ? 'Fit the durations alone' : 'Fit the exact density'">
    <FieldGroup :problem>
      <p v-if="trace" class="hint">For a trace without noise. It corrects for the frame time.</p>
      <ModelChooser
        :id
        :walls
        label="Model"
        :none="trace ? 'The trace’s own profile' : undefined"
        @change="chosen = $event"
      />
      <NumberField
        v-model="deadTime"
        name="deadTime"
        label="Dead time"
        placeholder="none"
        hint="Events shorter than this could not be seen."
      />
      <template #actions>
        <CommandButton :command="trace ? undefined : 'go'" :disabled="busy" @press="attempt(fit)">
          {{ busy ? 'Fitting…' : 'Fit' }}
        </CommandButton>
      </template>
    </FieldGroup>
  </InspectorSection>
</template>
