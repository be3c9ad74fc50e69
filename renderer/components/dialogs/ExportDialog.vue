<script setup lang="ts">
import { computed, ref } from 'vue';
import { InputError } from '../../../core/errors.ts';
import { columnCount, itemsUsed, MOST_PANELS, type FigureSpec } from '../../../core/figures/index.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { call, type Problem } from '../../host.ts';
import { useDrafts } from '../../stores/drafts.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import ExportButtons from '../figure/ExportButtons.vue';
import { useFigureStates } from '../figure/figure-states.ts';
import FigurePreview from '../figure/FigurePreview.vue';
import PageFields from '../figure/PageFields.vue';
import FieldGroup from '../form/FieldGroup.vue';
import SelectField from '../form/SelectField.vue';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ spec: FigureSpec; title: string }>();
const emit = defineEmits<{ close: [] }>();
const project = useProject();
const preferences = usePreferences();
const drafts = useDrafts();
const states = useFigureStates();
const { problem, attempt } = useAttempt();
const drawingProblem = ref<Problem>();

const paged = computed(() => ({ ...props.spec, ...preferences.page }));
const target = ref(0);
/** A frozen figure would show its own copy of the model, and not this plot. */
const targets = computed((): [number, string][] => [
  [0, 'A new figure'],
  ...project
    .ofKind('figure')
    .filter(({ id }) => !states.of(id)?.frozen)
    .map(({ id, name }): [number, string] => [id, `A panel of “${name}”`]),
]);

async function addPanels(id: number): Promise<void> {
  const saved = await call('item', { id });
  if (saved.kind !== 'figure') return;
  const panels = [...saved.spec.panels, ...props.spec.panels];
  if (panels.length > MOST_PANELS) throw new InputError(`A figure holds at most ${MOST_PANELS} panels and insets.`);
  const spec = await call('recopyFigure', { spec: { ...saved.spec, panels }, keep: itemsUsed(saved.spec) });
  await call('saveFigure', { id, spec });
}

async function keep(): Promise<void> {
  const id = target.value;
  if (id) {
    await drafts.recording(id, 'spec', () => addPanels(id));
    await project.show(id);
  } else await project.showNew(await call('addFigure', { name: props.title, spec: paged.value }));
  emit('close');
}
</script>

<template>
  <ModalDialog title="Export" :width="980" @close="emit('close')">
    <div class="columns">
      <FigurePreview :spec="paged" :title @problem="drawingProblem = $event" />
      <div class="stack">
        <FieldGroup :problem="drawingProblem"
          ><PageFields v-model="preferences.page" :columns="columnCount(spec)"
        /></FieldGroup>
        <ExportButtons :spec="paged" :title />
        <span class="grow" />
        <FieldGroup :problem>
          <SelectField
            v-model="target"
            label="Keep it in the project as"
            :options="targets"
            hint="A kept figure can be edited, and follows its data until it is frozen."
          />
          <button @click="attempt(keep)">Keep and edit</button>
        </FieldGroup>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: min(560px, 76vh) / minmax(0, 1fr) 270px;
  gap: 16px;
}
</style>
