<!-- The kind of dynamics, and the fields that it brings. -->
<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../../../core/analyses/index.ts';
import { LIMITS } from '../../../core/limits.ts';
import { dynamicsKind, type DynamicsKind, type MemoryMode, type ModelSpec } from '../../../core/model/index.ts';
import { sum } from '../../../core/numerics/index.ts';
import { DYNAMICS_GUIDE } from '../../dynamics-guide.ts';
import { call, type Problem } from '../../host.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';

const { spec } = defineProps<{ spec: ModelSpec; problem?: Problem }>();
const emit = defineEmits<{ edit: [change: Partial<ModelSpec>] }>();
const OVERDAMPED = { yRange: undefined, diffusionY: undefined, memory: undefined, inertia: undefined };

const kind = computed(() => dynamicsKind(spec));
const modes = computed(() => spec.memory ?? []);
const timeUnit = computed(() => (spec.timeUnit ? ` (${withUnit('', spec.timeUnit).trim()})` : ''));
/** A table of U has as many coordinates as it has. */
const options = computed(() =>
  (Object.keys(DYNAMICS_GUIDE) as DynamicsKind[])
    .filter((other) => (other === 'plane' ? typeof spec.potential === 'string' : !spec.surface))
    .map((other) => [other, DYNAMICS_GUIDE[other].title] as const),
);

const rounded = (value: number): number => Number(value.toPrecision(1));

/** Starting times follow the mean duration, which can be anything from femtoseconds to hours. */
function typicalTime(): Promise<number> {
  return call('headline', { spec: { ...spec, ...OVERDAMPED } }).then(
    ({ mean }) => mean,
    () => 1,
  );
}

async function choose(chosen: DynamicsKind): Promise<void> {
  const fields: Partial<ModelSpec> = { ...OVERDAMPED };
  if (chosen === 'plane') fields.yRange = [-2, 2];
  if (chosen === 'memory') fields.memory = spec.memory ?? [[0.5, rounded(await typicalTime())]];
  if (chosen === 'inertia') {
    fields.memory = spec.memory;
    fields.inertia = rounded((await typicalTime()) / 10);
  }
  emit('edit', fields);
}

function setModes(memory: MemoryMode[]): void {
  emit('edit', { memory: memory.length ? memory : undefined });
}

async function addMode(): Promise<void> {
  const room = 1 - sum(modes.value.map(([share]) => share));
  const time = 10 * (modes.value.at(-1)?.[1] ?? (await typicalTime()) / 10);
  setModes([...modes.value, [rounded(Math.max(0, room) / 2), rounded(time)]]);
}

function setMode(index: number, part: number, value: number | undefined): void {
  if (value !== undefined) setModes(modes.value.with(index, modes.value[index].with(part, value) as MemoryMode));
}

/** An end that is left empty is the table's own, and the table's whole range is no range at all. */
function setEnd(end: number, value: number | undefined): void {
  const whole = spec.surface && [spec.surface.y[0], spec.surface.y[spec.surface.y.length - 1]];
  const ends = (spec.yRange ?? whole ?? []).with(end, value ?? whole?.[end] ?? 0);
  emit('edit', { yRange: String(ends) === String(whole) ? undefined : [ends[0], ends[1]] });
}

function endOf(end: number): number | undefined {
  return spec.yRange?.[end] === spec.surface?.y.at(-end) ? undefined : spec.yRange?.[end];
}
</script>

<template>
  <FieldGroup :problem>
    <SelectField
      :model-value="kind"
      label="Dynamics"
      :options
      :hint="spec.surface ? 'The walls stand on x.' : DYNAMICS_GUIDE[kind].about"
      @update:model-value="choose"
    />
    <div v-if="kind === 'plane'" class="three">
      <NumberField
        v-for="(label, end) in ['$y$ from', '$y$ to']"
        :key="label"
        :model-value="endOf(end)"
        :label
        :required="!spec.surface"
        :placeholder="spec.surface && 'table’s'"
        @update:model-value="setEnd(end, $event)"
      />
      <NumberField
        :model-value="spec.diffusionY"
        label="$D$ along $y$"
        placeholder="1"
        @update:model-value="emit('edit', { diffusionY: $event })"
      />
    </div>
    <NumberField
      v-if="kind === 'inertia'"
      :model-value="spec.inertia"
      name="inertia"
      :label="`Mass over friction${timeUnit}`"
      required
      @update:model-value="emit('edit', { inertia: $event })"
    />
    <div v-for="(mode, i) in modes" :key="i" class="mode">
      <NumberField
        v-for="(label, part) in [`Share ${i + 1}`, `Memory time ${i + 1}${timeUnit}`]"
        :key="part"
        :model-value="mode[part]"
        :label
        required
        @update:model-value="setMode(i, part, $event)"
      />
      <button class="plain" :aria-label="`Remove mode ${i + 1}`" @click="setModes(modes.toSpliced(i, 1))">✕</button>
    </div>
    <div v-if="(kind === 'memory' || kind === 'inertia') && modes.length < LIMITS.memoryModes">
      <button @click="addMode">Add a memory mode</button>
    </div>
  </FieldGroup>
</template>

<style scoped>
.three,
.mode {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 8px;
  align-items: start;
}
.mode {
  grid-template-columns: 2fr 3fr auto;
}
.mode > button {
  margin-top: 19px;
}
</style>
