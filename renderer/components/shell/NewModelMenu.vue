<script setup lang="ts">
import { presetModel, PRESETS } from '../../../core/model/presets.ts';
import type { ModelSpec } from '../../../core/model/spec.ts';
import { call } from '../../host.ts';
import { useDialogs } from '../../stores/dialogs.ts';
import { useProject } from '../../stores/project.ts';
import MenuButton from './MenuButton.vue';

const project = useProject();
const dialogs = useDialogs();
const OWN: ModelSpec = {
  potential: 'H*cos(pi*x/2)^2',
  diffusion: '1',
  parameters: { H: 5 },
  from: '-1',
  to: '1',
  energyUnit: 'kT',
};
const add = (name: string, spec: ModelSpec): Promise<void> =>
  project.act(async () => project.showNew(await call('addModel', { name, spec })));
</script>

<template>
  <MenuButton class="new-model" label="New model">
    <button v-for="preset in PRESETS" :key="preset.name" @click="add(preset.title, presetModel(preset))">
      {{ preset.title }}
    </button>
    <hr />
    <button @click="add('My potential', OWN)">My own formula</button>
    <button @click="dialogs.importing = {}">From a free-energy table…</button>
  </MenuButton>
</template>
