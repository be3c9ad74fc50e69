<script setup lang="ts">
import { computed, ref } from 'vue';
import { symbolOf } from '../../../core/figures/plots/axes.ts';
import { variableNames } from '../../../core/model/spec.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { call } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import MarkupText from '../MarkupText.vue';
import InspectorSection from '../shell/InspectorSection.vue';

/** A trace brings its own walls, which replace the model's. */
const props = defineProps<{ id: number; walls?: [number, number] }>();
const project = useProject();
const { busy, problem, attempt } = useAttempt();
/** Stands for the profile that the trace itself gives. */
const OWN_PROFILE = 0;

const options = computed((): [number, string][] => [
  ...(props.walls ? [[OWN_PROFILE, 'The trace’s own profile'] as [number, string]] : []),
  ...project.ofKind('model').map(({ id, name }): [number, string] => [id, name]),
]);
const modelId = ref<number | undefined>(options.value[0]?.[0]);
const chosen = ref(['D']);
const deadTime = ref<number>();
const { value: model } = useLatest(
  () => modelId.value,
  (id) => (id ? call('item', { id }) : Promise.resolve(undefined)),
);
const names = computed(() =>
  (model.value?.kind === 'model' ? variableNames(model.value.spec) : ['D']).filter(
    (name) => !props.walls || !['from', 'to'].includes(name),
  ),
);

async function fit(): Promise<void> {
  await project.saveDrafts();
  const free = names.value.filter((name) => chosen.value.includes(name));
  await project.show(
    await call('fit', { id: props.id, modelId: modelId.value || undefined, free, deadTime: deadTime.value }),
  );
}
</script>

<template>
  <InspectorSection title="Fit the exact density">
    <p v-if="!options.length" class="hint">Make a model first, with “New model”.</p>
    <FieldGroup v-else :problem>
      <SelectField
        v-model="modelId"
        label="Model"
        :options
        :hint="
          walls
            ? 'It is fitted between the trace’s walls, corrected for the frame time.'
            : 'Its present values are where the search starts.'
        "
      />
      <div class="row wrap free" role="group" aria-label="Free parameters">
        <span class="hint">Free:</span>
        <label v-for="name in names" :key="name" class="check"
          ><input v-model="chosen" type="checkbox" :value="name" /><MarkupText :text="symbolOf(name)"
        /></label>
      </div>
      <NumberField
        v-model="deadTime"
        name="deadTime"
        label="Dead time"
        placeholder="none"
        hint="Events shorter than this could not be seen."
      />
      <template #actions>
        <button class="primary" :disabled="busy" @click="attempt(fit)">{{ busy ? 'Fitting…' : 'Fit' }}</button>
      </template>
    </FieldGroup>
  </InspectorSection>
</template>

<style scoped>
.free {
  gap: 0 12px;
}
</style>
