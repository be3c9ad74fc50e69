<script setup lang="ts">
import { computed, defineAsyncComponent, type Component } from 'vue';
import type { ItemKind } from '../main/api/types.ts';
import ExportDialog from './components/dialogs/ExportDialog.vue';
import ImportDialog from './components/dialogs/ImportDialog.vue';
import PathDialog from './components/dialogs/PathDialog.vue';
import RenameDialog from './components/dialogs/RenameDialog.vue';
import SweepDialog from './components/dialogs/SweepDialog.vue';
import JobStrip from './components/shell/JobStrip.vue';
import ProjectSidebar from './components/shell/ProjectSidebar.vue';
import { useLatest } from './composables/latest.ts';
import { useWindowEvents } from './composables/window-events.ts';
import { call } from './host.ts';
import { focusPane } from './navigation/panes.ts';
import { useDialogs } from './stores/dialogs.ts';
import { useProject } from './stores/project.ts';
import DurationsView from './views/DurationsView.vue';
import EmptyView from './views/EmptyView.vue';
import FigureView from './views/FigureView.vue';
import FitView from './views/FitView.vue';
import InferenceView from './views/InferenceView.vue';
import ModelView from './views/ModelView.vue';
import RunView from './views/RunView.vue';
import SweepView from './views/SweepView.vue';
import TraceView from './views/TraceView.vue';

const VIEWS: Record<ItemKind, Component> = {
  model: ModelView,
  run: RunView,
  sweep: SweepView,
  trace: TraceView,
  durations: DurationsView,
  fit: FitView,
  inference: InferenceView,
  figure: FigureView,
};

const HelpDialog = defineAsyncComponent(() => import('./components/help/HelpDialog.vue'));

const project = useProject();
const dialogs = useDialogs();
const { value: loaded, problem } = useLatest(
  () =>
    project.selected === undefined
      ? undefined
      : { id: project.selected, visit: project.visit, revision: project.revision },
  async ({ id, visit }) => ({ item: await call('item', { id }), visit }),
);
const shown = computed(() =>
  project.selected === undefined || (problem.value && loaded.value?.item.id !== project.selected)
    ? undefined
    : loaded.value,
);

useWindowEvents();
void project.refresh();
</script>

<template>
  <div class="app">
    <button class="skip" @click="focusPane('inspector')">Skip to the inspector</button>
    <ProjectSidebar />
    <component :is="VIEWS[shown.item.kind]" v-if="shown" :key="`${shown.item.id} ${shown.visit}`" :item="shown.item" />
    <EmptyView v-else-if="project.state && (project.selected === undefined || problem)" :problem="problem?.message" />
    <JobStrip />
  </div>
  <ExportDialog v-if="dialogs.exporting" v-bind="dialogs.exporting" @close="dialogs.exporting = undefined" />
  <ImportDialog v-if="dialogs.importing" v-bind="dialogs.importing" @close="dialogs.importing = undefined" />
  <SweepDialog v-if="dialogs.sweeping" :start="dialogs.sweeping" @close="dialogs.sweeping = undefined" />
  <PathDialog v-if="dialogs.choosing" :request="dialogs.choosing" @close="dialogs.choosing = undefined" />
  <RenameDialog v-if="dialogs.renaming" @close="dialogs.renaming = false" />
  <HelpDialog v-if="dialogs.help" v-model="dialogs.help" @close="dialogs.help = undefined" />
</template>

<style scoped>
.app {
  display: grid;
  grid-template:
    'sidebar view inspector' minmax(0, 1fr) 'jobs jobs jobs' auto / clamp(210px, 17vw, 300px) minmax(0, 1fr)
    clamp(290px, 21vw, 370px);
  height: 100vh;
  min-width: 900px;
}
.skip {
  position: fixed;
  top: 8px;
  left: 8px;
}
.skip:not(:focus) {
  translate: 0 -100px;
}
</style>
