<!-- What a file holds, in which columns and units. A unit that the file states is shown as chosen. -->
<script setup lang="ts">
import { computed } from 'vue';
import { unitSymbol } from '../../../core/model/index.ts';
import type { ImportRequest, Preview } from '../../../main/api/types.ts';
import { useProject } from '../../stores/project.ts';
import FrameTimeField from '../form/FrameTimeField.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import TextField from '../form/TextField.vue';
import UnitField from '../form/UnitField.vue';

const props = defineProps<{ preview: Preview }>();
const request = defineModel<Partial<ImportRequest>>({ required: true });
const project = useProject();
const KINDS = [
  ['energy', 'A free-energy profile'],
  ['surface', 'A free-energy surface, U(x, y)'],
  ['diffusion', 'A table of D(x)'],
  ['trace', 'A trajectory'],
  ['durations', 'A list of durations'],
] as const;

const kind = computed(() => props.preview.kind);
const isEnergy = computed(() => kind.value === 'energy' || kind.value === 'surface');
const isProfile = computed(() => isEnergy.value || kind.value === 'diffusion');
const noun = computed(() => (props.preview.isText ? 'Column' : 'Channel'));
const stated = computed(() => (typeof props.preview.reading === 'string' ? {} : props.preview.reading.units));
const needsChoice = computed(() => String(props.preview.reading).startsWith('Which column'));
const columns = computed((): [string | undefined, string][] => [
  [undefined, needsChoice.value ? 'Choose…' : 'Automatic'],
  ...props.preview.columns.flatMap(({ name, unit, numeric }, i): [string, string][] => {
    const title = props.preview.isText || !name ? `${i + 1} ${name}` : name;
    return numeric ? [[String(i + 1), unit ? `${title} (${unitSymbol(unit)})` : title]] : [];
  }),
]);
const models = computed(() => project.ofKind('model').map(({ id, name }): [number, string] => [id, name]));
const setKind = (chosen: ImportRequest['kind'] | undefined): unknown =>
  (request.value = { kind: chosen, modelId: request.value.modelId });
</script>

<template>
  <SelectField :model-value="kind" label="The file holds" :options="KINDS" @update:model-value="setKind" />
  <div v-if="isProfile" class="pair">
    <SelectField v-model="request.xColumn" :label="`${noun} of $x$`" :options="columns" />
    <SelectField v-if="kind === 'surface'" v-model="request.yColumn" :label="`${noun} of $y$`" :options="columns" />
    <SelectField v-model="request.column" name="column" :label="`${noun} of values`" :options="columns" />
  </div>
  <SelectField v-else v-model="request.column" name="column" :label="`${noun} of values`" :options="columns" />
  <template v-if="isEnergy">
    <UnitField
      :model-value="request.unit ?? stated.value"
      name="unit"
      label="Energy unit"
      dimension="energy"
      :blank="stated.value ? undefined : 'Choose…'"
      @update:model-value="request.unit = $event"
    />
    <NumberField
      v-if="(request.unit ?? stated.value ?? 'kT') !== 'kT'"
      v-model="request.temperature"
      name="temperature"
      label="Temperature (K)"
    />
  </template>
  <template v-if="kind === 'diffusion'">
    <SelectField v-model="request.modelId" label="For the model" :options="models" />
    <TextField
      :model-value="request.unit"
      name="diffusionUnit"
      label="Unit of $D$, such as cm^2/s"
      :placeholder="stated.value ?? 'the model’s'"
      code
      @update:model-value="request.unit = $event || undefined"
    />
  </template>
  <div class="pair">
    <UnitField
      v-if="kind !== 'durations' && !stated.length"
      v-model="request.lengthUnit"
      label="Length unit"
      dimension="length"
      blank="none"
    />
    <UnitField v-if="!stated.time" v-model="request.timeUnit" label="Time unit" dimension="time" blank="none" />
  </div>
  <FrameTimeField
    v-if="!isProfile"
    :frame-time="request.frameTime"
    :time-unit="stated.time ?? request.timeUnit"
    placeholder="from the file"
    @change="Object.assign(request, $event)"
  />
  <NumberField
    v-if="kind !== 'durations'"
    v-model="request.period"
    name="period"
    label="Period of $x$, if it wraps"
    placeholder="from the file"
  />
</template>
