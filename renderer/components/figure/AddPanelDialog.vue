<!-- Picks a plot of any item in the project, for a panel or an inset. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { itemsUsed, type FigureSpec, type Plot } from '../../../core/figures/index.ts';
import { useLatest } from '../../composables/latest.ts';
import { call, type Problem } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import ModalDialog from '../dialogs/ModalDialog.vue';
import FieldGroup from '../form/FieldGroup.vue';
import SelectField from '../form/SelectField.vue';
import CommandButton from '../shell/CommandButton.vue';
import FigurePreview from './FigurePreview.vue';

const props = defineProps<{ title: string; figure: FigureSpec }>();
const emit = defineEmits<{ add: [plot: Plot]; close: [] }>();
const project = useProject();
const MOST_LISTED = 300;

const items = project.items
  .filter(({ kind }) => kind !== 'figure')
  .slice(-MOST_LISTED)
  .map(({ id, kind, name }): [number | undefined, string] => [id, `${name} (${kind})`]);
const item = ref(itemsUsed(props.figure).find((used) => items.some(([id]) => id === used)) ?? items.at(-1)?.[0]);
const { value: choices, problem } = useLatest(
  () => item.value,
  (id) => call('plotChoices', { id }),
);
const chosen = ref(0);
watch(choices, () => (chosen.value = 0));

const plot = computed(() => choices.value?.[chosen.value]?.[1]);
const undrawable = ref<Problem>();
</script>

<template>
  <ModalDialog :title :width="820" @close="emit('close')">
    <div class="columns">
      <FigurePreview
        v-if="plot"
        :spec="{ panels: [{ plot }], copies: figure.copies, frozen: figure.frozen }"
        title="the plot"
        @problem="undrawable = $event"
      />
      <p v-else class="hint">{{ items.length ? '' : 'The project has nothing to plot.' }}</p>
      <FieldGroup :problem="problem ?? undrawable">
        <SelectField v-model="item" label="Item" :options="items" />
        <SelectField v-model="chosen" label="Plot" :options="(choices ?? []).map(([name], i) => [i, name] as const)" />
        <template #actions>
          <CommandButton command="go" :disabled="!plot || !!undrawable" @press="plot && emit('add', plot)"
            >Add</CommandButton
          >
        </template>
      </FieldGroup>
    </div>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: min(420px, 70vh) / minmax(0, 1fr) 250px;
  gap: 16px;
}
</style>
