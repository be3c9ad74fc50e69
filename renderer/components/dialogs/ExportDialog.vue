<script setup lang="ts">
import { computed, ref } from 'vue';
import type { FigureSpec } from '../../../core/figures/spec.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { call, type Problem } from '../../host.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import ExportButtons from '../figure/ExportButtons.vue';
import FigurePreview from '../figure/FigurePreview.vue';
import PageFields from '../figure/PageFields.vue';
import FieldGroup from '../form/FieldGroup.vue';
import SelectField from '../form/SelectField.vue';
import ModalDialog from './ModalDialog.vue';

const props = defineProps<{ spec: FigureSpec; title: string }>();
const emit = defineEmits<{ close: [] }>();
const [project, preferences] = [useProject(), usePreferences()];
const { problem, attempt } = useAttempt();
const drawingProblem = ref<Problem>();

const paged = computed(() => ({ ...props.spec, ...preferences.page }));
const target = ref(0);
const targets = computed((): [number, string][] => [
  [0, 'A new figure'],
  ...project.ofKind('figure').map(({ id, name }): [number, string] => [id, `A panel of “${name}”`]),
]);

async function keep(): Promise<void> {
  const id = target.value || (await call('addFigure', { name: props.title, spec: paged.value }));
  const saved = target.value ? await call('item', { id }) : undefined;
  if (saved?.kind === 'figure')
    await call('saveFigure', { id, spec: { ...saved.spec, panels: [...saved.spec.panels, ...props.spec.panels] } });
  await project.show(id);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Export" :width="980" @close="emit('close')">
    <div class="columns">
      <FigurePreview :spec="paged" :title @problem="drawingProblem = $event" />
      <div class="stack">
        <FieldGroup :problem="drawingProblem"><PageFields v-model="preferences.page" :columns="1" /></FieldGroup>
        <ExportButtons :spec="paged" :title />
        <span class="grow" />
        <FieldGroup :problem>
          <SelectField
            v-model="target"
            label="Keep it in the project as"
            :options="targets"
            hint="A kept figure can be edited, and follows its data."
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
