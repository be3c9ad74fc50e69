<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import { valueOrReason } from '../../../core/errors.ts';
import { counted } from '../../../core/format.ts';
import { dynamicsKind, parameterNames, type ModelSpec } from '../../../core/model/index.ts';
import type { Problem } from '../../host.ts';
import { useDialogs } from '../../stores/dialogs.ts';
import FieldGroup from '../form/FieldGroup.vue';
import FormulaField from '../form/FormulaField.vue';
import NumberField from '../form/NumberField.vue';
import TextField from '../form/TextField.vue';
import DynamicsFields from './DynamicsFields.vue';
import ParameterSlider from './ParameterSlider.vue';
import UnitFields from './UnitFields.vue';

const props = defineProps<{ id: number; problem?: Problem }>();
const spec = defineModel<ModelSpec>({ required: true });
const dialogs = useDialogs();

const ofDynamics = computed(() => ['yRange', 'diffusionY', 'memory', 'inertia'].includes(props.problem?.field ?? ''));
const potentialLabel = computed(() => {
  if (spec.value.surface) return 'Added to the table';
  return dynamicsKind(spec.value) === 'plane' ? 'Potential $U(x, y)$' : 'Potential $U(x)$';
});

/** While a formula is half typed, the sliders of the last whole one stay. */
const names = ref<string[]>([]);
watchEffect(() => {
  const found = valueOrReason(() => parameterNames(spec.value));
  if (typeof found !== 'string') names.value = found;
});
/** Values are remembered here, so that a name that is typed again gets its own back. */
const remembered = new Map<string, number>();
watchEffect(() => Object.entries(spec.value.parameters).forEach(([name, value]) => remembered.set(name, value)));

function edit(change: Partial<ModelSpec>): void {
  const changed = { ...spec.value, ...change };
  const used = valueOrReason(() => parameterNames(changed));
  const kept = [...remembered].filter(([name]) => typeof used === 'string' || used.includes(name));
  spec.value = { ...changed, parameters: Object.fromEntries(kept) };
}

function setParameter(name: string, value: number | undefined): void {
  if (value !== undefined) remembered.set(name, value);
  edit({});
}

/** One for each part, since a field whose listener is new is drawn again with every move of a slider. */
const setters = new Map<string, (value: unknown) => void>();

/** The props of a field that edits one part of the spec. */
function bind<Key extends keyof ModelSpec, Value = ModelSpec[Key]>(
  key: Key,
): { name: Key; modelValue: Value; 'onUpdate:modelValue': (value: Value | undefined) => void } {
  const set = setters.get(key) ?? ((value: unknown): void => edit({ [key]: value }));
  setters.set(key, set);
  return { name: key, modelValue: spec.value[key] as Value, 'onUpdate:modelValue': set };
}

function smooth(smoothing: number | undefined): void {
  if (typeof spec.value.potential !== 'string') edit({ potential: { ...spec.value.potential, smoothing } });
}
</script>

<template>
  <FieldGroup :problem="ofDynamics ? undefined : problem">
    <p v-if="spec.surface" class="source">
      <i>U</i>(<i>x</i>, <i>y</i>): {{ spec.surface.x.length }} × {{ spec.surface.y.length }} points from
      {{ spec.surface.source }}
    </p>
    <TextField
      v-if="typeof spec.potential === 'string'"
      v-bind="bind<'potential', string>('potential')"
      :label="potentialLabel"
      code
    />
    <template v-else>
      <p class="source">
        <i>U</i>(<i>x</i>): {{ counted(spec.potential.x.length, 'row') }} from {{ spec.potential.source }}
      </p>
      <NumberField
        :model-value="spec.potential.smoothing"
        name="smoothing"
        label="Smoothing width"
        placeholder="none"
        hint="Averages the rows over a Gaussian this wide in x."
        @update:model-value="smooth"
      />
    </template>
    <ParameterSlider
      v-for="name in names"
      :key="name"
      :name
      :model-value="Object.hasOwn(spec.parameters, name) ? spec.parameters[name] : undefined"
      @update:model-value="setParameter(name, $event)"
    />
    <div class="pair">
      <FormulaField v-bind="bind('from')" label="From the wall at" />
      <FormulaField v-bind="bind('to')" label="To the wall at" />
    </div>
    <p class="hint">A duration runs from last leaving one wall to first reaching the other.</p>
    <div class="diffusion">
      <FormulaField
        v-if="typeof spec.diffusion === 'string'"
        v-bind="bind<'diffusion', string>('diffusion')"
        label="Diffusion coefficient $D$, or $D(x)$"
      />
      <p v-else class="source"><i>D</i>(<i>x</i>) from {{ spec.diffusion.source }}</p>
      <button
        v-if="typeof spec.diffusion === 'string'"
        class="beside"
        aria-label="Table of D(x)…"
        @click="dialogs.importing = { modelId: id }"
      >
        Table…
      </button>
      <button v-else @click="edit({ diffusion: '1', diffusionUnit: undefined })">Remove</button>
    </div>
    <NumberField
      v-if="spec.diffusionFactor !== undefined"
      v-bind="bind('diffusionFactor')"
      label="Factor on $D$"
      required
    />
    <DynamicsFields :spec :problem="ofDynamics ? problem : undefined" @edit="edit" />
    <UnitFields v-model="spec" />
    <NumberField
      v-if="spec.energyUnit !== 'kT' || spec.temperature !== undefined"
      v-bind="bind('temperature')"
      label="Temperature (K)"
    />
    <TextField
      v-if="spec.diffusionUnit || (spec.lengthUnit && spec.timeUnit)"
      v-bind="bind('diffusionUnit')"
      label="Unit of $D$, such as cm^2/s"
      :placeholder="`${spec.lengthUnit}^2/${spec.timeUnit}`"
      code
    />
  </FieldGroup>
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}
.diffusion {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 6px;
  align-items: baseline;
}
.diffusion .beside {
  align-self: start;
  margin-top: 19px;
}
</style>
