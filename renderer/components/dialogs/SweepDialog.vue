<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted, formatBytes, formatSeconds, plainNumber } from '../../../core/format.ts';
import { wallPosition } from '../../../core/model/model.ts';
import { variableNames } from '../../../core/model/spec.ts';
import { sum } from '../../../core/numerics/arrays.ts';
import type { SweepDefinition } from '../../../core/sweep/grid.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import { settingsOf } from '../../run-choices.ts';
import { useDialogs } from '../../stores/dialogs.ts';
import type { RunChoices } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';
import RunForm from '../model/RunForm.vue';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ start: SweepDefinition }>();
const emit = defineEmits<{ close: [] }>();
const project = useProject();
const dialogs = useDialogs();
const { spec, vary, settings } = props.start;
const TITLES = new Map([
  ['D', 'D (a factor on the diffusion)'],
  ['from', 'Starting wall'],
  ['to', 'Far wall'],
  ['temperature', 'Temperature'],
  ['diffusionY', 'D along y'],
  ['memoryShare', 'Memory’s share (mode 1)'],
  ['memoryTime', 'Memory time (mode 1)'],
  ['inertia', 'Inertia (mass over friction)'],
  ['dt', 'Time step Δt'],
]);
const variables = [...variableNames(spec), 'dt'];
const options = variables.map((name): [string, string] => [
  name,
  name in spec.parameters ? name : (TITLES.get(name) ?? name),
]);

function suggestedRange(name: string): string {
  const range = (first: number, last: number, rest: string): string =>
    `${plainNumber(first, 4)}:${plainNumber(last, 4)}:${rest}`;
  if (name in spec.parameters) return range(spec.parameters[name] / 5, 2 * spec.parameters[name] || 1, '10');
  if (name === 'temperature') return '280:360:9';
  if (name === 'memoryShare') {
    const room = 1 - sum((spec.memory ?? []).slice(1).map(([share]) => share));
    return range(0.1 * room, 0.9 * room, '9');
  }
  const scale = { diffusionY: spec.diffusionY ?? 1, memoryTime: spec.memory?.[0]?.[1], inertia: spec.inertia || 1 }[
    name
  ];
  if (scale) return range(scale / 10, scale * 10, '9:log');
  if (name !== 'from' && name !== 'to') return name === 'D' ? '0.1:10:9:log' : '1e-4:1e-2:7:log';
  const own = wallPosition(spec, name);
  const other = wallPosition(spec, name === 'to' ? 'from' : 'to');
  return range(own, own + 0.4 * (other - own), '9');
}

const axisFor = (name: string): { name: string; values?: string } => ({ name, values: suggestedRange(name) });
const axes = ref(
  vary.length
    ? vary.map((text) => ({ name: text.split('=')[0].trim(), values: text.split('=')[1] }))
    : [axisFor(variables[0])],
);
const unused = computed(() => variables.find((name) => !axes.value.some((axis) => axis.name === name)));
const simulate = ref(Boolean(settings));
const choices = ref<RunChoices>({ method: 'conditioned', walls: 'corrected', ...settings });
const tasks = ref<number>();

const definition = computed((): SweepDefinition => ({
  spec,
  vary: axes.value.map(({ name, values }) => `${name}=${values}`),
  settings: simulate.value ? settingsOf(choices.value, 1) : null,
}));
const { value: estimate, problem: invalid } = useLatest(
  () => definition.value,
  (sweep) => call('estimateSweep', sweep),
  200,
);
const { busy, problem, attempt } = useAttempt();

async function run(): Promise<void> {
  const known = project.ofKind('sweep').map(({ id }) => id);
  const id = await call('startSweep', definition.value);
  await (known.includes(id) ? project.show(id) : project.showNew(id));
  emit('close');
}

async function exportTo(path: string): Promise<void> {
  const written = await call('exportForCluster', { sweep: definition.value, path, tasks: tasks.value });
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
        <TextField v-model="axis.values" :label="`Values of ${axis.name}`" code />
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
      <RunForm v-if="simulate" v-model="choices" default-seed="1" />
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
          <button class="primary" :disabled="busy" @click="attempt(run)">Start</button>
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
