<!-- The model that an analysis starts from: which one, its values, and which of them are free. -->
<script setup lang="ts">
import { computed, watch } from 'vue';
import { symbolOf } from '../../../core/figures/index.ts';
import {
  dynamicsKind,
  parameterNames,
  PRESETS,
  variableNames,
  type ModelSpec,
  type Values,
} from '../../../core/model/index.ts';
import { useLatest } from '../../composables/latest.ts';
import { useRemembered } from '../../composables/remembered.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import MarkupText from '../MarkupText.vue';

export interface ChosenModel {
  modelId?: number;
  preset?: string;
  free: string[];
  values: Values;
}

const props = defineProps<{
  id: number;
  /** A trace's stored walls, which replace the model's. */
  walls?: [number, number];
  label: string;
  /** What the choice of no model is called, if there is one. */
  none?: string;
  /** Whether that choice has no parameters, and the parameters that a preset takes from the trace start out free. */
  wholeTrace?: boolean;
}>();
const emit = defineEmits<{ change: [ChosenModel] }>();
const project = useProject();

/** A model's number, a preset's name, or '' for none. */
type Choice = number | string;
const options = computed((): [Choice, string][] => [
  ...(props.none ? [['', props.none] as [Choice, string]] : []),
  ...project.ofKind('model').map(({ id, name }): [Choice, string] => [id, name]),
  ...PRESETS.filter(({ yRange }) => !(yRange && props.wholeTrace)).map(({ name, title }): [Choice, string] => [
    name,
    `Preset: ${title}`,
  ]),
]);
const choice = useRemembered(props.id, `${props.label} choice`, options.value[0][0]);
// The model may have been deleted since it was chosen.
if (!options.value.some(([option]) => option === choice.value)) choice.value = options.value[0][0];
const source = computed(() =>
  typeof choice.value === 'number' ? { modelId: choice.value } : { preset: choice.value || undefined },
);
const { value: start, problem } = useLatest(
  () => ({ source: source.value, walls: props.walls }),
  async (asked) => (choice.value === '' ? undefined : call('startingModel', { id: props.id, ...asked.source })),
);

const free = useRemembered(props.id, `${props.label} free`, ['D']);
const typed = useRemembered<Record<string, number | undefined>>(props.id, `${props.label} values`, {});
/** The formula whose parameters were last set free. */
const freed = useRemembered(props.id, `${props.label} freed`, '');
const names = computed(() => {
  const all = start.value ? variableNames(start.value.model) : props.wholeTrace ? [] : ['D'];
  return all.filter((name) => name !== 'inertia' && !(props.walls && (name === 'from' || name === 'to')));
});

/** What a field stands at while it is empty. */
function usual(name: string, model: ModelSpec | undefined): string {
  if (model && parameterNames(model).includes(name)) return String(model.parameters[name] ?? '');
  if (name === 'D') return free.value.includes('D') ? 'from the data' : String(model?.diffusionFactor ?? 1);
  const [memoryShare, memoryTime] = model?.memory?.[0] ?? [];
  const diffusionY = model && dynamicsKind(model) === 'plane' ? (model.diffusionY ?? 1) : undefined;
  return String(({ ...model, memoryShare, memoryTime, diffusionY } as Record<string, unknown>)[name] ?? '');
}

watch(choice, () => (typed.value = {}));
watch(
  () => props.wholeTrace && start.value && `${choice.value} ${start.value.model.potential}`,
  (formula) => {
    if (!formula || formula === freed.value) return;
    freed.value = formula;
    free.value = ['D', ...Object.keys(start.value?.model.parameters ?? {})];
  },
);
watch(
  [source, names, free, typed],
  () => {
    const given = names.value.flatMap((name) => (typed.value[name] === undefined ? [] : [[name, typed.value[name]]]));
    const chosen = names.value.filter((name) => free.value.includes(name));
    emit('change', { ...source.value, free: chosen, values: Object.fromEntries(given) });
  },
  { immediate: true, deep: true },
);
</script>

<template>
  <SelectField v-model="choice" name="model" :label :options />
  <p v-if="problem" class="problem" role="alert">{{ problem.message }}</p>
  <p v-for="note in start?.notes" :key="note" class="hint">{{ note }}</p>
  <div v-if="names.length" class="parameters" role="group" aria-label="Parameters">
    <template v-for="name in names" :key="`${choice} ${name}`">
      <label class="check"
        ><input v-model="free" type="checkbox" :value="name" />Free <MarkupText :text="symbolOf(name)"
      /></label>
      <NumberField
        v-model="typed[name]"
        class="value"
        :name
        :label="`${symbolOf(name)} ${free.includes(name) ? 'starts at' : 'is fixed at'}`"
        :placeholder="usual(name, start?.model)"
      />
    </template>
  </div>
</template>

<style scoped>
.parameters {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 14px;
  align-items: end;
}
.parameters > .check {
  padding-bottom: 3px;
}
</style>
