<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatSeconds } from '../../core/format.ts';
import { dynamicsKind } from '../../core/model/index.ts';
import type { ModelView } from '../../main/api/types.ts';
import FactList from '../components/FactList.vue';
import FieldGroup from '../components/form/FieldGroup.vue';
import ApproximationList from '../components/model/ApproximationList.vue';
import ModelEditor from '../components/model/ModelEditor.vue';
import OverlayPicker from '../components/model/OverlayPicker.vue';
import RunForm from '../components/model/RunForm.vue';
import StudyPanes from '../components/model/StudyPanes.vue';
import CommandButton from '../components/shell/CommandButton.vue';
import InspectorSection from '../components/shell/InspectorSection.vue';
import ItemFrame from '../components/shell/ItemFrame.vue';
import { useAttempt, useProceed } from '../composables/attempt.ts';
import { useDraft } from '../composables/draft.ts';
import { useLatest } from '../composables/latest.ts';
import { useOverlays } from '../composables/remembered.ts';
import { same } from '../editing/merge.ts';
import { samplerFacts } from '../facts.ts';
import { call, type Problem } from '../host.ts';
import { settingsFor } from '../run-choices.ts';
import { useDialogs } from '../stores/dialogs.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';

const { item } = defineProps<{ item: ModelView }>();
const { id } = item;
const project = useProject();
const dialogs = useDialogs();
const preferences = usePreferences();
const proceed = useProceed();
const spec = useDraft(() => item, 'spec');
const invalid = ref<Problem>();
const display = useDraft(() => item, 'display');
const overlays = useOverlays(item.id);

/** The model's latest run is shown only while the model is still the one that it simulated. */
const { value: latest } = useLatest(
  () => ({ run: project.ofKind('run').findLast(({ modelId }) => modelId === id)?.id, revision: project.revision }),
  ({ run }) => (run ? call('item', { id: run }) : Promise.resolve(undefined)),
);
const shownRun = computed(() =>
  latest.value?.kind === 'run' && same(latest.value.spec, spec.value) ? latest.value : undefined,
);

const { value: plan, problem: refused } = useLatest(
  () => ({ spec: spec.value, choices: preferences.run }),
  async (asked) => call('planRun', { spec: asked.spec, settings: await settingsFor(asked.spec, asked.choices, 0) }),
  200,
);
const { busy, problem: failed, attempt } = useAttempt();
watch([spec, plan], () => (failed.value = undefined));

const simulating = computed(
  () => busy.value || project.ofKind('run').some((run) => run.modelId === id && project.jobOf(run.id)),
);

async function run(): Promise<void> {
  const model = spec.value;
  const settings = await settingsFor(model, preferences.run, Math.floor(Math.random() * 1e9));
  await call('startRun', { modelId: id, spec: model, settings });
  await project.refresh();
}

async function sweep(): Promise<void> {
  dialogs.sweeping = { spec: spec.value, vary: [], settings: { ...preferences.run } };
}
</script>

<template>
  <ItemFrame :item>
    <template #actions>
      <CommandButton
        :disabled="!!invalid"
        title="Repeat this over a range of parameters"
        command="sweep"
        @press="proceed(sweep)"
      >
        Sweep…
      </CommandButton>
      <CommandButton command="go" :disabled="busy || !!invalid" title="Simulate crossings" @press="attempt(run)">
        Run
      </CommandButton>
    </template>
    <StudyPanes
      :spec
      :owner="id"
      :run="shownRun"
      :overlays
      :display
      editable
      @problem="invalid = $event"
      @wall="(which, position) => (spec = { ...spec, [which]: String(position) })"
    >
      <span v-if="failed" class="problem" role="alert">{{ failed.message }}</span>
      <span v-else-if="simulating" role="status">Simulating…</span>
      <template v-else-if="dynamicsKind(spec) === 'overdamped'">
        Drag a slider or a wall, and the exact curve follows. Press Run to simulate crossings and see them on it.
      </template>
      <template v-else>Press Run to simulate crossings.</template>
    </StudyPanes>
    <template #inspector>
      <InspectorSection title="Model"><ModelEditor :id v-model="spec" :problem="invalid" /></InspectorSection>
      <InspectorSection title="Simulation">
        <FieldGroup :problem="invalid ? undefined : (refused ?? failed)">
          <RunForm v-model="preferences.run" :spec :default-step="plan?.dt" default-seed="random" />
          <p v-if="plan && !refused" class="hint">
            Estimated time: {{ formatSeconds((plan.events * plan.secondsPerEvent) / (project.state?.threads ?? 1)) }}.
          </p>
        </FieldGroup>
        <FactList v-if="shownRun?.result" :facts="samplerFacts(shownRun.result, spec.timeUnit)" />
      </InspectorSection>
      <ApproximationList v-model="display" :spec />
      <OverlayPicker v-model="overlays" :own="id" />
    </template>
  </ItemFrame>
</template>
