<!-- Picks, adds, moves and removes a figure's panels. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { itemsUsed, MOST_PANELS, panelNames, type FigureSpec, type Plot } from '../../../core/figures/index.ts';
import { useProceed } from '../../composables/attempt.ts';
import { call } from '../../host.ts';
import ChoiceButtons from '../form/ChoiceButtons.vue';
import AddPanelDialog from './AddPanelDialog.vue';
import { added, hostOf, moved, removed, type Arrangement } from './arrange.ts';

const spec = defineModel<FigureSpec>({ required: true });
const current = defineModel<number>('current', { required: true });
const proceed = useProceed();
const adding = ref<'panel' | 'inset'>();

const now = computed((): Arrangement => ({ panels: spec.value.panels, current: current.value }));
const full = computed(() => spec.value.panels.length >= MOST_PANELS);
const names = computed(() =>
  panelNames(spec.value.panels).map((name, i): [number, string] => [
    i,
    name.replace(/^./, '($&)').replaceAll('-', ' '),
  ]),
);

function arrange(next: Arrangement | undefined, copies = spec.value.copies): void {
  if (!next) return;
  spec.value = { ...spec.value, panels: next.panels, copies };
  current.value = next.current;
}

function add(plot: Plot): Promise<void> {
  const next = added(now.value, { plot }, adding.value === 'inset');
  adding.value = undefined;
  return proceed(async () => {
    const grown = { ...spec.value, panels: next.panels };
    arrange(next, (await call('recopyFigure', { spec: grown, keep: itemsUsed(spec.value) })).copies);
  });
}

function repeat(): void {
  arrange(added(now.value, spec.value.panels[current.value], hostOf(now.value) !== current.value));
}
</script>

<template>
  <ChoiceButtons v-if="names.length > 1" v-model="current" label="Panel" :options="names" />
  <div class="buttons" :title="full ? `A figure holds ${MOST_PANELS} panels and insets.` : undefined">
    <button :disabled="full" @click="adding = 'panel'">Add panel…</button>
    <button :disabled="full" @click="adding = 'inset'">Add inset…</button>
    <button :disabled="full" @click="repeat">Repeat</button>
    <button :disabled="!moved(now, -1)" @click="arrange(moved(now, -1))">Move back</button>
    <button :disabled="!moved(now, 1)" @click="arrange(moved(now, 1))">Move on</button>
    <button :disabled="!removed(now)" @click="arrange(removed(now))">Remove</button>
  </div>
  <AddPanelDialog v-if="adding" :title="`Add ${adding}`" :figure="spec" @add="add" @close="adding = undefined" />
</template>

<style scoped>
.buttons {
  display: grid;
  grid-template-columns: repeat(3, auto);
  gap: 6px;
}
.buttons button {
  padding-inline: 4px;
}
</style>
