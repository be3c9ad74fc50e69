<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted, formatBytes, formatSeconds } from '../../../core/format.ts';
import { variableNames } from '../../../core/model/index.ts';
import { spokenName, type SweepDefinition } from '../../../core/sweep/index.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import { settingsFor, type RunChoices } from '../../run-choices.ts';
import { useDialogs, type SweepStart } from '../../stores/dialogs.ts';
import { useProject } from '../../stores/project.ts';
import { suggestedRange, variableTitle } from '../../sweep-variables.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';
import RunForm from '../model/RunForm.vue';
import CommandButton from '../shell/CommandButton.vue';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ start: SweepStart }>();
const emit = defineEmits<{ close: [] }>();
const project = useProject();
const dialogs = useDialogs();
const { spec, vary, settings } = props.start;
const variables = [...variableNames(spec), 'dt'];
const options = variables.map((name) => [name, variableTitle(spec, name)] as const);
const axisFor = (name: string): { name: string; values?: string } => ({ name, values: suggestedRange(spec, name) });
const axes = ref(
  vary.length
    ? vary.map((text) => ({ name: text.split('=')[0].trim(), values: text.split('=')[1] }))
    : [axisFor(variables[0])],
);
const unused = computed(() => variables.find((name) => !axes.value.some((axis) => axis.name === name)));
const simulate = ref(Boolean(settings));
const choices = ref<RunChoices>({ walls: 'corrected', ...settings });
const tasks = ref<number>();

async function definition(): Promise<SweepDefinition> {
  return {
    spec,
    vary: axes.value.map(({ name, values }) => `${name}=${values}`),
    settings: simulate.value ? await settingsFor(spec, choices.value, 1) : null,
  };
}

const { value: estimate, problem: invalid } = useLatest(
  () => [axes.value, simulate.value, choices.value],
  async () => call('estimateSweep', await definition()),
  200,
);
const { busy, problem, attempt } = useAttempt();

async function run(): Promise<void> {
  const known = project.ofKind('sweep').map(({ id }) => id);
  const id = await call('startSweep', await definition());
  await (known.includes(id) ? project.show(id) : project.showNew(id));
  emit('close');
}

async function exportTo(path: string): Promise<void> {
  const written = await call('exportForCluster', { sweep: await definition(), path, tasks: tasks.value });
  await project.show(written.sweepId);
  project.announce(
    `Wrote ${written.script} with ${counted(written.tasks, 'task')}. Submit it with sbatch, then choose “Merge shards”.`,
  );
  emit('close');
}
</script>

<template>
  <ModalDialog title="Sweep" :width="520" @close="emit('close')">
    <FieldGroup :problem="invalid ?? problem">
      <div v-for="(axis, i) in axes" :key="i" class="axis">
        <SelectField
          :model-value="axis.name"
          :label="i ? 'And vary' : 'Vary'"
          :options
          @update:model-value="axes[i] = axisFor($event)"
        />
        <TextField v-model="axis.values" :label="`Values of ${spokenName(axis.name)}`" code />
        <button
          class="plain"
          :aria-label="`Do not vary ${axis.name}`"
          :disabled="axes.length === 1"
          @click="axes.splice(i, 1)"
        >
          ✕
        </button>
      </div>
      <div class="row">
        <p class="hint grow">A list, 1,2,5, or a range, first:last:count. Add :log for equal ratios.</p>
        <button v-if="unused" @click="axes.push(axisFor(unused))">Add a parameter</button>
      </div>
      <label class="check ruled"
        ><input v-model="simulate" type="checkbox" />Simulate every point, beside any exact result</label
      >
      <RunForm v-if="simulate" v-model="choices" :spec default-seed="1" />
      <template #actions>
        <p class="ruled" role="status">
          <template v-if="estimate && !invalid">
            {{ counted(estimate.points, 'point') }}. Estimated time
            {{ formatSeconds(estimate.seconds / (project.state?.threads ?? 1)) }}, size
            {{ formatBytes(estimate.bytes) }}. </template
          ><template v-else>{{ invalid ? 'No estimate.' : 'Estimating…' }}</template>
        </p>
        <div class="row actions">
          <NumberField v-model="tasks" name="shards" whole label="Cluster tasks" placeholder="up to 16" />
          <button
            :disabled="busy || !!invalid"
            title="Writes a folder with a Slurm job array"
            @click="attempt(async () => dialogs.withPath('cluster', exportTo))"
          >
            Export for cluster…
          </button>
          <span class="grow" />
          <CommandButton command="go" :disabled="busy" @press="attempt(run)">Start</CommandButton>
        </div>
      </template>
    </FieldGroup>
  </ModalDialog>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: 1fr 1.3fr auto;
  gap: 8px;
  align-items: end;
}
.ruled {
  padding-top: 8px;
}
.actions {
  align-items: end;
}
.actions .field {
  width: 90px;
}
</style>
