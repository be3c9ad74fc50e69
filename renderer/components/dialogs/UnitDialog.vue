<!-- Shows what becomes of a model if its numbers are converted to another unit, and if they are only relabelled. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { withUnit } from '../../../core/analyses/index.ts';
import { valueOrReason } from '../../../core/errors.ts';
import { formatNumber } from '../../../core/format.ts';
import { convertUnits, unitSymbol, type Dimension, type ModelSpec } from '../../../core/model/index.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { useLatest } from '../../composables/latest.ts';
import { same } from '../../editing/merge.ts';
import { modelFacts } from '../../facts.ts';
import { call, problemOf } from '../../host.ts';
import FactList from '../FactList.vue';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import CommandButton from '../shell/CommandButton.vue';
import ModalDialog from './ModalDialog.vue';

const { dimension, from, to } = defineProps<{ dimension: Dimension; from: string; to: string }>();
const spec = defineModel<ModelSpec>({ required: true });
const emit = defineEmits<{ close: [] }>();
const temperature = ref(spec.value.temperature);
const { problem, attempt } = useAttempt();
const needsTemperature = dimension === 'energy' && temperature.value === undefined;

const choices = computed(() => {
  const field = `${dimension}Unit`;
  const before = { ...spec.value, temperature: temperature.value, [field]: from };
  return [
    {
      action: 'Convert the numbers',
      about: 'The same model, written in the other unit.',
      result: valueOrReason(() => convertUnits(before, { [field]: to })),
    },
    {
      action: 'Only relabel',
      about: `The same numbers, now meaning ${unitSymbol(to)}.`,
      result: { ...before, [field]: to },
    },
  ];
});

async function meanOf(model: ModelSpec | string): Promise<string> {
  if (typeof model === 'string') return '';
  try {
    const { exact, projection } = await call('summary', { spec: model });
    const mean = withUnit(formatNumber((exact ?? projection).mean), model.timeUnit);
    return exact ? `Mean duration ${mean}` : `Mean of the projection ${mean}`;
  } catch (error) {
    return problemOf(error).message;
  }
}

const results = computed(() => choices.value.map(({ result }) => result));
const { value: means, answered } = useLatest(
  () => results.value,
  (models) => Promise.all(models.map(meanOf)),
);

function take(result: ModelSpec): Promise<void> {
  return attempt(async () => {
    spec.value = result;
    emit('close');
  });
}
</script>

<template>
  <ModalDialog :title="`From ${unitSymbol(from)} to ${unitSymbol(to)}`" :width="640" @close="emit('close')">
    <FieldGroup :problem>
      <NumberField v-if="needsTemperature" v-model="temperature" class="temperature" label="Temperature (K)" />
      <div class="choices">
        <section v-for="({ action, about, result }, i) in choices" :key="action" class="stack" :aria-label="action">
          <p>{{ about }}</p>
          <p v-if="typeof result === 'string'" class="warning">{{ result }}</p>
          <FactList v-else :facts="modelFacts(result)" />
          <span class="grow" />
          <strong>{{ same(answered, results) ? means?.[i] : '…' }}</strong>
          <CommandButton
            :command="i ? undefined : 'go'"
            :disabled="typeof result === 'string'"
            @press="typeof result === 'string' || take(result)"
          >
            {{ action }}
          </CommandButton>
        </section>
      </div>
    </FieldGroup>
  </ModalDialog>
</template>

<style scoped>
.temperature {
  width: 160px;
}
.choices {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
section {
  padding: 12px;
  border: 1px solid var(--line);
  border-radius: 7px;
}
</style>
